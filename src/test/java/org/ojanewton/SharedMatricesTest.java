package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.SharedData;

/** Real matrices against LAPACK's eigenvalues, with default options. */
class SharedMatricesTest {

  private static DMatrixSparseCSC read(String name) throws IOException {
    return (DMatrixSparseCSC) MatrixFiles.read(SharedData.file(name));
  }

  @TestFactory
  Stream<DynamicTest> bothEndsOfEveryMatrix() throws IOException {
    return Files.readAllLines(SharedData.file("expected.tsv")).stream()
        .filter(line -> line.contains(".mtx"))
        .map(line -> line.split("\t"))
        .map(row -> dynamicTest(row[0] + " " + row[1], () -> check(row[0].split(" "), row[1].equals("largest"),
            Arrays.stream(row[2].split(" ")).limit(6).mapToDouble(Double::parseDouble).toArray())));
  }

  private static void check(String[] files, boolean largest, double[] expected) throws IOException {
    DMatrixSparseCSC a = read(files[0]);
    DMatrixSparseCSC m = files.length > 1 ? read(files[2]) : CommonOps_DSCC.identity(a.numRows);
    Eigensolver solver = files.length > 1 ? Eigensolver.of(a).mass(m) : Eigensolver.of(a);
    Eigenspace result = largest ? solver.largest(6) : solver.smallest(6);
    double norm = Eigensolver.of(a).tolerance(1e-3).largest(1).eigenvalues()[0];
    // The reference itself is only good to 1e-14 of the norm, which shows at the low end.
    Answers.assertValues(expected, result, 1e-8, largest || files.length > 1 ? 0 : 1e-14 * norm);
    Answers.assertPairs(result, CommonOps_DSCC.mult(a, result.basis(), null),
        CommonOps_DSCC.mult(m, result.basis(), null), norm);
  }

  @Test
  void theLowModesOfAStiffMatrixAreFoundFromInsideAndRefined() throws IOException {
    Eigensolver solver = Eigensolver.of(read("bcsstk13.mtx"));
    Eigenspace inside = solver.nearest(600, 3);
    Answers.assertValues(new double[] {583.336595753, 719.8636432711, 419.446051521}, inside, 1e-8, 0);
    DMatrixRMaj rough = inside.basis();
    CommonOps_DDRM.apply(rough, entry -> (float) entry);
    Answers.assertValues(new double[] {719.8636432711, 583.336595753, 419.446051521}, solver.refine(rough), 1e-8, 0);
  }

  @Test
  void aTargetMayBeASixFoldEigenvalue() throws IOException {
    Answers.assertValues(new double[] {1, 1, 1, 1, 1, 1, 734.92841229663},
        Eigensolver.of(read("bcsstk15.mtx")).nearest(1, 7), 1e-8, 0);
  }

  @Test
  void theLargestOfBcsstk13EndWithNewtonSteps() throws IOException {
    Eigenspace top = Eigensolver.of(read("bcsstk13.mtx")).largest(6);
    assertEquals(Phase.START, top.history().get(0).phase());
    assertTrue(top.newtonSteps() > 0);
  }
}
