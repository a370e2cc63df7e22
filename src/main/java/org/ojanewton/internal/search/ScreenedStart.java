package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.Snapshot;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Clearance;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Lead;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Chebyshev;
import org.ojanewton.internal.subspace.ChebyshevFilter;
import org.ojanewton.internal.subspace.Rest;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Workspace;

/**
 * The caller's start or a tracker's {@link Lead}, once a {@link Probe} has shown that A lies above its Ritz values on
 * its complement. By interlacing, it then converges to the lowest pairs, and needs no random columns. The probe also
 * shows where the rest of the spectrum lies, so polynomials do the work of inner iterations at half the price. A
 * tracker keeps that {@link Clearance}, and probes again only when the changes may have used it up.
 */
record ScreenedStart(Search.Context context) implements Search {
  /** The gap must end this many residuals wide: the structured step then leaves at most a sixteenth of them. */
  private static final double GAP = 4;
  /** Ritz values have found the ends of the spectrum, roughly, after this many steps. */
  private static final int TRIAL = 8;
  /** A probe raises the floor this share of the way to the rest; the second, if later updates may use it too. */
  private static final double ROOM = 0.1;
  private static final double LASTING_ROOM = 0.5;
  /** The top of the spectrum is taken this share of its width above the probe's. */
  private static final double HEADROOM = 0.02;
  /** The factor of the residuals that one Newton step in single precision can remove. */
  private static final double ONE_STEP = 1e6;
  /** A filter leaves at least this factor to that step. */
  private static final double HANDOVER = 100;
  /** A shorter filter would not repay its Rayleigh–Ritz step. */
  private static final int LEAST_DEGREE = 4;

  @Override
  public Finding run() {
    Eigenproblem problem = context.problem();
    Past past = problem.query.setup().past();
    RitzBlock ritz =
        GivenStart.iterate(context, Objects.requireNonNullElse(past.lead().vectors(), problem.query.start()));
    double edge = edge(ritz);
    SparseMatrix a = (SparseMatrix) Objects.requireNonNull(problem.matrix.stored);
    Clearance clearance = past.lead().clearance();
    double drift = clearance == null ? 0 : clearance.matrix().distanceTo(a, problem.matrix.factor, problem.workers);
    if (clearance == null || !(clearance.floor() - drift > edge + ROOM * (clearance.lowest() - edge))) {
      clearance = probe(ritz, past.tracked() && Double.isFinite(drift) ? LASTING_ROOM : ROOM, a);
      drift = 0;
    }
    if (clearance == null) {
      return Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
    }
    double top = clearance.highest() + drift;
    double spread = top - ritz.values[0];
    Chebyshev rest = Chebyshev.between(clearance.lowest(), top + HEADROOM * spread);
    double floor = clearance.floor() - drift;
    filter(ritz, rest, floor);
    // An interrupted solve shows its pairs, and never calls them converged.
    return crowding(ritz, floor) > 1 && !Thread.currentThread().isInterrupted()
        ? Finding.of(Setback.of(Setback.Cause.UNRESOLVED))
        : Finding.of(Basin.below(new Rest(rest, floor, clearance.ceiling() + drift), ritz,
            new Lead(null, (clearance.lowest() - edge(ritz)) / spread, clearance)));
  }

  private static double edge(RitzBlock ritz) {
    return ritz.values[ritz.count - 1] + ritz.blur(ritz.count - 1);
  }

  /**
   * Returns the factor by which the residuals are too large for the gap up to the floor. It is infinite if there is no
   * gap, as when the filter has brought out something above the probe's top.
   */
  private static double crowding(RitzBlock ritz, double floor) {
    double residual = Math.sqrt(Arrays.stream(ritz.norms, 0, ritz.count).map(norm -> norm * norm).sum());
    return floor > edge(ritz) ? GAP * residual / (floor - edge(ritz)) : Double.POSITIVE_INFINITY;
  }

  /** Returns what a probe shows, or null unless that is a floor above the Ritz values. */
  private @Nullable Clearance probe(RitzBlock ritz, double room, SparseMatrix a) {
    int most = context.plan().limits().trial();
    Eigenproblem problem = context.problem();
    Columns<float[]> columns = problem.columns(problem.engine.floats());
    Probe probe = new Probe(problem, columns, problem.matrix.singlesOnOneColumn(columns), problem.matrix.norm(),
        columns.read(ritz.x, SmallArrays.range(0, ritz.count), SmallArrays.filled(ritz.count, 1)));
    double unseen = Filter.shown(problem.order);
    double edge = edge(ritz);
    while (probe.steps() < most) {
      probe.step();
      double gain = probe.gainAt(edge);
      if (gain > unseen) {
        double[] rest = probe.values();
        double floor = probe.floor(edge, rest[0], unseen);
        if (floor >= edge + room * (rest[0] - edge) || probe.steps() == most) {
          return new Clearance(new Snapshot(a, problem.matrix.factor, i -> 1, problem.workers), floor, rest[0],
              rest[rest.length - 1], probe.ceiling(rest[rest.length - 1], unseen));
        }
      } else if (Double.isNaN(gain) || (probe.steps() >= TRIAL && gain * most < unseen * probe.steps())) {
        return null;
      }
    }
    return null;
  }

  /** Filters until one Newton step can do the rest, while that gains at least half the digits that it should. */
  private void filter(RitzBlock ritz, Chebyshev rest, double floor) {
    int wanted = context.problem().query.count();
    Workspace<float[]> singles = Objects.requireNonNull(ritz.supply.singles());
    Retraction subspace = new Retraction(ritz, ritz.count, context.problem().selection());
    double promised = Double.POSITIVE_INFINITY;
    while (ritz.excess(wanted) < promised && floor > edge(ritz) && !context.progress().isLast()
        && !Thread.currentThread().isInterrupted() && (ritz.excess(wanted) > ONE_STEP || crowding(ritz, floor) > 1)) {
      double last = ritz.values[ritz.count - 1];
      double left = Math.max(HANDOVER, ritz.excess(wanted) / Chebyshev.SINGLE_GAIN);
      double needed = rest.degreeFor(GAP * crowding(ritz, floor), last);
      for (int j = 0; j < wanted; j++) {
        needed = Math.max(needed, rest.degreeFor(ritz.norms[j] / ritz.threshold(j) / left, ritz.values[j]));
      }
      int degree = (int) Math.min(Math.max(needed, LEAST_DEGREE), rest.mostDegree(ritz.values[0], last));
      context.progress().report(ritz.callersResidual());
      promised = ritz.excess(wanted) * Math.exp(-degree * rest.rate(ritz.values[wanted - 1]) / 2);
      subspace.add(new ChebyshevFilter(ritz, rest).apply(singles, degree, false));
    }
  }
}
