package org.ojanewton.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Status;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.accept.Gate;
import org.ojanewton.internal.accept.Ruling;
import org.ojanewton.internal.accept.Weights;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * The wanted pairs of an iterate as the caller will get them: in the caller's units and order, with their signs fixed.
 */
final class Proposal {
  /** A tolerance looser than this is not worth suggesting. */
  private static final double LOOSE = 1e-3;

  private final Eigenproblem problem;
  private final RitzBlock ritz;
  private final int[] columns;
  private final double[] values;
  private final Matrix vectors;
  /** The same for a tracker's next start. */
  private final @Nullable DMatrixRMaj kept;
  private final double next;

  /** Takes the best value outside the wanted ones, or NaN. */
  Proposal(RitzBlock ritz, double next) {
    this.problem = ritz.supply.problem;
    this.ritz = ritz;
    this.next = next;
    double[] callers = new double[problem.query.count()];
    Arrays.setAll(callers, j -> problem.callersValue(ritz.values[j]));
    this.columns = problem.query.order().order(callers);
    this.values = SmallArrays.pick(callers, columns);
    DMatrixRMaj basis = arranged();
    this.vectors = Matrix.of(basis);
    this.kept = problem.query.setup().past().tracked() ? basis : null;
    if (kept == null) {
      problem.loans.repay(basis.data);
    }
  }

  /** Returns the columns in their order, each with its entry of largest magnitude positive. */
  private DMatrixRMaj arranged() {
    int p = columns.length;
    int w = ritz.x.width();
    double[] x = ritz.x.data();
    double[][] ofSlices = SmallArrays.zeros(ritz.x.slices().count(), p);
    ritz.x.stream((slice, from, to) -> raise(ofSlices[slice], x, w, from, to));
    double[] peaks = new double[p];
    for (double[] ofSlice : ofSlices) {
      raise(peaks, ofSlice, p, 0, 1);
    }
    double[] factors = new double[p];
    Arrays.setAll(factors, j -> Math.copySign(problem.vectorFactor(), peaks[columns[j]]));
    DMatrixRMaj basis = DMatrixRMaj.wrap(problem.order, p, problem.loans.take(double[].class, problem.order * p));
    ritz.x.stream((slice, from, to) -> {
      for (int i = from; i < to; i++) {
        for (int j = 0, row = problem.callersRow(i) * p; j < p; j++) {
          basis.data[row + j] = factors[j] * x[i * w + columns[j]] + 0.0;
        }
      }
    });
    return basis;
  }

  /** Replaces each peak by the first entry of largest magnitude in some rows of its column, if that is larger. */
  private static void raise(double[] peaks, double[] x, int w, int from, int to) {
    for (int j = 0; j < peaks.length; j++) {
      double peak = peaks[j];
      for (int i = from; i < to; i++) {
        if (Math.abs(x[i * w + j]) > Math.abs(peak)) {
          peak = x[i * w + j];
        }
      }
      peaks[j] = peak;
    }
  }

  /**
   * Submits the pairs to the gate, which multiplies them by the matrices of the problem as it was {@code posed}. The
   * factor in use, and what the search has shown, are left to a later solve.
   */
  Solution judged(Eigenproblem posed, @Nullable ShiftedFactor factor, Basin basin) {
    Weights plain = problem.plainWeights();
    boolean even = posed.isEven() || IntStream.range(0, values.length).allMatch(j -> problem.isEvenAt(ritz.values[j]));
    Ruling ruling = Gate.judge(posed.callersMatrix(), posed.callersMass(), vectors, values, values.length, plain,
        even ? plain : problem.rowWeights(), problem.tolerance());
    double[] residuals = new double[values.length];
    Arrays.setAll(residuals, ruling::residual);
    return new Solution(ruling.status(), ruling.converged(), values, vectors, residuals, ruling.orthogonality(),
        isTied(), posed.matrix.stored == null ? notes(residuals, ruling.converged()) : List.of(),
        past(factor, basin));
  }

  private Past past(@Nullable ShiftedFactor factor, Basin basin) {
    return kept == null ? Past.NONE : new Past(true, factor == null ? null : factor.unrefined(), values, kept,
        basin.accelerated() == null ? null : ritz.x, basin.finalLead(), null);
  }

  /** Returns the pairs of an interrupted solve, which has no time for another product with A. */
  Solution interrupted() {
    double[] residuals = new double[values.length];
    Arrays.setAll(residuals, j -> problem.callersResidual(ritz.plainNorms()[columns[j]]));
    return new Solution(Status.INTERRUPTED, false, values, vectors, residuals,
        SmallArrays.distanceFromIdentity(ritz.x.gram(ritz.weighted), ritz.x.width(), values.length), false, List.of(),
        Past.NONE);
  }

  /** Returns the result of a solve that was interrupted before it had any pairs: axes, of which nothing is known. */
  static Solution none(Query query) {
    int p = query.count();
    return new Solution(Status.INTERRUPTED, false, new double[p],
        Matrix.of(CommonOps_DDRM.identity(query.setup().matrix().size(), p)),
        SmallArrays.filled(p, Double.POSITIVE_INFINITY), query.setup().mass() == null ? 0 : Double.POSITIVE_INFINITY,
        false, List.of(), Past.NONE);
  }

  /** Whether the next value ranks with a wanted one, as far as the convergence test can tell. */
  private boolean isTied() {
    Selection selection = problem.selection();
    for (int j = 0; j < values.length; j++) {
      if (Math.abs(selection.gap(ritz.values[j], next)) <= ritz.blur(j) && ritz.converged(j)) {
        return true;
      }
    }
    return false;
  }

  /** An operator's scale cannot be seen, so a residual at the rounding level of its norm may say little of a value. */
  private List<String> notes(double[] residuals, boolean converged) {
    double unit = problem.callersResidual(problem.mass == null ? 1 : Math.sqrt(problem.mass.norm()));
    double worst = 0;
    int blurred = 0;
    for (int j = 0; j < values.length; j++) {
      double value = ritz.values[columns[j]];
      double error = residuals[j] / unit;
      boolean close = Math.abs(value - next) < error;
      for (int k = 0; k < values.length; k++) {
        close |= k != columns[j] && Math.abs(value - ritz.values[k]) < error;
      }
      worst = Math.max(worst, error / Math.abs(value));
      blurred += close && error > problem.tolerance() * Math.abs(value) ? 1 : 0;
    }
    if (blurred > 0) {
      return List.of("the residuals are too large to tell " + blurred + " of the values from their neighbours; "
          + "if the rows of the operator differ much in scale, give its entries instead");
    }
    return converged || !(worst < LOOSE) ? List.of() : List.of(String.format(Locale.ROOT,
        "if the operator's products are no more accurate than these residuals, tolerance(%.0e) would serve",
        Math.pow(10, Math.ceil(Math.log10(3 * worst)))));
  }
}
