package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.io.MatrixFiles;

/** How files become the matrices of a problem. In the samples a slash ends a line. */
class MatrixInputTest {
  @TempDir Path directory;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text.replace('/', '\n'));
  }

  private Path file(DMatrixRMaj a) throws IOException {
    MatrixFiles.write(directory.resolve("a.npy"), a);
    return directory.resolve("a.npy");
  }

  private static void assertSolved(Oja run, String note, double... expected) {
    assertArrayEquals(expected, run.numbers("eigenvalues"), 1e-9);
    assertTrue(run.err().contains(note), run.err());
  }

  @Test
  void oneTriangleIsMirroredInEachMatrix() throws IOException {
    Path lower = file("k.csv", "2,0/-1,2");
    Path upper = file("m.mtx", "%%MatrixMarket matrix coordinate float general/2 2 3/1 1 2/1 2 1/2 2 2");
    Oja run = Oja.run("smallest", lower, "--mass", upper, "-p", 2, "--json");
    assertSolved(run, "k.csv: holds only one triangle", 1.0 / 3, 3);
    assertSolved(run, "m.mtx: holds only one triangle", 1.0 / 3, 3);
    assertSolved(Oja.run("smallest", lower, "-p", 1, "--symmetrize", "--json"), "not halved", 1.5);
  }

  @Test
  void realAsymmetryNeedsTheOption() throws IOException {
    Path file = file("a.csv", "1,2/4,1");
    Oja.run("largest", file, "-p", 1).assertRefused("entry (1, 2) is 2.0", "5.0e-01", "--symmetrize");
    assertSolved(Oja.run("largest", file, "-p", 1, "--symmetrize", "--json"), "5.0e-01", 4);
    Oja.run("largest", file("b.csv", "2,-1,0/-1.00001,2,-1/0,-1,2"), "-p", 1).assertRefused("5.0e-06");
    Oja.run("largest", file("c.csv", "1,0,0/0,2e-30,1e-30/0,2e-30,3e-30"), "-p", 1).assertRefused("entry (2, 3)");
  }

  @Test
  void aKernelOfSinglePrecisionIsAccepted() throws IOException {
    double[] x = new Random(0).doubles(40, 1, 3).toArray();
    DMatrixRMaj a = new DMatrixRMaj(40, 40);
    for (int k = 0; k < a.data.length; k++) {
      float s = (float) x[k / 40];
      float t = (float) x[k % 40];
      a.data[k] = (float) Math.exp(-(-2 * s * t + s * s + t * t));
    }
    assertRounding(file(a));
    assertRounding(printed(a, value -> Float.toString((float) value)));
    a.set(3, 5, (float) (a.get(3, 5) + 1e-3));
    Oja.run("largest", file(a), "-p", 1).assertRefused("entry (4, 6)", "--symmetrize");
  }

  @Test
  void theLastPrintedDigitMayDiffer() throws IOException {
    DMatrixRMaj a = RandomMatrices_DDRM.symmetric(8, 0.1, 0.9, new Random(1));
    a.set(2, 1, a.get(1, 2) + 1e-4);
    assertRounding(printed(a, value -> String.format(Locale.ROOT, "%.4f", value)));
    Oja.run("largest", printed(a, value -> String.format(Locale.ROOT, "%.6f", value)), "-p", 1)
        .assertRefused("--symmetrize");
  }

  @Test
  void aComputedInverseIsAccepted() throws IOException {
    DMatrixRMaj a = RandomMatrices_DDRM.symmetricWithEigenvalues(20, new Random(2),
        IntStream.range(0, 20).mapToDouble(k -> Math.pow(10, -0.4 * k)).toArray());
    CommonOps_DDRM.invert(a);
    assertEquals(1, assertRounding(file(a)) / Math.pow(10, 7.6), 1e-6);
  }

  private Path printed(DMatrixRMaj a, DoubleFunction<String> format) throws IOException {
    return file("a.csv", IntStream.range(0, a.data.length)
        .mapToObj(k -> format.apply(a.data[k]) + ((k + 1) % a.numCols == 0 ? "/" : ",")).collect(Collectors.joining()));
  }

  /** Returns the largest eigenvalue, which must be that of the symmetric part. */
  private static double assertRounding(Path file) {
    double expected = Oja.run("largest", file, "-p", 1, "--json", "--symmetrize").numbers("eigenvalues")[0];
    assertSolved(Oja.run("largest", file, "-p", 1, "--json"), "has a relative asymmetry of ", expected);
    return expected;
  }

  @Test
  void aListMayEndInEmptyRows() throws IOException {
    Oja run = Oja.run("smallest", file("k.txt", "1 1 2/2 2 6"), "--mass", file("m.txt", "1 1 1/2 2 2/3 3 1/4 4 1"),
        "-p", 4, "--json");
    assertSolved(run, "k.txt: lists nothing for 2 of the 4", 0, 0, 2, 3);
  }

  @Test
  void theLayoutOverridesTheGuess() throws IOException {
    Path file = file("a.txt", "1 1 1/1 2 2/2 2 1");
    assertSolved(Oja.run("largest", file, "-p", 1, "--json"), "read as row, column and value", 3);
    Oja.run("largest", file, "-p", 1, "--layout", "dense").assertRefused("not symmetric");
    assertSolved(Oja.run("largest", file("b.txt", "1 2 3"), "-p", 1, "--layout", "entries", "--json"), "mirrored", 3);
  }

  @Test
  void aGraphGivesEachOfItsMatricesAndItsComponents() throws IOException {
    Path edges = file("edges.txt", "# a path, an edge and a loop/a b/b c/x y 3/z z");
    Oja laplacian = Oja.run("largest", edges, "--graph", "laplacian", "-p", 6, "--json");
    assertSolved(laplacian, "6 nodes and 3 edges in 3 components, with 1 loop left out", 6, 3, 1, 0, 0, 0);
    assertEquals(3, laplacian.json(0).get("components").getAsInt());
    assertSolved(Oja.run("largest", edges, "--graph", "normalized", "-p", 6, "--json"), "", 2, 2, 1, 0, 0, 0);
    assertSolved(Oja.run("largest", edges, "--graph", "adjacency", "-p", 3, "--json"), "", 3, Math.sqrt(2), 1);
    assertSolved(Oja.run("largest", file("a.csv", "0,1,0/1,0,1/0,1,0"), "--graph", "laplacian", "-p", 3, "--json"),
        "1 component", 3, 1, 0);
    Oja.run("largest", file("d.txt", "a b 1/b a 2"), "--graph", "laplacian", "-p", 1)
        .assertRefused("entry ('a', 'b') is 1.0", "--symmetrize");
    Oja.run("largest", file("n.txt", "a b -1"), "--graph", "normalized", "-p", 1).assertRefused("n.txt", "negative");
  }

  @Test
  void vectorsKeepTheirLabelsAndAreMatchedByThem() throws IOException {
    Path vectors = directory.resolve("x.csv");
    Oja.run("largest", file("a.csv", ",p,q/p,1,0/q,0,5"), "-p", 1, "--vectors", vectors, "--json").json(0);
    assertEquals(List.of("p", "q"), Tables.read(vectors).rowLabels());
    assertSolved(Oja.run("refine", file("b.csv", ",q,p/q,5,0/p,0,1"), "--start", vectors, "--json"), "", 5);
    Oja.run("largest", file("edges.txt", "10 7/7 8"), "--graph", "laplacian", "-p", 1, "--vectors", vectors);
    assertEquals(List.of("7", "8", "10"), Tables.read(vectors).rowLabels());
    assertEquals(2 / Math.sqrt(6), Tables.read(vectors).values().get(0, 0), 1e-12);
  }
}
