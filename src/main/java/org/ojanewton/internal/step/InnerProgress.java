package org.ojanewton.internal.step;

import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.subspace.NewtonEquation;

/** The scalars of {@link ConjugateGradients}, one a system, and the rules by which each system stops. */
final class InnerProgress {
  private final NewtonEquation equation;
  private final double roundoff;
  private final int count;
  private final int mostIterations;

  private final boolean[] frozen;
  private final double[] products;
  private final double[] squares;
  /** The residual norm of the smoothed iterate if there is one, else of the iterate. */
  private final double[] residuals;
  private final double[] lengths;
  private final double[] peaks;
  /** The sum -r'k / ||r||^2 that estimates how far the step moves the Ritz value. */
  private final double[] energies;
  private final double[] weights;
  private final double[] scratch;
  private int iterations;

  InnerProgress(NewtonEquation equation, double roundoff, int mostIterations) {
    this.mostIterations = mostIterations;
    this.equation = equation;
    this.roundoff = roundoff;
    this.count = equation.columns().length;
    this.frozen = new boolean[count];
    this.products = SmallArrays.filled(count, Double.POSITIVE_INFINITY);
    this.squares = new double[count];
    this.residuals = new double[count];
    this.lengths = new double[count];
    this.peaks = new double[count];
    this.energies = new double[count];
    this.weights = new double[count];
    this.scratch = new double[count];
  }

  void start(double[] gradientSquares) {
    for (int j = 0; j < count; j++) {
      squares[j] = gradientSquares[j];
      residuals[j] = Math.sqrt(squares[j]);
    }
  }

  /** Whether some system has not yet been solved well enough. */
  boolean goesOn() {
    if (iterations == 0) {
      return true;
    }
    if (iterations >= mostIterations || Thread.currentThread().isInterrupted()) {
      return false;
    }
    for (int j = 0; j < count; j++) {
      if (!frozen[j] && residuals[j] > equation.enough(j, energies[j], lengths[j])) {
        return true;
      }
    }
    return false;
  }

  double[] gradientSquares() {
    return squares;
  }

  /** Takes the products of gradient and preconditioned gradient; returns how much of the old direction to keep. */
  double[] memory(double[] newProducts) {
    for (int j = 0; j < count; j++) {
      double ratio = newProducts[j] / products[j];
      frozen[j] |= newProducts[j] == 0 || !Double.isFinite(ratio);
      scratch[j] = frozen[j] ? 0 : ratio;
      products[j] = newProducts[j];
    }
    return scratch;
  }

  /** Takes the curvature along each direction; returns how far to go. */
  double[] stepLengths(double[] curvatures) {
    for (int j = 0; j < count; j++) {
      double length = products[j] / curvatures[j];
      boolean usable = Math.abs(length) < 1 / (roundoff * roundoff) && (curvatures[j] > 0 || !equation.definite());
      // A system that stops at once still offers its first direction.
      scratch[j] = frozen[j] ? 0 : usable ? length : iterations == 0 ? 1 : 0;
      frozen[j] |= !usable;
      energies[j] += scratch[j] * products[j];
    }
    iterations++;
    return scratch;
  }

  /** Takes the squared norms of gradient and iterate after a step. */
  void observe(double[] gradientSquares, double[] iterateSquares) {
    for (int j = 0; j < count; j++) {
      double before = residuals[j] * residuals[j];
      squares[j] = gradientSquares[j];
      boolean unsmoothed = equation.definite() || (iterations == 1 && frozen[j]) || before + squares[j] == 0;
      weights[j] = unsmoothed ? 1 : frozen[j] ? 0 : before / (before + squares[j]);
      if (weights[j] > 0) {
        residuals[j] = Math.sqrt(weights[j] * squares[j]);
      }
      double length = Math.sqrt(iterateSquares[j]);
      lengths[j] += weights[j] * (length - lengths[j]);
      peaks[j] = Math.max(peaks[j], length);
      // An indefinite system may be singular, so it does not run on past its goal.
      frozen[j] |= !equation.definite() && Double.isFinite(equation.goals()[j]) && residuals[j] < equation.goals()[j];
      frozen[j] |= !(residuals[j] > equation.attainable(j, roundoff * lengths[j]));
    }
  }

  /** Returns the weight of the new iterate in the smoothed one. */
  double[] smoothingWeights() {
    return weights;
  }

  /** Smoothing averages the gradients, so their true norm is at most the root of their number times the estimate. */
  NewtonEquation.Solved report() {
    double[] forcing = residuals.clone();
    for (int j = 0; j < count && !equation.definite(); j++) {
      forcing[j] *= Math.sqrt(iterations + 1.0);
    }
    return new NewtonEquation.Solved(iterations, residuals, forcing, peaks, roundoff);
  }
}
