package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.Snapshot;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Clearance;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Workspace;

/**
 * The caller's start, once a {@link Probe} has shown that A lies well above its Ritz values on its complement. By
 * interlacing, the start is then in the basin of the lowest pairs, and needs no guards. The probe also shows where the
 * rest of the spectrum lies, so a filter gains the first digits at half the price of inner iterations. A tracker keeps
 * that {@link Clearance}, and probes again only when the changes since then may have used it up.
 */
record ScreenedStart(Search.Context context) implements Search {
  /** The gap must be this many residuals wide: the structured step then leaves at most a sixteenth of them. */
  private static final double GAP = 4;
  /** Ritz values have found the ends of the spectrum, roughly, after this many steps. */
  private static final int TRIAL = 8;
  /** A tracker's probe gains this logarithm more than it must, which raises the floor for later updates. */
  private static final double SPARE_GAIN = 2;
  /** The top of the spectrum is taken this share of its width above the probe's. */
  private static final double HEADROOM = 0.02;
  /** The factor of the residuals that is left to Newton's method. */
  private static final double HANDOVER = 10;
  /** A shorter filter would not repay its Rayleigh–Ritz step. */
  private static final int LEAST_DEGREE = 4;

  @Override
  public Finding run() {
    RitzBlock ritz = GivenStart.iterate(context);
    int p = ritz.count;
    double residual = Math.sqrt(Arrays.stream(ritz.norms, 0, p).map(norm -> norm * norm).sum());
    double edge = ritz.values[p - 1] + ritz.blur(p - 1);
    double needed = edge + GAP * residual;
    Eigenproblem problem = context.problem();
    SparseMatrix a = (SparseMatrix) Objects.requireNonNull(problem.matrix.stored);
    Clearance clearance = problem.query.setup().past().clearance();
    double drift = clearance == null ? 0 : clearance.matrix().distanceTo(a, problem.matrix.factor, problem.workers);
    if (clearance == null || !(clearance.floor() - drift > needed)) {
      drift = 0;
      clearance = probe(needed, ritz, a);
    }
    if (clearance == null) {
      return Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
    }
    double top = clearance.highest() + drift;
    filter(ritz, new ChebyshevFilter(ritz, clearance.lowest(), top + HEADROOM * (top - ritz.values[0])));
    // Values would rise only if the filter had brought out something above the probe's top.
    return ritz.values[p - 1] <= edge ? Finding.of(Basin.below(clearance, ritz))
        : Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
  }

  /** Returns what a probe shows, or null unless that is a floor no lower than this value. */
  private @Nullable Clearance probe(double value, RitzBlock ritz, SparseMatrix a) {
    int most = context.plan().limits().trial();
    Eigenproblem problem = context.problem();
    Columns<float[]> columns = problem.columns(problem.engine.floats());
    Probe probe = new Probe(problem, columns, problem.matrix.singlesOnOneColumn(columns), problem.matrix.norm(),
        columns.read(ritz.x, SmallArrays.range(0, ritz.count), SmallArrays.filled(ritz.count, 1)));
    double unseen = Filter.shown(problem.order);
    double aim = unseen + (problem.pastValues().length > 0 ? SPARE_GAIN : 0);
    while (probe.steps() < most) {
      probe.step();
      double gain = probe.gainAt(value);
      if (gain > (probe.steps() < most ? aim : unseen)) {
        double[] rest = probe.values();
        return new Clearance(new Snapshot(a, problem.matrix.factor, problem.workers),
            probe.floor(value, rest[0], unseen), rest[0], rest[rest.length - 1]);
      }
      if (Double.isNaN(gain) || (probe.steps() >= TRIAL && gain * most < unseen * probe.steps())) {
        return null;
      }
    }
    return null;
  }

  /** Filters while that gains at least half the digits that it should. */
  private void filter(RitzBlock ritz, ChebyshevFilter filter) {
    Workspace<float[]> singles = ritz.supply.singles();
    Retraction subspace = new Retraction(ritz, ritz.count, context.problem().selection());
    for (double promised = Double.POSITIVE_INFINITY; singles != null && ritz.excess(ritz.count) < promised; ) {
      double wanted = 0;
      for (int j = 0; j < ritz.count; j++) {
        wanted = Math.max(wanted, Math.log(ritz.norms[j] / ritz.threshold(j) / HANDOVER) / filter.rate(j));
      }
      int degree = (int) Math.min(wanted, filter.mostDegree(ritz.values[0]));
      if (degree < LEAST_DEGREE || context.progress().isLast() || Thread.currentThread().isInterrupted()) {
        return;
      }
      context.progress().report(ritz.callersResidual());
      promised = ritz.excess(ritz.count) * Math.exp(-degree * filter.rate(ritz.count - 1) / 2);
      Block<double[]> change = ritz.supply.take();
      filter.apply(singles, degree, false, change);
      subspace.add(change);
    }
  }
}
