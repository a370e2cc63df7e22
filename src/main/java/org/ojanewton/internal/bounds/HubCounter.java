package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * Counts without factorising A, where the eigenvectors sit on a few rows, the hubs. Gershgorin's bound puts the other
 * rows beyond the shift, and the count is that of the Schur complement on the hubs. The derivation is in
 * {@code proofs-notes/certificate-inertia.md}.
 */
final class HubCounter implements Counter {
  /** Below this order even a dense factor is cheap. */
  private static final int LEAST_ORDER = 1000;
  private static final int MOST_HUBS = 256;
  private static final int MOST_STEPS = 40;
  /** The least part of the vectors' squared length that the hubs must hold. */
  private static final double LEAST_WEIGHT = 0.01;
  /** With the other rows nearer to the edge than this, relatively, the iterations would be slow. */
  private static final double LEAST_ROOM = 0.01;
  /** Rows with such a pull join the hubs, for one try after another. */
  private static final double[] RIVAL_PULLS = {0.85, 0.6, 0.25};

  private final ScaledPencil pencil;
  private final Enclosure enclosure;
  private final SparseRows rows;
  private final int[] hubs;
  private final boolean[] isHub;
  /** No eigenvalue of A without the hubs is below this. */
  private double floor = Double.NEGATIVE_INFINITY;
  private @Nullable HubLift lifts;

  private HubCounter(ScaledPencil pencil, Enclosure enclosure, SparseRows rows, int[] hubs) {
    this.pencil = pencil;
    this.enclosure = enclosure;
    this.rows = rows;
    this.hubs = hubs;
    this.isHub = new boolean[rows.size()];
    Arrays.stream(hubs).forEach(hub -> isHub[hub] = true);
  }

  /** Returns a counter that reaches beyond the centres, if the matrix has such hubs. */
  static Optional<Counter> of(ScaledPencil pencil, Enclosure enclosure) {
    int p = enclosure.size();
    if (pencil.hasMass || !(pencil.a instanceof ScaledEntries a) || a.rows == null || a.size() < LEAST_ORDER
        || p > MOST_HUBS) {
      return Optional.empty();
    }
    DMatrixRMaj y = enclosure.pairs.y;
    double[] weights = new double[a.size()];
    for (int at = 0; at < y.getNumElements(); at++) {
      weights[at / p] += y.data[at] * y.data[at];
    }
    int[] heaviest = largest(weights, LEAST_WEIGHT / 8, p);
    if (heaviest.length < p || Arrays.stream(heaviest).mapToDouble(i -> weights[i]).sum() < LEAST_WEIGHT * p) {
      return Optional.empty();
    }
    double edge = enclosure.centres[p - 1];
    double[] pulls = pulls(a.rows, edge);
    for (double pull : RIVAL_PULLS) {
      int[] hubs = IntStream.concat(Arrays.stream(heaviest), Arrays.stream(largest(pulls, pull, 4 * p + 32))).distinct()
          .limit(MOST_HUBS).toArray();
      HubCounter counter = new HubCounter(pencil, enclosure, a.rows, hubs);
      if (counter.raiseFloor(edge)) {
        return Optional.of(counter);
      }
    }
    return Optional.empty();
  }

  private static int[] largest(double[] values, double least, int most) {
    return IntStream.range(0, values.length).filter(i -> values[i] >= least).boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i])).limit(most).mapToInt(Integer::intValue).toArray();
  }

  /** Returns for each row a number that is 1 or more if the row and its neighbours alone would reach the edge. */
  private static double[] pulls(SparseRows rows, double edge) {
    double[] room = Blocks.vector(rows.size(), i -> Math.max(rows.diagonal(i) - edge, Rounding.TINY));
    double[] pulls = new double[rows.size()];
    rows.forEach(i -> {
      for (DMatrixSparseCSC part : rows.parts()) {
        for (int at = part.col_idx[i]; at < part.col_idx[i + 1]; at++) {
          double entry = part.nz_rows[at] == i ? 0 : rows.scale() * part.nz_values[at];
          pulls[i] += rows.parts().size() * entry * entry / (room[i] * room[part.nz_rows[at]]);
        }
      }
    });
    return pulls;
  }

  /** Improves Gershgorin's weights by the power method, and tells whether the bound gets clear of the edge. */
  private boolean raiseFloor(double edge) {
    int n = rows.size();
    double[] diagonal = Blocks.vector(n, rows::diagonal);
    double[] v = Blocks.vector(n, i -> isHub[i] ? 0 : 1);
    for (int step = 0; step < MOST_STEPS; step++) {
      Interrupts.check();
      double[] sums = rows.offDiagonalSums(v);
      double bound = Double.POSITIVE_INFINITY;
      double energy = 0;
      double length = 0;
      double longest = 0;
      for (int i = 0; i < n; i++) {
        if (!isHub[i]) {
          // The diagonal is exact but for underflow, which the allowance in the radius pays for.
          bound = Math.min(bound, Math.nextDown(diagonal[i] - Rounding.above(sums[i] / v[i])));
          energy += v[i] * (diagonal[i] * v[i] - sums[i]);
          length += v[i] * v[i];
          // Damping keeps the weights of a bipartite graph from swinging.
          v[i] = 0.3 * v[i] + sums[i] / Math.max(diagonal[i] - edge, 0x1p-100);
          longest = Math.max(longest, v[i]);
        }
      }
      floor = Math.max(floor, bound);
      // No weights could raise the bound above a Rayleigh quotient.
      double hope = energy / length - edge;
      if (!(hope > LEAST_ROOM * Math.abs(edge)) || floor - edge > hope / 2) {
        break;
      }
      for (int i = 0; i < n; i++) {
        v[i] = isHub[i] ? 0 : Math.max(v[i] / longest, 0x1p-100);
      }
    }
    return floor - edge > LEAST_ROOM / 2 * Math.abs(edge);
  }

  @Override
  public Count at(double shift, int side, double share, Predicate<Count> retry) {
    int k = hubs.length;
    double[] none = new double[rows.size()];
    double room = Blocks.below(floor - shift);
    if (!(room > 0)) {
      return new Count(Count.NONE, false, none);
    }
    int p = enclosure.size();
    if (k == p && side == AT_MOST && shift > enclosure.centres[p - 1]) {
      return new Count(k, true, none);
    }
    lifts = lifts == null ? new HubLift(rows, hubs) : lifts;
    // The residuals may move an eigenvalue by as much as margins would.
    DMatrixRMaj lift = lifts.at(shift, share * enclosure.pairs.sizes[p - 1] * room / k);
    Image image = Residuals.of(pencil.a.times(lift), new Image(lift, lift.createLike()), Blocks.vector(k, j -> shift));
    double[] rest = Blocks.columnNorms(image.magnitude(), i -> isHub[i] ? 0 : 1);
    Image schur = image.against(lift);
    DMatrixRMaj small = new DMatrixRMaj(k, k);
    for (int i = 0; i < k; i++) {
      double charge = side == AT_MOST ? k * rest[i] * (rest[i] / room) : 0;
      for (int j = 0; j < k; j++) {
        small.set(i, j, schur.value().get(Math.min(i, j), Math.max(i, j)));
        charge += schur.error().get(Math.min(i, j), Math.max(i, j));
      }
      double moved = small.get(i, i) - side * Rounding.above(charge);
      small.set(i, i, side == AT_MOST ? Math.nextDown(moved) : Math.nextUp(moved));
    }
    if (!Double.isFinite(Blocks.largest(small))) {
      return new Count(Count.NONE, false, none);
    }
    Count count = FactorCounter.of(StoredMatrix.of("the Schur complement", small), rows.workers())
        .at(0, side, share / 16, tried -> true);
    return new Count(count.negatives(), count.proved(), none);
  }
}
