package org.ojanewton.pca;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.SharedData;

/** Tables whose components are known. */
class PcaCasesTest {
  @ParameterizedTest
  @EnumSource(Storage.class)
  void aLargeMeanCostsNoAccuracy(Storage storage) {
    PrincipalComponents top = storage.pca(new DMatrixRMaj(new double[][] {{1e9 + 1, 1e9}, {1e9, 1e9 + 1}})).fit(1);
    assertTrue(top.converged());
    assertEquals(1, top.variances()[0], 1e-14);
    assertEquals(Math.sqrt(0.5), Math.abs(top.loadings().get(0)), 1e-14);
    assertEquals(-top.loadings().get(0), top.loadings().get(1), 1e-14);
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void aMeanThatNoDoubleHoldsIsStillRemoved(Storage storage) {
    double big = 0x1p52;
    DMatrixRMaj table = new DMatrixRMaj(new double[][] {{big, 0}, {big, 0}, {big + 1, 1}});
    PrincipalComponents top = storage.pca(table).fit(1);
    assertEquals(2.0 / 3, top.variances()[0], 1e-14);
    assertEquals(2 * Math.sqrt(2) / 3, storage.scores(top, table).get(2), 1e-14);
  }

  /** The covariance matrix would take 39 GB. */
  @ParameterizedTest
  @EnumSource(value = Storage.class, names = {"DENSE", "SPARSE"})
  void aWideTableNeedsNoCovarianceMatrix(Storage storage) {
    int n = 70_000;
    DMatrixRMaj table = new DMatrixRMaj(4, n);
    table.set(0, 0, 3);
    table.set(1, 0, -3);
    table.set(2, n - 1, 1);
    table.set(3, n - 1, -1);
    PrincipalComponents top = storage.pca(table).fit(2);
    assertTrue(top.converged());
    assertArrayEquals(new double[] {6, 2.0 / 3}, top.variances(), 1e-12);
    assertArrayEquals(new double[] {0.9, 0.1}, top.explainedRatios(), 1e-12);
    assertArrayEquals(new double[] {0, 1}, top.loadings("70000"), 1e-9);
  }

  @Test
  void aSparseTableIsCentred() {
    PrincipalComponents top = Pca.of(CommonOps_DSCC.identity(3)).fit(2);
    assertTrue(top.converged());
    assertArrayEquals(new double[] {0.5, 0.5}, top.variances(), 1e-14);
  }

  @ParameterizedTest
  @CsvSource({
    "USArrests.csv, 7011.114851, 201.9923663, 42.11265076, 0",
    "wine.csv, 99201.78952, 172.5352665, 9.438113703, 0",
    "breast_cancer.csv, 443782.6051, 7310.100062, 703.833742, 0",
    "digits.csv, 179.0069301, 163.7177469, 141.7884391, 3"})
  void realTablesGiveTheirKnownVariances(String file, double first, double second, double third, int constant)
      throws IOException {
    DMatrixRMaj table = (DMatrixRMaj) MatrixFiles.read(SharedData.file("tables/" + file));
    double[] expected = {first, second, third};
    for (Storage storage : Storage.values()) {
      PrincipalComponents top = storage.pca(table).fit(3);
      assertTrue(top.converged());
      for (int k = 0; k < 3; k++) {
        assertEquals(expected[k], top.variances()[k], 1e-9 * expected[k]);
      }
      PrincipalComponents scaled = storage.pca(table).scale(true).fit(3);
      assertEquals(constant, scaled.constantColumns().size());
      assertEquals(table.numCols - constant, scaled.totalVariance(), 1e-12);
      assertArrayEquals(Reference.of(table, true).variances(3), scaled.variances(), 1e-10);
    }
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void aConstantColumnIsNamedAndLeftUnscaled(Storage storage) {
    DMatrixRMaj table = new DMatrixRMaj(new double[][] {{0.1, 1, 0}, {0.1, 3, 0}, {0.1, 5, 0}});
    PrincipalComponents top = storage.pca(table).columnNames(List.of("a", "b", "c")).scale(true).fit(1);
    assertEquals(List.of("a", "c"), top.constantColumns());
    assertArrayEquals(new double[] {0.1, 3, 0}, top.means());
    assertArrayEquals(new double[] {1, 2, 1}, top.scales(), 1e-15);
    assertArrayEquals(new double[] {1}, top.loadings("b"), 1e-14);
    assertArrayEquals(new double[] {1}, top.explainedRatios(), 1e-14);
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void equalRowsHaveNoVarianceToExplain(Storage storage) {
    PrincipalComponents top = storage.pca(new DMatrixRMaj(new double[][] {{0.7, 2}, {0.7, 2}, {0.7, 2}})).fit(2);
    assertTrue(top.converged());
    assertArrayEquals(new double[2], top.variances());
    assertArrayEquals(new double[2], top.explainedRatios());
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void componentsPastTheRankConvergeToZero(Storage storage) {
    PrincipalComponents all = storage.pca(Reference.table(6, 900, 0.5, new Random(1))).fit(6);
    assertTrue(all.converged());
    assertEquals(0, all.variances()[5], 1e-14 * all.totalVariance());
    assertEquals(1, Arrays.stream(all.explainedRatios()).sum(), 1e-13);
  }

  /** Shares q and 1 − q give the variances 2q(1 − q)m/(m − 1) and 0. With q = 0.99 one column is held dense. */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.99})
  void longIndicatorColumnsLoseNoDigits(double share) {
    int m = 300_000;
    DMatrixSparseCSC table = new DMatrixSparseCSC(m, 2, m);
    Arrays.setAll(table.nz_rows, i -> i);
    Arrays.fill(table.nz_values, 1);
    table.col_idx = new int[] {0, (int) Math.round(share * m), m};
    table.nz_length = m;
    PrincipalComponents all = Pca.of(table).fit(2);
    double variance = 2 * share * (1 - share) * m / (m - 1);
    assertTrue(all.converged());
    assertArrayEquals(new double[] {variance, 0}, all.variances(), 1e-14 * variance);
    assertEquals(variance, all.totalVariance(), 1e-13 * variance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void scalingRemovesUnitsWhoseSquaresNoDoubleHolds(double unit) {
    DMatrixRMaj table = Reference.table(600, 5, 0.6, new Random(2));
    double[] expected = Reference.of(table, true).variances(3);
    CommonOps_DDRM.multCols(table, new double[] {unit, 1, 1 / unit, 1, unit});
    for (Storage storage : Storage.values()) {
      assertArrayEquals(expected, storage.pca(table).scale(true).fit(3).variances(), 1e-12);
    }
  }

  @Test
  void aWarmStartGivesTheSameAnswerForFewerProducts() {
    DMatrixRMaj table = Reference.table(400, 1500, 0.02, new Random(3));
    PrincipalComponents earlier = Storage.SPARSE.pca(table).fit(4);
    table.add(7, 11, 1e-4);
    PrincipalComponents cold = Storage.SPARSE.pca(table).fit(4);
    PrincipalComponents warm = Storage.SPARSE.pca(table).start(earlier).fit(4);
    assertTrue(warm.converged());
    assertArrayEquals(cold.variances(), warm.variances(), 1e-12 * cold.variances()[0]);
    assertTrue(warm.eigenspace().products() < cold.eigenspace().products(),
        warm.eigenspace().products() + " products warm, " + cold.eigenspace().products() + " cold");
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void aShareOfTheVarianceTakesTheFewestComponentsThatReachIt(Storage storage) {
    DMatrixRMaj table = Reference.table(60, 30, 0.5, new Random(5));
    double[] variances = Reference.of(table, false).variances(30);
    double total = Arrays.stream(variances).sum();
    for (int p : new int[] {1, 4, 10, 23, 30}) {
      double share = Math.min(1, Arrays.stream(variances, 0, p).sum() / total - (p < 30 ? 1e-6 : 0));
      assertArrayEquals(Arrays.copyOf(variances, p), storage.pca(table).fitVariance(share).variances(), 1e-9);
    }
    assertEquals(10, storage.pca(table).fit().variances().length);
    assertEquals(1, storage.pca(new DMatrixRMaj(3, 2)).fitVariance(1).variances().length);
    assertThrows(IllegalArgumentException.class, () -> storage.pca(table).fitVariance(95));
  }

  @Test
  void aMisleadingStartDoesNotChangeTheAnswer() {
    DMatrix table = new DMatrixRMaj(new double[][] {{3, 0}, {-3, 0}, {0, 1}, {0, -1}});
    PrincipalComponents top = Pca.of(table).start(new DMatrixRMaj(new double[] {0, 1})).fit(1);
    assertEquals(6, top.variances()[0], 1e-13);
  }
}
