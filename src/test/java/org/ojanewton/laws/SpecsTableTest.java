package org.ojanewton.laws;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.ojanewton.propositions.model.Specs;

/** Keeps specs/README.md true: all that it names exists, and all that exists is named. */
class SpecsTableTest {
  private static final Path SPECS = Path.of("specs");
  private static final Path TESTS = Path.of("src/test/java/org/ojanewton");

  private final String page = Specs.read(SPECS.resolve("README.md"));
  private final List<Contract> contracts = Contract.all();
  private final List<Row> rows = page.lines().filter(line -> line.matches("\\| `[A-Z_]+`:.*")).map(Row::of).toList();

  private record Row(String proposition, List<String> contracts, String proof, List<String> checks, String property) {
    static Row of(String line) {
      String[] cells = line.split("\\|");
      return new Row(names(cells[1]).get(0), names(cells[2]), cells[3], names(cells[4]), cells[5]);
    }
  }

  @Test
  void eachPropositionHasOneRow() {
    assertEquals(Arrays.stream(Proposition.values()).map(Proposition::name).toList(),
        rows.stream().map(Row::proposition).toList());
  }

  @Test
  void eachContractExistsAndEachThatStatesALawIsListed() {
    List<String> listed = rows.stream().flatMap(row -> row.contracts().stream()).toList();
    listed.forEach(name -> assertTrue(contract(name).specification().contains("normal_behavior"), name));
    contracts.forEach(c -> assertTrue(c.laws().isEmpty() || listed.contains(c.name()), c.name() + " is not listed"));
  }

  @Test
  void eachTheoremIsInTheCoqFileBesideItsNote() {
    for (Row row : rows.stream().filter(r -> !r.proof().startsWith(" none: ")).toList()) {
      String note = matches("/([\\w-]+)\\.md", row.proof()).get(0).replace("-", "");
      String coq = Specs.files(Path.of("proofs-notes"), ".v").stream()
          .filter(file -> file.getFileName().toString().equalsIgnoreCase(note + ".v"))
          .map(Specs::read).collect(Collectors.joining());
      assertFalse(names(row.proof()).isEmpty(), row.proposition());
      for (String theorem : names(row.proof())) {
        assertTrue(matches("(?m)^\\s*(?:Theorem|Corollary|Lemma) (\\w+)", coq).contains(theorem), theorem);
      }
    }
  }

  @Test
  void eachRuntimeCheckIsMadeByAContractOfItsRowOrByTheFastPath() {
    String fastPath = Specs.read(Specs.files(Contract.SOURCES, "FastPathChecks.java").get(0));
    for (Row row : rows) {
      List<String> made = new ArrayList<>();
      row.contracts().forEach(name -> contract(name).checks().forEach(c -> made.add("Laws." + c.split("\\(")[0])));
      for (String method : fastPath.split("static void ")) {
        if (method.contains("Proposition." + row.proposition())) {
          String name = "FastPathChecks." + method.split("\\(")[0];
          assertTrue(row.checks().contains(name), name + " is missing from " + row.proposition());
          made.add(name);
        }
      }
      assertTrue(!row.checks().isEmpty() && made.containsAll(row.checks()), row.proposition() + " has " + made);
    }
  }

  @Test
  void eachTestExistsAndEachClassOfPropertiesIsNamed() {
    List<String> named = matches("`(\\w+(?:Properties|Test|IT))`", page);
    assertTrue(fileNames(TESTS, ".java").containsAll(named.stream().map(name -> name + ".java").toList()), "" + named);
    for (String file : fileNames(TESTS.resolve("propositions"), "Properties.java")) {
      assertTrue(named.contains(file.replace(".java", "")), file + " is not named");
    }
    rows.forEach(row -> assertFalse(names(row.property()).isEmpty(), row.proposition()));
  }

  @Test
  void theTrustedBaseListsJustTheSpecsThatExist() {
    assertEquals(new TreeSet<>(fileNames(SPECS, ".jml")),
        new TreeSet<>(matches("`(\\w+\\.jml)`", page.substring(page.indexOf("## The trusted base")))));
  }

  @Test
  void eachLinkResolves() {
    matches("]\\(([^)#]+)", page).forEach(link -> assertTrue(Files.exists(SPECS.resolve(link)), link));
  }

  private Contract contract(String name) {
    return contracts.stream().filter(c -> c.name().equals(name)).findFirst()
        .orElseThrow(() -> new AssertionError("there is no method " + name));
  }

  private static List<String> fileNames(Path directory, String ending) {
    return Specs.files(directory, ending).stream().map(file -> file.getFileName().toString()).toList();
  }

  private static List<String> names(String cell) {
    return matches("`([^`]+)`", cell);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
