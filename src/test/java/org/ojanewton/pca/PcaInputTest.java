package org.ojanewton.pca;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.Status;
import org.ojanewton.Step;

/** Settings take effect, and bad input is refused by name. */
class PcaInputTest {
  private static final double[][] TABLE = {{1, 2}, {3, 5}, {4, 4}};

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void anEntryThatIsNotFiniteIsLocated(double value) {
    DMatrixRMaj table = Reference.table(600, 4, 0.5, new Random(1));
    PrincipalComponents top = Pca.of(table).fit(1);
    DMatrixSparseCSC sparse = new DMatrixSparseCSC(600, 4);
    for (int j = 0; j < 4; j++) {
      DMatrixRMaj dense = table.copy();
      dense.set(300, j, value);
      sparse.zero();
      sparse.set(300, j, value);
      String place = "row 301, column " + (j + 1) + " of the table is " + value;
      refuses(place, () -> Pca.of(dense).fit(1));
      refuses(place, () -> Pca.of(sparse).fit(1));
      refuses(place, () -> top.scores(dense));
      refuses(place, () -> top.scores(sparse));
    }
  }

  @Test
  void aTableOfTheWrongShapeIsRefused() {
    refuses("at least 2 rows", () -> Pca.of(new double[][] {{1, 2}}));
    refuses("is 0 x 0", () -> Pca.of(new double[0][]));
    refuses("is 3 x 0", () -> Pca.of(new DMatrixRMaj(3, 0)));
    refuses("row 2 of the table has 1 entries", () -> Pca.of(new double[][] {{1, 2}, {3}}));
    refuses("not a DMatrixSparseTriplet", () -> Pca.of(new DMatrixSparseTriplet(2, 2, 0)));
    refuses("have 3 columns", () -> Pca.of(TABLE).fit(1).scores(new DMatrixRMaj(1, 3)));
  }

  @Test
  void anEntryStoredTwiceIsRefused() {
    DMatrixSparseCSC table = CommonOps_DSCC.identity(2);
    table.col_idx[1] = 2;
    table.nz_rows[1] = 0;
    refuses("row 1, column 1 of the table is stored twice", () -> Pca.of(table));
  }

  @Test
  void badSettingsAreRefusedAtOnce() {
    Pca pca = Pca.of(TABLE);
    refuses("between 1 and 2", () -> pca.fit(0));
    refuses("between 1 and 2", () -> pca.fit(3));
    refuses("1 names for 2 columns", () -> pca.columnNames(List.of("a")));
    refuses("the start has 3 rows", () -> pca.start(new DMatrixRMaj(3, 1)));
    refuses("tolerance", () -> pca.tolerance(-1));
    refuses("threads", () -> pca.threads(0));
  }

  @Test
  void aVarianceThatNoDoubleHoldsIsRefused() {
    refuses("column 2 has standard deviation", () -> Pca.of(new double[][] {{1, 1e200}, {2, -1e200}}).fit(1));
    refuses("column 1 has standard deviation", () -> Pca.of(new double[][] {{1e-200, 1}, {0, 1}}).fit(1));
    refuses("overflow", () -> Pca.of(new double[][] {{1.7e308}, {-1.7e308}}).fit(1));
  }

  @Test
  void aLoadingNeedsOneColumnOfItsName() {
    PrincipalComponents top = Pca.of(TABLE).columnNames(List.of("a", "a")).fit(1);
    refuses("no column is named \"b\"", () -> top.loadings("b"));
    refuses("more than one column", () -> top.loadings("a"));
  }

  @Test
  void noRowsHaveNoScores() {
    PrincipalComponents top = Pca.of(TABLE).fit(2);
    assertEquals(0, top.scores(new double[0][]).numRows);
    assertEquals(0, top.scores(new DMatrixRMaj(0, 2)).numRows);
    assertEquals(0, top.scores(new DMatrixSparseCSC(0, 2)).numRows);
  }

  @Test
  void theSolversSettingsReachIt() {
    List<Step> steps = new ArrayList<>();
    Pca pca = Storage.SPARSE.pca(Reference.table(400, 1500, 0.02, new Random(3)));
    PrincipalComponents stopped = pca.maxSteps(1).listener(steps::add).seed(5).fit(3);
    assertFalse(stopped.converged());
    assertEquals(Status.STEP_LIMIT, stopped.eigenspace().status());
    assertEquals(stopped.eigenspace().history(), steps);
    assertTrue(pca.tolerance(1e-2).fit(3).eigenspace().products() < pca.fit(3).eigenspace().products());
  }

  @Test
  void aCovarianceCanStandForItsTable() {
    double[] variances = {1, 4, 3};
    Pca pca = Pca.of(uncorrelated(new double[] {10, 20, 30}, variances));
    assertArrayEquals(new double[] {0.5, 0.375}, pca.fit(2).explainedRatios(), 1e-14);
    assertArrayEquals(new double[] {2, -1}, pca.fit(2).scores(new double[][] {{7, 22, 29}}).data, 1e-14);
    refuses("only a table can be scaled", () -> pca.scale(true));
    refuses("as many means", () -> Pca.of(uncorrelated(new double[2], variances)).fit(1));
    refuses("variance -1.0", () -> Pca.of(uncorrelated(new double[3], new double[] {1, -1, 1})).fit(1));
  }

  private static Covariance uncorrelated(double[] means, double[] variances) {
    return new Covariance() {
      @Override
      public int size() {
        return variances.length;
      }

      @Override
      public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
        CommonOps_DDRM.mult(CommonOps_DDRM.diag(variances), block, result);
      }

      @Override
      public double[] means() {
        return means;
      }

      @Override
      public double[] variances() {
        return variances;
      }
    };
  }

  private static void refuses(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
