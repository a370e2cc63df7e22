package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.SharedData;

class CommandTest {
  private static final String MEMBRANE = "src/examples/membrane.mtx";
  private static final double[] SPECTRUM = IntStream.range(0, 30)
      .mapToDouble(k -> 4 - 2 * Math.cos((k % 5 + 1) * Math.PI / 6) - 2 * Math.cos((k / 5 + 1) * Math.PI / 7))
      .sorted().toArray();
  private static final String DIAGONAL = "2,0,0\n0,6,0\n0,0,12\n";

  @TempDir Path directory;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private static void assertEigenvalues(Oja run, double... expected) {
    assertArrayEquals(expected, run.numbers("eigenvalues"), 1e-9);
  }

  @Test
  void eachCommandFindsItsPartOfTheSpectrumInItsOrder() {
    assertEigenvalues(Oja.run("largest", MEMBRANE, "-p", 2, "--json"), SPECTRUM[29], SPECTRUM[28]);
    assertEigenvalues(Oja.run("smallest", MEMBRANE, "-p", 2, "--json", "--threads", 1, "--seed", 5, "--tol", 0),
        SPECTRUM[0], SPECTRUM[1]);
    assertEigenvalues(Oja.piping(DIAGONAL, "nearest", "-", "-p", 3, "--target", 8, "--json"), 6, 12, 2);
    assertEigenvalues(Oja.piping(DIAGONAL, "nearest", "-", "-p", 1, "--target", -1.5, "--json"), 2);
  }

  @Test
  void theJsonHasExactlyTheDocumentedFields() {
    Oja run = Oja.run("largest", MEMBRANE, "-p", 2, "--json", "--certify");
    JsonObject json = run.json(0);
    assertEquals(List.of("status", "eigenvalues", "residuals", "orthogonality", "newtonSteps", "products", "seconds",
        "history", "vectorProducts", "plan", "certificate"), List.copyOf(json.keySet()));
    assertEquals("converged", json.get("status").getAsString());
    assertEquals(List.of("phase", "residual"),
        List.copyOf(json.getAsJsonArray("history").get(0).getAsJsonObject().keySet()));
    assertEquals(List.of("radius", "extremal", "angle", "reason", "complete", "first", "radii", "assumed"),
        List.copyOf(json.getAsJsonObject("certificate").keySet()));
    assertEquals("", run.err());
  }

  @Test
  void aSymmetricFileStandsForBothTriangles() {
    String file = "%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 2\n2 1 1\n2 2 2\n";
    assertEigenvalues(Oja.piping(file, "largest", "-", "-p", 2, "--json"), 3, 1);
  }

  @Test
  void fortranExponentsGiveTheSameEigenvalues() {
    assertArrayEquals(Oja.run("largest", SharedData.file("LFAT5.mtx"), "-p", 6, "--json").numbers("eigenvalues"),
        Oja.run("largest", SharedData.file("edge/LFAT5_fortranD_uppercase_derived.mtx"), "-p", 6, "--json")
            .numbers("eigenvalues"));
  }

  @Test
  void asymmetryFromRoundingIsAccepted() {
    assertEquals(1, Oja.run("largest", SharedData.file("ani4.mtx"), "-p", 1, "--tol", 1e-3, "--json")
        .numbers("eigenvalues").length);
    Path asymmetric = SharedData.file("edge/uppercase_banner_crlf_nonsymmetric.mtx");
    Oja.run("largest", asymmetric, "-p", 1).assertRefused(asymmetric, "not symmetric", "entry (");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mtx", "mtx.gz", "csv", "tsv", "npy"})
  void vectorsInEachFormatServeAsAStartAndAsABasis(String extension) throws IOException {
    Path vectors = directory.resolve("x." + extension);
    assertEquals(0, Oja.run("smallest", MEMBRANE, "-p", 2, "--vectors", vectors).status());
    assertEigenvalues(Oja.run("refine", MEMBRANE, "--start", vectors, "--json"), SPECTRUM[1], SPECTRUM[0]);
    assertEigenvalues(Oja.run("largest", MEMBRANE, "-p", 1, "--start", vectors, "--json"), SPECTRUM[29]);
    assertEigenvalues(Oja.piping(Files.readAllBytes(vectors), "certify", MEMBRANE, "--basis", "-", "--as", "smallest",
        "--json"), SPECTRUM[0], SPECTRUM[1]);
  }

  @Test
  void aMassMatrixGivesModesThatAreOrthonormalInIt() throws IOException {
    Path mass = file("m.csv", "1,0,0\n0,2,0\n0,0,3\n");
    Path modes = directory.resolve("modes.npy");
    Oja run = Oja.piping(DIAGONAL, "smallest", "-", "-p", 3, "--mass", mass, "--vectors", modes, "--json");
    assertEigenvalues(run, 2, 3, 4);
    assertEquals(Math.sqrt(0.5), MatrixFiles.read(modes).get(1, 1), 1e-12);
    assertEigenvalues(Oja.piping(DIAGONAL, "nearest", "-", "-p", 1, "--target", 3.9, "--mass", mass, "--json"), 4);
  }

  @Test
  void aBasisThatSkipsAnEigenvalueIsNotCertified() throws IOException {
    Path basis = file("x.csv", "-3,1\n0,0\n0,-2\n");
    Path vectors = directory.resolve("ritz.csv");
    JsonObject json =
        Oja.piping(DIAGONAL, "certify", "-", "--basis", basis, "--as", "largest", "--vectors", vectors, "--json")
            .json(1);
    assertEquals("not_certified", json.get("status").getAsString());
    assertFalse(json.getAsJsonObject("certificate").get("extremal").getAsBoolean());
    assertFalse(json.getAsJsonObject("certificate").get("reason").getAsString().isEmpty());
    assertEquals(12, json.getAsJsonArray("eigenvalues").get(0).getAsDouble(), 1e-12);
    assertArrayEquals(new double[] {0, 1, 0, 0, 1, 0}, Tables.read(vectors).dense().data, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"geometric", "plain"})
  void newtonWritesItsLastIterateAsItIs(String method) throws IOException {
    Path start = file("x0.csv", "0\n0\n-2\n");
    Path next = directory.resolve("x1.csv");
    JsonObject json = Oja.piping(DIAGONAL, "newton", "-", "--start", start, "--steps", 1, "--method", method,
        "--vectors", next, "--json").json(1);
    // Along an eigenvector this is Newton's method on t - t^3, which takes -2 to -16/11.
    assertArrayEquals(new double[] {0, 0, -16.0 / 11}, Tables.read(next).dense().data, 1e-12);
    assertEquals(256.0 / 121 - 1, json.get("orthogonality").getAsDouble(), 1e-12);
    assertEquals(1, json.get("newtonSteps").getAsInt());
    assertEquals("step_limit", json.get("status").getAsString());
  }

  @Test
  void onlyPlainNewtonRotatesTheBasis() throws IOException {
    Path start = file("x0.csv", "0.05,0.02\n0.7,0.6\n-0.7,0.8\n");
    assertEigenvalues(Oja.piping(DIAGONAL, "newton", "-", "--start", start, "--steps", 20, "--json"), 12, 6);
    for (String method : List.of("geometric", "plain")) {
      String firstStep = Oja.piping(DIAGONAL, "newton", "-", "--start", start, "--steps", 1, "--method", method)
          .out().lines().toList().get(2);
      double rotation = Double.parseDouble(firstStep.substring(firstStep.lastIndexOf(' ')));
      assertEquals(method.equals("plain"), rotation > 1e-10, firstStep);
    }
  }

  @Test
  void aTieIsToldAndNotCertified() {
    Oja run = Oja.piping("1,0\n0,1\n", "largest", "-", "-p", 1, "--certify");
    assertEquals(1, run.status());
    assertTrue(run.err().contains("not unique"), run.err());
    assertTrue(run.out().contains("not proved"), run.out());
  }

  @Test
  void runningOutOfStepsStillGivesTheBestResult() throws IOException {
    DMatrixRMaj a = new DMatrixRMaj(300, 300);
    IntStream.range(0, 300).forEach(i -> a.set(i, i, i));
    MatrixFiles.write(directory.resolve("a.npy"), a);
    Path vectors = directory.resolve("x.npy");
    JsonObject json =
        Oja.run("largest", directory.resolve("a.npy"), "-p", 2, "--max-steps", 0, "--vectors", vectors, "--json")
            .json(1);
    assertEquals("step_limit", json.get("status").getAsString());
    assertEquals(2, MatrixFiles.read(vectors).getNumCols());
  }

  @Test
  void theTableShowsTheValuesAndTheStatus() {
    List<String> lines = Oja.piping(DIAGONAL, "largest", "-", "-p", 2).out().lines().map(String::strip).toList();
    assertEquals("2 largest eigenvalues of standard input", lines.get(0));
    assertTrue(lines.get(3).startsWith("1  12.00000000000  ") && lines.get(6).startsWith("converged"),
        lines.toString());
  }

  @Test
  void theReportHoldsTheResultAndTreatsTheFileNameAsText() throws IOException {
    Path page = directory.resolve("r.html");
    assertEquals(0, Oja.run("largest", file("a&b.csv", DIAGONAL), "-p", 1, "--certify", "--report", page).status());
    String html = Files.readString(page);
    for (String piece : List.of("a&amp;b.csv", "Eigenvalues", "Certificate", "Convergence")) {
      assertTrue(html.contains(piece), piece);
    }
  }

  @Test
  void numbersThatJsonLacksBecomeNull() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Invocation call = new Invocation(new Streams(System.in, out, System.err, false), input -> {})) {
      JsonObject json = new JsonObject();
      json.add("a", Result.array(new double[] {1, Double.NaN}));
      json.addProperty("b", Double.POSITIVE_INFINITY);
      call.print(json);
      call.finish();
    }
    assertEquals("{\"a\":[1.0,null],\"b\":null}", out.toString(StandardCharsets.UTF_8).strip());
  }

  @Test
  @Timeout(60)
  void progressAppearsAndIsWiped() throws InterruptedException {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    try (Progress progress = new Progress(new PrintStream(terminal), Duration.ZERO)) {
      progress.show("step 3");
      while (!terminal.toString(StandardCharsets.UTF_8).contains("\rstep 3 [")) {
        Thread.sleep(10);
      }
    }
    assertTrue(terminal.toString(StandardCharsets.UTF_8).matches("(?s).*\r {12,}\r"));
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    String help = Oja.run("--help").out();
    for (String command : List.of("largest", "smallest", "dominant", "nearest", "between", "buckling", "refine", "pca",
        "svd", "certify", "newton", "paper")) {
      assertTrue(help.contains("  " + command + " "), command);
      assertTrue(Oja.run(command, "--help").out().matches("(?s).*Example.*  oja " + command + " .*"), command);
    }
  }
}
