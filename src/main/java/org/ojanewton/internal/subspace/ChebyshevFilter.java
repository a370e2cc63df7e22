package org.ojanewton.internal.subspace;

import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;

/**
 * A step that damps the spectrum above a cut. It computes the change of X from the residual, so that single precision
 * rounds only the change.
 */
public record ChebyshevFilter(RitzBlock ritz, Chebyshev polynomials) {

  /** Returns the logarithm of what each degree gains for pair j. */
  public double rate(int j) {
    return polynomials.rate(ritz.values[j]);
  }

  /** Returns the change of each column in a new block. If it may be {@code rough}, X itself is filtered. */
  public <T> Block<double[]> apply(Workspace<T> workspace, int degree, boolean rough) {
    int w = ritz.supply.width;
    int[] columns = SmallArrays.range(0, w);
    double[] ones = SmallArrays.filled(w, 1);
    double[] norms = rough ? ones : ritz.plainNorms();
    double[] excesses = new double[w];
    double[] normalisers = new double[w];
    for (int j = 0; j < w; j++) {
      normalisers[j] = norms[j] > 0 ? 1 / norms[j] : 0;
      excesses[j] = Math.max(0, ritz.values[j] - (polynomials.centre() - polynomials.radius()));
    }
    Block<double[]> result = ritz.supply.take();
    workspace.reset();
    // A column whose value is beyond the cut gets the residual that goes with the cut.
    boolean beyond = SmallArrays.largest(excesses, ritz.count) > 0;
    if (beyond) {
      result.stream((slice, from, to) -> {
        result.copy(ritz.residual, from, to);
        result.combine(ones, ritz.x, excesses, from, to);
      });
    }
    Block<T> residual = workspace.take(w);
    residual.gather(beyond ? result : ritz.residual, columns, normalisers);
    Block<T> origin = workspace.zeros(w);
    if (rough) {
      origin.gather(ritz.x, columns, ones);
    }
    polynomials.run(workspace.matrix, ritz.values, degree, residual, origin, rough, workspace.take(w),
        workspace.take(w)).scatter(result, columns, norms);
    if (rough) {
      double[] negated = SmallArrays.filled(w, -1);
      result.stream((slice, from, to) -> result.combine(ones, ritz.x, negated, from, to));
    }
    return result;
  }
}
