package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.io.MatrixFiles;

/** Singular values and complex matrices. In the samples a slash ends a line. */
class ReductionsTest {
  private static final int SITES = 40;
  private static final double FLUX = 0.1;

  @TempDir Path directory;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text.replace('/', '\n'));
  }

  /** A ring with −exp(i FLUX) from each site to the next. */
  private Path ring(String symmetry) throws IOException {
    return file("ring.mtx", "%%MatrixMarket matrix coordinate complex " + symmetry + "/40 40 40/"
        + IntStream.rangeClosed(1, SITES).mapToObj(i -> i < SITES
            ? i + " " + (i + 1) + " " + -Math.cos(FLUX) + " " + -Math.sin(FLUX)
            : "1 " + i + " " + -Math.cos(FLUX) + " " + Math.sin(FLUX)).collect(Collectors.joining("/")));
  }

  private static double level(int k) {
    return -2 * Math.cos(2 * Math.PI * k / SITES + FLUX);
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "mtx"})
  void aHermitianMatrixGivesEachValueOnceAndComplexVectors(String extension) throws IOException {
    Path vectors = directory.resolve("z." + extension);
    assertArrayEquals(new double[] {level(-1), level(0)}, Oja.run("smallest", ring("hermitian"), "-p", 2, "--vectors",
        vectors, "--certify", "--json", "--report", directory.resolve("r.html")).numbers("eigenvalues"), 1e-12);
    MatrixFiles.Parts z = MatrixFiles.readComplex(vectors);
    // The lowest wave turns back by one fortieth of a circle from each site to the next.
    double turn = Math.atan2(z.imaginary().get(1, 0), z.real().get(1, 0))
        - Math.atan2(z.imaginary().get(0, 0), z.real().get(0, 0));
    assertEquals(Math.sin(-2 * Math.PI / SITES), Math.sin(turn), 1e-7);
    assertArrayEquals(new double[] {level(0)}, Oja.run("nearest", ring("general"), "-p", 1, "--target", -1.99,
        "--start", vectors, "--json").numbers("eigenvalues"), 1e-12);
  }

  @Test
  void complexVectorsTakeTwoColumnsOfASheet() throws IOException {
    Path vectors = directory.resolve("z.csv");
    Path matrix = file("h.mtx", "%%MatrixMarket matrix array complex hermitian/2 2/1 0/0 2/-2 0");
    assertArrayEquals(new double[] {-3}, Oja.run("dominant", matrix, "-p", 1, "--vectors", vectors, "--json",
        "--report", directory.resolve("r.html")).numbers("eigenvalues"), 1e-12);
    Table z = Tables.read(vectors);
    assertEquals(List.of("real 1", "imaginary 1"), z.columnNames());
    assertEquals(1 / Math.sqrt(5), Math.hypot(z.values().get(0, 0), z.values().get(0, 1)), 1e-12);
  }

  @Test
  void whatCannotBeDoneWithAComplexMatrixIsRefused() throws IOException {
    Oja.run("largest", ring("symmetric"), "-p", 1).assertRefused("not Hermitian", "--symmetrize");
    Oja.run("between", ring("hermitian"), "--from", 0, "--to", 1).assertRefused("complex", "nearest");
    Oja.run("svd", ring("hermitian"), "-p", 1).assertRefused("complex");
  }

  @Test
  void theSingularVectorsRebuildTheMatrixAndKeepItsNames() throws IOException {
    Path matrix = file("a.csv", ",x,y/p,3,0/q,4,5/r,0,0");
    Path u = directory.resolve("u.csv");
    Path v = directory.resolve("v.csv");
    double[] values = Oja.run("svd", matrix, "-p", 2, "--left", u, "--vectors", v, "--json").numbers("singularValues");
    assertArrayEquals(new double[] {Math.sqrt(45), Math.sqrt(5)}, values, 1e-12);
    DMatrixRMaj stretched = Tables.read(u).dense();
    CommonOps_DDRM.multCols(stretched, values);
    assertArrayEquals(new double[] {3, 0, 4, 5, 0, 0},
        CommonOps_DDRM.multTransB(stretched, Tables.read(v).dense(), null).data, 1e-12);
    assertEquals(List.of("p", "q", "r"), Tables.read(u).rowLabels());
    assertEquals(List.of("x", "y"), Tables.read(v).rowLabels());
    assertArrayEquals(new double[] {Math.sqrt(5)},
        Oja.run("svd", matrix, "-p", 1, "--smallest", "--start", v, "--certify", "--json", "--report",
            directory.resolve("r.html")).numbers("singularValues"), 1e-12);
  }

  @Test
  void threeColumnsAreATableUnlessTheLayoutSaysOtherwise() throws IOException {
    Path matrix = file("a.txt", "1 1 3/1 5 4");
    assertTrue(Oja.run("svd", matrix, "-p", 1).err().contains("--layout entries"));
    assertArrayEquals(new double[] {5},
        Oja.run("svd", matrix, "-p", 1, "--layout", "entries", "--json").numbers("singularValues"), 1e-12);
  }
}
