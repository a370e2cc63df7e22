package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Scales;
import org.ojanewton.internal.subspace.Basin;

/**
 * The motions of stiff rows whose energy is lost in rounding, such as the zero mode of a graph with outliers. A factor
 * gives them a value by chance, which can rank them far behind the lowest pairs. Those hold some of each, and only a
 * Rayleigh–Ritz step with compensated sums can tell how much. So they join the block.
 */
final class FloatingModes {
  private static final int MOST = 8;
  private static final int STEPS = 3;
  /** A motion floats if it costs less than this share of what its rows cost alone. */
  private static final double FREE = 1e-12;

  private final Eigenproblem problem;
  private final Transform transform;
  private final Factor factor;
  private final List<Found> found;
  private final double edge;

  /** Takes the inverse that a factor gives, and at least as many pairs as are wanted, lowest first. */
  FloatingModes(Transform transform, Factor factor, List<Found> found) {
    this.problem = transform.problem;
    this.transform = transform;
    this.factor = factor;
    this.found = found;
    this.edge = found.get(problem.query.count() - 1).value();
  }

  /** Returns a basin with the motions that the pairs lack, or nothing if there are none. */
  Optional<Basin> basin() {
    if (problem.isEven() || Math.abs(edge) > FREE * problem.scales().largestRatio()) {
      return Optional.empty();
    }
    KrylovBasis known = new KrylovBasis(transform, Found.vectors(found));
    List<Found> all = new ArrayList<>(found);
    while (all.size() < Math.min(problem.order, found.size() + MOST) && addsOneTo(known)) {
      all.add(new Found(known.vectors.get(all.size()), found.get(found.size() - 1).value()));
    }
    return all.size() == found.size() ? Optional.empty() : Optional.of(Found.basin(transform, all, true));
  }

  /** Looks for one more by inverse iteration on the equilibrated matrix. */
  private boolean addsOneTo(KrylovBasis known) {
    Scales scales = problem.scales();
    List<double[]> motion = transform.columns.take(1);
    double[] z = motion.get(0);
    Arrays.setAll(z, i -> i < problem.order ? problem.random() / Math.sqrt(scales.weight(i, edge)) : 0);
    known.project(motion);
    for (int step = 0; step < STEPS; step++) {
      Interrupts.check();
      double length = scales.norm(z, edge);
      if (step > 0 && FREE * length < Math.exp(-Filter.shown(problem.order))) {
        return false;
      }
      for (int i = 0; i < problem.order; i++) {
        z[i] *= scales.weight(i, edge) / length;
      }
      factor.solve(z, 1);
      known.project(motion);
    }
    int before = known.vectors.size();
    if (FREE * scales.norm(z, edge) > 1) {
      known.extend(motion);
    }
    return known.vectors.size() > before;
  }
}
