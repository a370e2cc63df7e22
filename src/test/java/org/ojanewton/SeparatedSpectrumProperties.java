package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.testing.Matrices;

/** Where the wanted eigenvalues stand apart the solver takes short cuts, and they lose nothing. */
class SeparatedSpectrumProperties {
  private static final int ORDER = 300;
  /** Far enough above 8p, where the matrix is decomposed whole or Lanczos may end the solve alone. */
  private static final int SEARCHED_ORDER = 600;
  /** Long enough rows for the systems of a Newton step to share a Krylov space. */
  private static final int LARGE_ORDER = 800;

  @Property(seed = "1", tries = 30)
  void eitherEndIsFoundAndFinishedByNewtonsMethod(@ForAll @IntRange(min = 1, max = 50) int p, @ForAll boolean dense,
      @ForAll boolean top) {
    double[] values = Arrays.stream(decaying(SEARCHED_ORDER + p)).map(value -> top ? value : -value).toArray();
    DMatrixRMaj a = dense ? Matrices.reflected(values) : CommonOps_DDRM.diag(values);
    Eigensolver solver = dense ? Eigensolver.of(a) : Eigensolver.of(Matrices.sparse(a));
    Eigenspace result = top ? solver.largest(p) : solver.smallest(p);
    Answers.assertValues(Arrays.copyOf(values, p), result, 1e-12, 0);
    Answers.assertPairs(result, CommonOps_DDRM.mult(a, result.basis(), null), result.basis(), 1);
    assertEquals(Phase.NEWTON, result.history().get(result.history().size() - 1).phase());
  }

  /** A search with two vectors sees only two copies, or two of a cluster that is too tight to resolve. */
  @Property(seed = "2", tries = 200)
  void noCopyOfAnEigenvalueIsMissed(@ForAll @IntRange(max = 9) int first,
      @ForAll @IntRange(min = 2, max = 6) int copies, @ForAll @IntRange(min = 3, max = 17) int equalDigits,
      @ForAll long seed) {
    double[] values = decaying(ORDER);
    for (int k = 1; k < copies; k++) {
      values[first + k] = values[first] * (1 - k * Math.pow(10, -equalDigits));
    }
    Eigenspace result = Eigensolver.of(CommonOps_DSCC.diag(values)).seed(seed).largest(10);
    Answers.assertValues(Arrays.copyOf(values, 10), result, 1e-10, 0);
    assertTrue(result.tied() || values[9] != values[10]);
  }

  /** Once the copies are locked, what is left is no larger than their rounding errors. */
  @Property(seed = "11", tries = 60)
  void aTailNearRoundingLevelGetsOrthonormalVectors(@ForAll @IntRange(min = 10, max = 18) int digits,
      @ForAll @IntRange(min = 4, max = 20) int p, @ForAll long seed) {
    double[] values = Arrays.stream(decaying(ORDER)).map(value -> value * Math.pow(10, -digits)).toArray();
    Arrays.fill(values, 0, 3, 1);
    Eigenspace result = Eigensolver.of(Matrices.reflected(values)).seed(seed).largest(p);
    Answers.assertValues(Arrays.copyOf(values, p), result, 1e-12, 2e-14);
    assertTrue(result.orthogonality() < 1e-13, () -> "orthogonality " + result.orthogonality());
  }

  /** The outlier converges at once, and then draws on the basis for as long as the wanted values take. */
  @Property(seed = "10", tries = 40)
  void aFarOutlierLeavesNoGhost(@ForAll @IntRange(min = 1, max = 8) int p, @ForAll @IntRange(min = 2, max = 40) int far,
      @ForAll boolean wanted, @ForAll long seed) {
    double[] values = new double[ORDER];
    Arrays.setAll(values, k -> 2 - (double) k / ORDER);
    values[wanted ? 0 : ORDER - 1] = wanted ? 2 * far : -far;
    DMatrixRMaj a = Matrices.reflected(values);
    Eigenspace result = Eigensolver.of(Matrices.operator(ORDER, (x, y) -> CommonOps_DDRM.mult(a, x, y))).seed(seed)
        .largest(p);
    Answers.assertValues(Arrays.copyOf(values, p), result, 1e-12, 0);
    assertTrue(result.newtonSteps() <= 1, () -> result.history().toString());
  }

  /** Lanczos hands over a mixture of such a cluster, from which Newton's method could reach any member. */
  @Property(seed = "9", tries = 60)
  void theTopOfATightClusterIsFoundWithAMass(@ForAll @IntRange(min = 10, max = 200) int spacing, @ForAll long seed) {
    double[] values = decaying(ORDER);
    double[] masses = new Random(seed).doubles(ORDER, 1, 2).toArray();
    Arrays.setAll(values, k -> masses[k] * (k < 12 ? 1 - 1e-9 * spacing * k : values[k]));
    Eigensolver solver = Eigensolver.of(CommonOps_DSCC.diag(values)).mass(CommonOps_DSCC.diag(masses)).seed(seed);
    Answers.assertValues(new double[] {1}, solver.largest(1), 1e-10, 0);
  }

  @Property(seed = "3", tries = 30)
  void aKrylovSpaceThatRunsOutIsNoObstacle(@ForAll @IntRange(max = 30) int rank, @ForAll boolean dense) {
    double[] values = Arrays.copyOf(decaying(rank), ORDER);
    Eigensolver solver = dense ? Eigensolver.of(Matrices.reflected(values))
        : Eigensolver.of(CommonOps_DSCC.diag(values));
    Answers.assertValues(Arrays.copyOf(values, 6), solver.largest(6), 1e-12, 1e-14);
  }

  @Example
  void anInterruptKeepsWhatWasFound() {
    Eigenspace result = Eigensolver.of(CommonOps_DSCC.diag(decaying(ORDER)))
        .listener(step -> Thread.currentThread().interrupt()).largest(12);
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, result.status());
    assertEquals(0, result.newtonSteps());
    assertEquals(1, result.eigenvalues()[0], 1e-6);
    assertEquals(0, result.orthogonality(), 1e-12);
  }

  @Example
  void theBitsDoNotDependOnThreads() {
    Eigensolver solver = Eigensolver.of(Matrices.reflected(decaying(LARGE_ORDER)));
    DMatrixRMaj cold = solver.threads(1).largest(12).basis();
    assertArrayEquals(cold.data, solver.threads(2).largest(12).basis().data);
    DMatrixRMaj start = disturbed(cold, 0, 12);
    assertArrayEquals(solver.threads(1).refine(start).basis().data, solver.threads(2).refine(start).basis().data);
  }

  @Example
  void refineSharesItsProductsAtAnEndAndStaysOnItsStartInside() {
    double[] values = decaying(LARGE_ORDER);
    DMatrixRMaj a = Matrices.reflected(values);
    DMatrixRMaj top = Eigensolver.of(a).largest(20).basis();
    for (int[] range : new int[][] {{0, 20}, {1, 5}, {8, 12}}) {
      Answers.assertValues(Arrays.copyOfRange(values, range[0], range[1]),
          Eigensolver.of(a).refine(disturbed(top, range[0], range[1])), 1e-12, 0);
    }
    DMatrixRMaj start = disturbed(top, 0, 12);
    long separately = Eigensolver.of(Matrices.operator(LARGE_ORDER, SymmetricOperator.of(a)::multiply))
        .refine(start).products();
    assertTrue(3 * Eigensolver.of(a).refine(start).products() < 2 * separately);
  }

  private static double[] decaying(int n) {
    return IntStream.rangeClosed(1, n).mapToDouble(k -> 1 / Math.sqrt(k)).toArray();
  }

  private static DMatrixRMaj disturbed(DMatrixRMaj x, int from, int to) {
    return Matrices.near(x, IntStream.range(from, to).toArray(), 1e-4, new Random(1));
  }
}
