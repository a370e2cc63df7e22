package org.ojanewton.internal.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.operator.SparseMatrix;

/** Finds out whether the wanted eigenvalues are an end of the spectrum, which is the easier problem. */
final class Sides {
  static final int PROBE_WIDTH = 8;
  private static final int PROBE_STEPS = 10;
  /** A start may be an end if it lies within this share of Gershgorin's interval from it. */
  private static final double OUTER_SHARE = 0.02;

  private Sides() {}

  /** Returns 1 if the target is above every Ritz value of a short Krylov search, -1 if below them, or else 0. */
  static int likely(Problem probe, double target) {
    SearchSpace space = new SearchSpace(probe);
    Block<double[]> next = probe.random();
    int side = 0;
    for (int step = 1; step <= Math.min(PROBE_STEPS, probe.order / PROBE_WIDTH - 1); step++) {
      space.extend(next);
      double[] values = space.ritzPairs().values;
      double shift = probe.workingValue(target);
      side = Arrays.stream(values).allMatch(value -> value < shift) ? 1
          : Arrays.stream(values).allMatch(value -> value > shift) ? -1 : 0;
      if (side == 0) {
        break;
      }
      next = probe.copy(space.images.get(step - 1));
    }
    return side;
  }

  /** Returns 1 or -1 if a large sparse matrix has the Rayleigh quotient of a start near that end, or else 0. */
  static int ofLargeSparseStart(Settings settings, DMatrixRMaj start) {
    if (!(settings.matrix() instanceof SparseMatrix a) || a.size() < Sizing.LARGE_ORDER || settings.mass() != null
        || settings.preconditioner() != null) {
      return 0;
    }
    DMatrixSparseCSC entries = a.entries();
    int p = start.numCols;
    double quotient = 0;
    for (int j = 0; j < entries.numCols; j++) {
      for (int e = entries.col_idx[j]; e < entries.col_idx[j + 1]; e++) {
        // One column of the start speaks for all.
        quotient += entries.nz_values[e] * start.data[entries.nz_rows[e] * p] * start.data[j * p];
      }
    }
    double top = a.upperBound(1);
    double bottom = -a.upperBound(-1);
    double reach = OUTER_SHARE * (top - bottom);
    return quotient > top - reach ? 1 : quotient < bottom + reach ? -1 : 0;
  }

  /** Whether two orthonormal bases span nearly one space: the squared sines of their angles add up to less than 1/4. */
  static boolean isWithin(DMatrixRMaj x, DMatrixRMaj y) {
    int p = x.numCols;
    double[] cosines = new double[p * p];
    Products.transposedMultiplyAdd(p, x.numRows, p, new Panel(x.data, 0, p), new Panel(y.data, 0, p),
        new Panel(cosines, 0, p));
    return p - Arrays.stream(cosines).map(cosine -> cosine * cosine).sum() < 0.25;
  }

  /** Whether no eigenvalue beyond these, which are one end of the spectrum, can be nearer to the target. */
  static boolean holdsNearest(double[] end, double target, int side) {
    double outer = Arrays.stream(end).map(value -> side * value).max().orElseThrow();
    double inner = Arrays.stream(end).map(value -> side * value).min().orElseThrow();
    return side * target >= outer / 2 + inner / 2;
  }
}
