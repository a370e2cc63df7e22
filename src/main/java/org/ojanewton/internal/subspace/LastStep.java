package org.ojanewton.internal.subspace;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.problem.Eigenproblem;

/**
 * The move to X + K without a product, since the gate will make one. A column k that solves its system has
 * (A − θM)k = −r but for a part along MX, which gives the projection of A on X + K. What is left of the residuals is
 * of third order.
 */
final class LastStep {
  /** A step whose squared length is below this leaves the columns orthonormal to working precision. */
  private static final double NEGLIGIBLE = 1e-15;
  /** Longer steps are left to a {@link Retraction}, whose basis may be ill-conditioned. */
  private static final double SHORT = 1e-4;

  private final RitzBlock ritz;
  private final Block<double[]> change;
  private final Blocks supply;
  private final Eigenproblem problem;
  private final int count;
  private final int wanted;
  private final double[] lengths;
  private final double turn;

  /** Takes a step in which each column to be moved is zero or has met its goal. */
  LastStep(RitzBlock ritz, Block<double[]> change) {
    this.ritz = ritz;
    this.change = change;
    this.supply = ritz.supply;
    this.problem = supply.problem;
    this.count = ritz.count;
    this.wanted = problem.query.count();
    this.lengths = SmallArrays.roots(change.dots(change));
    this.turn = IntStream.range(0, wanted).mapToDouble(j -> lengths[j] / ritz.lengths[j]).max().orElse(0);
  }

  /** Takes over K and moves the iterate, if the pairs are then expected to pass the test. R is left as it was. */
  boolean take() {
    return add(count) || (turn * turn <= SHORT && rotate());
  }

  /** The same if K is so short that it is only added, and only to the first columns. The others keep their R. */
  boolean add(int moved) {
    double largest = SmallArrays.largest(ritz.norms, count);
    boolean suffices = turn * turn <= NEGLIGIBLE && IntStream.range(0, wanted).allMatch(
        j -> largest * lengths[j] * ritz.weightedLengths[j] <= (1 - RitzBlock.MARGIN) * ritz.threshold(j));
    if (suffices) {
      double[] ones = SmallArrays.filled(supply.width, 1);
      double[] shares = Arrays.copyOf(SmallArrays.filled(moved, 1), supply.width);
      ritz.x.stream((slice, from, to) -> ritz.x.combine(ones, change, shares, from, to));
      end(Arrays.copyOf(ritz.values, count));
    }
    return suffices;
  }

  private boolean rotate() {
    DMatrixRMaj cross = gram(ritz.residual, change);
    Block<double[]> weighted = supply.weighted(change);
    DMatrixRMaj squares = gram(change, weighted);
    supply.releaseWeighted(weighted);
    DMatrixRMaj along = gram(ritz.weighted, change);
    DMatrixRMaj gram = new DMatrixRMaj(count, count);
    DMatrixRMaj projected = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        // Twice the terms that have no mirror image here, since the symmetric part is taken.
        double linear = 2 * along.get(i, j) + (i == j ? 1 : 0);
        double bent = lengths[i] == 0 || lengths[j] == 0 ? 0 : ritz.values[i] * squares.get(i, j) - cross.get(i, j);
        gram.set(i, j, linear + squares.get(i, j));
        projected.set(i, j, ritz.values[i] * linear + 2 * cross.get(i, j) + bent);
      }
    }
    SmallArrays.symmetrise(projected);
    DMatrixRMaj root = new InverseRoot(gram).matrix(false);
    Eigenpairs pairs = Eigenpairs.byRotations(SmallArrays.congruent(projected, root));
    int[] order = problem.selection().order(pairs.values);
    DMatrixRMaj coordinates = SmallArrays.times(root, pairs.columns(order, 0, count));
    if (!IntStream.range(0, wanted).allMatch(j -> expected(j, coordinates, cross) <= ritz.threshold(j))) {
      return false;
    }
    ritz.x.setProduct(ritz.addedTo(change), SmallArrays.padded(coordinates, supply.width, supply.width).data);
    end(SmallArrays.pick(pairs.values, order));
    return true;
  }

  /** Returns about the residual of new pair j: what it takes from each old one, and the terms of third order. */
  private double expected(int j, DMatrixRMaj coordinates, DMatrixRMaj cross) {
    double square = 0;
    for (int i = 0; i < count; i++) {
      double left = lengths[i] == 0 ? ritz.norms[i] : RitzBlock.MARGIN * ritz.threshold(i);
      square += Math.pow(coordinates.get(i, j) * left, 2)
          + Math.pow(lengths[i] * ritz.massNear(i) * cross.get(i, j), 2);
    }
    return Math.sqrt(square);
  }

  private DMatrixRMaj gram(Block<double[]> x, Block<double[]> y) {
    return SmallArrays.leading(x.gram(y), supply.width, count);
  }

  private void end(double[] values) {
    supply.release(change);
    double[] estimates = new double[count];
    Arrays.setAll(estimates, j -> j < wanted ? Math.min(ritz.norms[j], ritz.threshold(j) / 2) : ritz.norms[j]);
    ritz.assign(values, estimates);
  }
}
