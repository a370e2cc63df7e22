package org.ojanewton.internal.search;

import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.Snapshot;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Clearance;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Lead;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Chebyshev;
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
  /** While the pattern stays, a tracker's probe raises the floor this share of the way to the rest, to serve again. */
  private static final double SPARE = 0.5;
  /** The top of the spectrum is taken this share of its width above the probe's. */
  private static final double HEADROOM = 0.02;
  /** A Newton step in single precision removes the first factor of the residuals, and a filter leaves the second. */
  private static final double ONE_STEP = 1e6;
  private static final double HANDOVER = 100;
  /** A shorter filter would not repay its Rayleigh–Ritz step. */
  private static final int LEAST_DEGREE = 4;

  @Override
  public Finding run() {
    Eigenproblem problem = context.problem();
    Lead past = problem.query.setup().past().lead();
    RitzBlock ritz = GivenStart.iterate(context,
        past == null ? Objects.requireNonNull(problem.query.start()) : past.columns());
    int p = ritz.count;
    double edge = ritz.values[p - 1] + ritz.blur(p - 1);
    double needed = edge + GAP * residualNorm(ritz);
    SparseMatrix a = (SparseMatrix) Objects.requireNonNull(problem.matrix.stored);
    Clearance clearance = past == null ? null : past.clearance();
    double drift = clearance == null ? 0 : clearance.matrix().distanceTo(a, problem.matrix.factor, problem.workers);
    if (clearance == null || !(clearance.floor() - drift > needed)) {
      clearance = probe(needed, past != null && Double.isFinite(drift) ? SPARE : 0, ritz, a);
      drift = 0;
    }
    if (clearance == null) {
      return Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
    }
    double top = clearance.highest() + drift;
    double spread = top - ritz.values[0];
    Chebyshev rest = Chebyshev.between(clearance.lowest(), top + HEADROOM * spread);
    filter(ritz, rest);
    Lead lead = new Lead(ritz.x, p, (clearance.lowest() - edge) / spread, clearance);
    // Values would rise only if the filter had brought out something above the probe's top.
    return ritz.values[p - 1] <= edge ? Finding.of(Basin.below(rest, ritz, lead))
        : Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
  }

  /** Returns a bound on the 2-norm of R, which is tight if its columns are nearly orthogonal. */
  private static double residualNorm(RitzBlock ritz) {
    int w = ritz.supply.width;
    return Math.sqrt(NormOps_DDRM.inducedPInf(DMatrixRMaj.wrap(w, w, ritz.residual.gram(ritz.residual))));
  }

  /** Returns what a probe shows, or null unless that is a floor no lower than this value. */
  private @Nullable Clearance probe(double value, double spare, RitzBlock ritz, SparseMatrix a) {
    int most = context.plan().limits().trial();
    Eigenproblem problem = context.problem();
    Columns<float[]> columns = problem.columns(problem.engine.floats());
    Probe probe = new Probe(problem, columns, problem.matrix.singlesOnOneColumn(columns), problem.matrix.norm(),
        columns.read(ritz.x, SmallArrays.range(0, ritz.count), SmallArrays.filled(ritz.count, 1)));
    double unseen = Filter.shown(problem.order);
    while (probe.steps() < most) {
      probe.step();
      double gain = probe.gainAt(value);
      if (gain > unseen) {
        double[] rest = probe.values();
        double floor = probe.floor(value, rest[0], unseen);
        if (floor >= value + spare * (rest[0] - value) || probe.steps() == most) {
          return new Clearance(new Snapshot(a, problem.matrix.factor, problem.workers), floor, rest[0],
              rest[rest.length - 1]);
        }
      } else if (Double.isNaN(gain) || (probe.steps() >= TRIAL && gain * most < unseen * probe.steps())) {
        return null;
      }
    }
    return null;
  }

  /** Filters until one Newton step can do the rest, while that gains at least half the digits that it should. */
  private void filter(RitzBlock ritz, Chebyshev rest) {
    int wanted = context.problem().query.count();
    Workspace<float[]> singles = ritz.supply.singles();
    Retraction subspace = new Retraction(ritz, ritz.count, context.problem().selection());
    double promised = Double.POSITIVE_INFINITY;
    for (double excess = ritz.excess(wanted); singles != null && excess > ONE_STEP && excess < promised; ) {
      double left = Math.max(HANDOVER, excess / Chebyshev.SINGLE_GAIN);
      double needed = IntStream.range(0, wanted)
          .mapToDouble(j -> rest.degreeFor(ritz.norms[j] / ritz.threshold(j) / left, ritz.values[j]))
          .max().orElseThrow();
      int degree = (int) Math.min(needed, rest.mostDegree(ritz.values[0], ritz.values[ritz.count - 1]));
      if (degree < LEAST_DEGREE || context.progress().isLast() || Thread.currentThread().isInterrupted()) {
        return;
      }
      context.progress().report(ritz.callersResidual());
      promised = excess * Math.exp(-degree * rest.rate(ritz.values[wanted - 1]) / 2);
      subspace.add(new ChebyshevFilter(ritz, rest).apply(singles, degree, false));
      excess = ritz.excess(wanted);
    }
  }
}
