package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;

/**
 * Two random combinations of an orthonormal basis. A vector's inner products with them have about the size of its part
 * along the whole basis, so they show whether that part is worth removing.
 */
final class Sketch {
  private static final int COMBINATIONS = 2;
  /** Vectors are taken in this many at a time. Lanczos loses orthogonality to the older ones. */
  private static final int BATCH = 4;

  private final Columns<double[]> columns;
  private final SplittableRandom random = new SplittableRandom(0);
  private final List<double[]> combinations = new ArrayList<>();
  private int covered;

  Sketch(Columns<double[]> columns) {
    this.columns = columns;
  }

  /** Returns about the length of the longest part that one of the fresh vectors has along a basis, which only grows. */
  double along(List<double[]> basis, List<double[]> fresh) {
    if (combinations.isEmpty()) {
      combinations.addAll(columns.zeros(COMBINATIONS));
    }
    int more = (basis.size() - covered) / BATCH * BATCH;
    double[] weights = new double[more * COMBINATIONS];
    for (int e = 0; e < weights.length; e++) {
      weights[e] = random.nextGaussian();
    }
    columns.addProduct(combinations, 1, basis.subList(covered, covered + more), weights);
    covered += more;
    return SmallArrays.largestMagnitude(columns.dots(combinations, fresh));
  }

  /** Forgets the basis. */
  void clear() {
    columns.release(combinations);
    covered = 0;
  }
}
