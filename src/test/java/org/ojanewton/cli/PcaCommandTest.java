package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.testing.SharedData;

/** {@code oja pca} from end to end. */
class PcaCommandTest {
  @TempDir Path directory;
  private Path table;

  @BeforeEach
  void writeTable() throws IOException {
    table = write("t.csv", "name,x,y,level\na,13,5,7\nb,7,5,7\nc,10,6,7\nd,10,4,7\n");
  }

  @Test
  void aColumnOfLabelsIsLeftOutByName() {
    Oja run = Oja.run("pca", SharedData.file("tables/USArrests.csv"), "-p", 3, "--json");
    assertArrayEquals(new double[] {7011.114851, 201.9923663, 42.11265076}, run.numbers("eigenvalues"), 1e-6);
    assertEquals("[\"Murder\",\"Assault\",\"UrbanPop\",\"Rape\"]", run.json(0).get("columns").toString());
    assertEquals("[\"State\"]", run.json(0).get("ignoredColumns").toString());
    assertTrue(run.err().contains("State"), run.err());
  }

  @Test
  void theTableShowsVariancesAndLoadingsByName() {
    Oja run = Oja.run("pca", table, "-p", 2);
    List<String> lines = run.out().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
    assertEquals(0, run.status());
    assertTrue(lines.stream().anyMatch(line -> line.equals("PC2 0.666667 10.00% 100.00%")), run.out());
    assertFalse(run.out().contains("Newton") || run.out().contains("residual"), run.out());
    assertTrue(lines.containsAll(List.of("column PC1 PC2", "x 1.0000 0.0000", "y 0.0000 1.0000")), run.out());
  }

  @Test
  void theNumberOfComponentsIsOptionalOrFollowsFromAShare() {
    assertEquals(3, Oja.run("pca", table, "--json").numbers("variances").length);
    assertEquals(1, Oja.run("pca", table, "--variance", 0.9, "--json").numbers("variances").length);
    assertEquals(2, Oja.run("pca", table, "--variance", 0.95, "--json").numbers("variances").length);
  }

  @Test
  void theReportLooksPastTheLastComponentAndColoursTheGroups() throws IOException {
    Path data = write("kinds.csv", "kind,a,b,c,lot\nred,1,2,4,7\nred,2,9,1,8\nblue,7,3,3,7\nblue,5,5,8,8\n");
    Path page = directory.resolve("pca.html");
    assertTrue(Oja.run("pca", data, "-p", 2, "--report", page).err().contains("by kind; --group"));
    for (String text : List.of("not kept", "cumulative", "red", "blue", "Biplot", "lot")) {
      assertTrue(Files.readString(page).contains(">" + text + "</text>"), text);
    }
    assertEquals(0, Oja.run("pca", data, "--group", "lot", "--report", page).status());
    assertTrue(Files.readString(page).contains("Coloured by lot"));
    assertFalse(Files.readString(page).contains(">lot</text>"));
  }

  @Test
  void jsonHoldsTheWholeModel() {
    Oja run = Oja.run("pca", table, "-p", 2, "--json");
    JsonObject json = run.json(0);
    assertEquals("converged", json.get("status").getAsString());
    assertArrayEquals(new double[] {6, 2.0 / 3}, run.numbers("variances"), 1e-14);
    assertArrayEquals(new double[] {0.9, 0.1}, run.numbers("explainedRatios"), 1e-14);
    assertArrayEquals(new double[] {10, 5, 7}, run.numbers("means"));
    assertArrayEquals(new double[] {1, 1, 1}, run.numbers("scales"));
    assertEquals(20.0 / 3, json.get("totalVariance").getAsDouble(), 1e-14);
    assertEquals(1, json.getAsJsonArray("loadings").get(1).getAsJsonArray().get(1).getAsDouble(), 1e-14);
  }

  @Test
  void aConstantColumnIsReportedUnderScaling() {
    Oja run = Oja.run("pca", table, "-p", 2, "--scale", "--json");
    assertArrayEquals(new double[] {1, 1}, run.numbers("variances"), 1e-14);
    assertEquals("[\"level\"]", run.json(0).get("constantColumns").toString());
    assertTrue(run.err().contains("1 constant column") && run.err().contains("level"), run.err());
  }

  @Test
  void aSparseTableComesFromStandardInput() {
    String identity = "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 1 1\n2 2 1\n3 3 1\n";
    assertArrayEquals(
        new double[] {0.5, 0.5}, Oja.piping(identity, "pca", "-", "-p", 2, "--json").numbers("variances"), 1e-14);
  }

  @Test
  void scoresKeepTheLabelsOfTheirRows() throws IOException {
    Path scores = directory.resolve("scores.csv");
    assertEquals(0, Oja.run("pca", table, "-p", 2, "--scores", scores).status());
    Table own = Tables.read(scores);
    assertEquals(List.of("PC1", "PC2"), own.columnNames());
    assertEquals(List.of("a", "b", "c", "d"), own.rowLabels());
    assertArrayEquals(new double[] {3, 0, -3, 0, 0, 1, 0, -1}, own.dense().data, 1e-14);

    Path rows = write("new.csv", "name,x,y,level\ne,14,3,8\nf,10,5,7\n");
    assertEquals(0, Oja.run("pca", table, "-p", 2, "--project", rows, "--scores", scores).status());
    assertEquals(List.of("e", "f"), Tables.read(scores).rowLabels());
    assertArrayEquals(new double[] {4, -2, 0, 0}, Tables.read(scores).dense().data, 1e-14);
  }

  @ParameterizedTest
  @ValueSource(strings = {"name,x,y,z", ",2001,2002,2003", "a,1,2,3"})
  void theVectorsOfOneRunStartTheNext(String firstLine) throws IOException {
    Path data = write("data.csv", firstLine + "\nb,1,2,4\nc,2,9,1\nd,7,3,3\ne,5,5,8\n");
    Path vectors = directory.resolve("vectors.csv");
    double[] cold = Oja.run("pca", data, "-p", 2, "--vectors", vectors, "--json").numbers("variances");
    assertEquals(2, Tables.read(vectors).values().getNumCols());
    assertArrayEquals(cold, Oja.run("pca", data, "-p", 2, "--start", vectors, "--json").numbers("variances"), 1e-12);
  }

  @Test
  void namesStayTextInTheReportAndInCsv() throws IOException {
    Path data = write("odd.csv", "name,<b>x</b>,=y\n<i>a</i>,1,2\n@b,3,1\nc,4,7\n");
    Path page = directory.resolve("pca.html");
    Path vectors = directory.resolve("vectors.csv");
    Path scores = directory.resolve("scores.csv");
    assertEquals(0, Oja.run("pca", data, "-p", 2, "--report", page, "--vectors", vectors, "--scores", scores).status());
    String html = Files.readString(page);
    assertTrue(html.contains("&lt;b&gt;x") && html.contains("svg"));
    assertFalse(html.contains("<b>x") || html.contains("<i>a"));
    assertTrue(Files.readString(vectors).contains("'=y"), Files.readString(vectors));
    assertTrue(Files.readString(scores).contains("'@b"), Files.readString(scores));
  }

  @Test
  void runningOutOfStepsGivesTheBestSoFarAndStatusOne() throws IOException {
    Path wide = directory.resolve("wide.npy");
    Tables.write(wide, Table.of(RandomMatrices_DDRM.rectangle(100, 300, new Random(1))));
    JsonObject json = Oja.run("pca", wide, "-p", 2, "--max-steps", 1, "--json").json(1);
    assertEquals("step_limit", json.get("status").getAsString());
    assertEquals(2, json.getAsJsonArray("variances").size());
    assertTrue(Oja.run("pca", wide, "-p", 2, "--max-steps", 1).out().contains("step limit"));
    assertTrue(Oja.run("pca", wide, "-p", 2).out().contains("the 40 heaviest of 300 columns"));
  }

  @Test
  void badInputNamesItsFileAndWritesNothing() throws IOException {
    Path scores = directory.resolve("scores.csv");
    Oja.run("pca", table, "-p", 4, "--scores", scores).assertRefused(table, "between 1 and 3");
    Oja.run("pca", write("one.csv", "x,y\n1,2\n"), "-p", 1).assertRefused("one.csv", "at least 2 rows");
    Oja.run("pca", table, "-p", 1, "--start", write("short.csv", "1\n2\n")).assertRefused("short.csv", "has 2 rows");
    Oja.run("pca", table, "-p", 1, "--start", write("zero.csv", "0\n0\n0\n")).assertRefused("zero.csv", "start");
    Oja.run("pca", table, "-p", 1, "--project", table).assertRefused("--project needs --scores");
    Oja.run("pca", table, "-p", 1, "--scores", scores, "--project", write("few.csv", "x,y\n1,2\n"))
        .assertRefused("few.csv", "2 columns");
    Oja.run("pca", table, "-p", 1, "--scores", scores, "--project", write("order.csv", "y,x,level\n1,2,3\n"))
        .assertRefused("order.csv", "\"y\" where the table has \"x\"");
    Oja.run("pca", table, "-p", 1, "--scores", table).assertRefused("is also an input");
    assertFalse(Files.exists(scores));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }
}
