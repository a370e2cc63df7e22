package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.testing.Matrices.secondDifference;
import static org.ojanewton.testing.Matrices.secondDifferenceValue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.testing.Matrices;

/** The forms in which a problem can be given, and the queries that are made of several solves. */
class QueriesTest {

  private static SymmetricOperator hidden(DMatrixSparseCSC a) {
    return Matrices.operator(a.numRows, (x, y) -> CommonOps_DSCC.mult(a, x, y));
  }

  private static double[] chainValues(int n, int p) {
    return IntStream.rangeClosed(1, p).mapToDouble(k -> secondDifferenceValue(n, k)).toArray();
  }

  /** The values run evenly from {@code low} to 1, or decay towards zero from both sides. */
  @ParameterizedTest
  @CsvSource({"20, -0.93, false", "400, -0.9937, false", "400, -1.5, false", "400, 0, false", "400, -0.83, true"})
  void dominantTakesTheLargestMagnitudesOfBothEnds(int n, double low, boolean decaying) {
    double[] values = IntStream.range(0, n)
        .mapToDouble(k -> decaying ? (k % 2 == 0 ? 1 : low) / (k + 1) : low + (1 - low) * k / (n - 1)).toArray();
    double[] expected = Arrays.stream(values).boxed().sorted(Comparator.comparingDouble(value -> -Math.abs(value)))
        .limit(6).mapToDouble(value -> value).toArray();
    DMatrixSparseCSC a = CommonOps_DSCC.diag(values);
    DMatrixSparseCSC doubled = CommonOps_DSCC.diag(Arrays.stream(values).map(value -> 2 * value).toArray());
    DMatrixSparseCSC two = CommonOps_DSCC.diag(DoubleStream.generate(() -> 2).limit(n).toArray());
    for (Eigensolver solver
        : List.of(Eigensolver.of(a), Eigensolver.of(hidden(a)), Eigensolver.of(doubled).mass(two))) {
      Answers.assertValues(expected, solver.dominant(6), 1e-10, 0);
    }
  }

  @Test
  void tripletsAreSummedAndStaySparse() {
    int n = 100_000;
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(n, n, 3);
    triplets.addItem(7, 7, 1);
    triplets.addItem(7, 7, 2);
    triplets.addItem(9, 9, 2.5);
    Answers.assertValues(new double[] {3}, Eigensolver.of(triplets).largest(1), 1e-12, 0);
  }

  @Test
  void theSymmetricPartOfAnyMatrixCanBeAskedFor() {
    Answers.assertValues(new double[] {3, 1},
        Eigensolver.symmetrized(new DMatrixRMaj(new double[][] {{2, 2}, {0, 2}})).largest(2), 1e-15, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 300})
  void anOperatorMayTakeOneVectorAndTheMassMayBeAnOperator(int n) {
    DMatrixSparseCSC a = secondDifference(n, 1);
    long[] calls = new long[1];
    Eigensolver solver = Eigensolver.of(n, x -> {
      calls[0]++;
      return CommonOps_DSCC.mult(a, DMatrixRMaj.wrap(n, 1, x), null).data;
    });
    Eigenspace result = solver.smallest(2);
    Answers.assertValues(chainValues(n, 2), result, 1e-9, 0);
    assertArrayEquals(CommonOps_DDRM.extractColumn(result.basis(), 1, null).data, result.eigenvector(1));
    assertThrows(IllegalArgumentException.class, () -> result.eigenvector(2));
    // The runtime checks take products of their own, which are not counted.
    assertTrue(result.vectorProducts() <= calls[0] && calls[0] <= result.vectorProducts() + 20, calls[0] + " calls");
    SymmetricOperator four = Matrices.operator(n, (x, y) -> CommonOps_DDRM.scale(4, x, y));
    Answers.assertValues(chainValues(n, 2), Eigensolver.of(secondDifference(n, 4)).mass(four).smallest(2), 1e-9, 0);
  }

  @Test
  void aResultThatHasNotConvergedCanThrow() {
    Eigensolver solver = Eigensolver.of(hidden(secondDifference(500, 1)));
    String message =
        assertThrows(IllegalStateException.class, solver.maxSteps(1).smallest(2)::requireConverged).getMessage();
    assertTrue(message.contains("STEP_LIMIT"), message);
    Eigenspace converged = Eigensolver.of(secondDifference(5, 1)).largest(1);
    assertSame(converged, converged.requireConverged());
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 300, 3000})
  void anOperatorInSinglePrecisionIsToldAToleranceThatServes(int n) {
    DMatrixSparseCSC a = Matrices.sparse(Matrices.reflected(new double[] {1, 0.7, 0.5, 0.3, 0.2, 0.1}));
    SymmetricOperator rounded = Matrices.operator(n, (x, y) -> {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < x.numCols; j++) {
          double sum = i < a.numRows ? 0 : x.get(i, j) / (i + 10);
          for (int k = 0; i < a.numRows && k < a.numRows; k++) {
            sum += a.get(i, k) * x.get(k, j);
          }
          y.set(i, j, (float) sum);
        }
      }
    });
    String advice;
    try {
      advice = Eigensolver.of(rounded).largest(3).requireConverged().toString();
    } catch (IllegalArgumentException | IllegalStateException e) {
      advice = e.getMessage();
    }
    double tolerance = Double.parseDouble(advice.replaceAll("(?s).*tolerance\\((.*?)\\).*", "$1"));
    Answers.assertValues(new double[] {1, 0.7, 0.5}, Eigensolver.of(rounded).tolerance(tolerance).largest(3), 1e-6, 0);
  }

  /** The largest order is beyond what is copied. */
  @ParameterizedTest
  @ValueSource(ints = {32, 400, 2100})
  void aPenalisedOperatorIsSolvedOrSaysThatItWasNot(int n) {
    DMatrixSparseCSC a = secondDifference(n, 1);
    a.set(0, 0, 1e30);
    Eigenspace result = Eigensolver.of(hidden(a)).maxSteps(n < 2000 ? 1000 : 12).smallest(2);
    if (n < 2000) {
      Answers.assertValues(chainValues(n - 1, 2), result, 1e-8, 0);
    } else {
      assertFalse(result.converged() || result.tied(), result::toString);
      assertTrue(result.notes().get(0).contains("too large to tell"), result.notes()::toString);
    }
  }

  @Test
  void bucklingWithoutAFactorSwapsTheMatrices() {
    int n = 2100;
    double[] loads = IntStream.range(0, n).mapToDouble(k -> (k % 2 == 0 ? 1.0 : -2.0) / (k + 1)).toArray();
    Eigensolver solver = Eigensolver.of(hidden(CommonOps_DSCC.identity(n)));
    Answers.assertValues(new double[] {1, 3, 5}, solver.buckling(CommonOps_DSCC.diag(loads), 3), 1e-9, 0);
  }

  /** An interrupt that comes from inside a product, or before the solve, ends every kind of query. */
  @ParameterizedTest
  @ValueSource(ints = {20, 400})
  void everyQueryGivesWayToAnInterrupt(int n) {
    DMatrixSparseCSC a = secondDifference(n, 1);
    Eigensolver stored = Eigensolver.of(a);
    Eigensolver interrupting = Eigensolver.of(Matrices.operator(n, (x, y) -> {
      Thread.currentThread().interrupt();
      CommonOps_DSCC.mult(a, x, y);
    }));
    List<Function<Eigensolver,
        Eigenspace>> queries = List.of(s -> s.largest(2), s -> s.nearest(1, 2), s -> s.dominant(2),
        s -> s.refine(Matrices.axes(n, 3, 9)), s -> s.buckling(CommonOps_DSCC.identity(n), 2));
    for (Function<Eigensolver, Eigenspace> query : queries) {
      for (Eigensolver solver : List.of(interrupting, stored)) {
        if (solver.equals(stored)) {
          Thread.currentThread().interrupt();
        }
        Eigenspace result = query.apply(solver);
        assertTrue(Thread.interrupted());
        assertEquals(Status.INTERRUPTED, result.status());
        assertEquals(2, result.eigenvalues().length);
      }
    }
  }
}
