package org.ojanewton.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.ColumnProduct;

/**
 * Lanczos' method on two vectors at a time, with full orthogonalisation and thick restarts. The basis V is followed by
 * a pair W such that A V = V H + W B E', where E picks the last two vectors of V. So the residuals of the Ritz pairs
 * are known without a product.
 */
final class Lanczos {
  /** Rounding noise serves as a new direction. Only a remainder this small does not. */
  private static final double[] FLOORS = {1e-100, 1e-100};

  private final Problem problem;
  private final Columns<double[]> columns;
  private final ColumnProduct<double[]> product;
  private final int kept;
  private final DMatrixRMaj projected;
  /** V, and then W. */
  private final List<double[]> basis = new ArrayList<>();
  private DMatrixRMaj coupling = new DMatrixRMaj(2, 2);
  private int coupled;
  private DMatrixRMaj coordinates = new DMatrixRMaj(0, 0);
  private double[] values = new double[0];

  /** Starts from two random vectors. V grows to {@code most} vectors and restarts from {@code kept}; both are even. */
  Lanczos(Problem problem, int kept, int most) {
    this.problem = problem;
    this.columns = problem.columns(problem.engine.doubles());
    this.product = problem.pairProduct(columns);
    this.kept = kept;
    this.projected = new DMatrixRMaj(most, most);
    List<double[]> random = columns.take(2);
    // A stream of its own, so that the block starts alike with or without this attempt.
    SplittableRandom numbers = new SplittableRandom(problem.settings.seed()).split();
    random.forEach(vector -> Arrays.setAll(vector, i -> numbers.nextDouble() - 0.5));
    GramSchmidt.extend(columns, basis, 0, random, FLOORS);
  }

  /** Returns the number of vectors in V. */
  int size() {
    return basis.size() - 2;
  }

  /** Whether the next step will restart, which needs {@link #decompose} first. */
  boolean isFull() {
    return size() == projected.numRows;
  }

  /** Spends one product, and returns whether it gave two new directions. If not, this object is of no more use. */
  boolean step() {
    if (isFull()) {
      restart();
    }
    int m = size();
    DMatrixRMaj c = GramSchmidt.extend(columns, basis, coupled, product.apply(basis.subList(m, m + 2)), FLOORS);
    if (size() < m + 2) {
      return false;
    }
    for (int j = m; j < m + 2; j++) {
      for (int i = 0; i <= j; i++) {
        projected.set(i, j, c.get(i, j - m));
        projected.set(j, i, c.get(i, j - m));
      }
    }
    coupling = CommonOps_DDRM.extract(c, m + 2, m + 4, 0, 2);
    coupled = m;
    return true;
  }

  /** Finds the Ritz pairs of V, which must have at least the vectors that a restart keeps. Returns their values. */
  double[] decompose() {
    Eigenpairs pairs = Eigenpairs.of(CommonOps_DDRM.extract(projected, 0, size(), 0, size()));
    int[] order = Small.ascending(pairs.values);
    coordinates = pairs.columns(order, 0, kept);
    values = new double[kept];
    for (int j = 0; j < kept; j++) {
      values[j] = pairs.values[order[j]];
    }
    problem.sawNorm(Math.max(-values[0], pairs.values[order[size() - 1]]));
    return values;
  }

  /** Returns the residual norms of the lowest Ritz pairs. */
  double[] residualNorms(int count) {
    DMatrixRMaj parts = residualCoordinates(count);
    double[] norms = new double[count];
    for (int j = 0; j < count; j++) {
      norms[j] = NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(parts, j, null));
    }
    return norms;
  }

  /** Makes the lowest Ritz pairs the iterate. */
  void handOver(RitzBlock ritz, int count) {
    List<double[]> x = columns.product(basis.subList(0, size()),
        CommonOps_DDRM.extract(coordinates, 0, size(), 0, count).data, count);
    List<double[]> next = basis.subList(size(), size() + 2);
    ritz.assign(columns, x, values, columns.product(next, residualCoordinates(count).data, count),
        residualNorms(count));
  }

  private DMatrixRMaj residualCoordinates(int count) {
    return CommonOps_DDRM.mult(coupling, CommonOps_DDRM.extract(coordinates, size() - 2, size(), 0, count), null);
  }

  private void restart() {
    List<double[]> old = basis.subList(0, size());
    List<double[]> best = columns.product(old, coordinates.data, kept);
    columns.release(old);
    basis.addAll(0, best);
    projected.zero();
    for (int j = 0; j < kept; j++) {
      projected.set(j, j, values[j]);
    }
    coupled = 0;
  }
}
