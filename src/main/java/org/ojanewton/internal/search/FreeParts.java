package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.problem.Diagonal;
import org.ojanewton.internal.subspace.Blocks;

/**
 * Finds motions of stiff rows that cost next to no energy, such as that of a stiff part which nothing holds. A search
 * with the diagonal moves that way so slowly that it can converge on a higher value first. Conjugate gradients on
 * Az = 0 within those rows wipe out the rest of a random z, and leave them.
 */
final class FreeParts {
  /** The iteration would in the end wipe out a part that is only nearly free, so Z is shown after each such fall. */
  private static final double STAGE = 1e6;
  private static final int MOST_STEPS = 100;
  /** A free motion keeps about 1 of zᵀDz for ever, and hardly ever less than this in all columns. */
  private static final double GONE = 1e-3;

  private final Blocks supply;
  /** D⁻¹ on the stiff rows, and zero on the others. */
  private final double[] inverses;
  private final double stiffest;

  /** Takes the diagonal that preconditions the search. */
  FreeParts(Blocks supply, double[] diagonal) {
    double[] stiffness = supply.problem.diagonal().stiffness(diagonal);
    this.supply = supply;
    this.inverses = new double[stiffness.length];
    Arrays.setAll(inverses, i -> stiffness[i] > Diagonal.STIFF ? 1 / diagonal[i] : 0);
    this.stiffest = Arrays.stream(stiffness).filter(Double::isFinite).max().orElse(0);
  }

  /** Gives blocks that hold the motions to a search space, which takes them over. */
  void offerTo(Consumer<Block<double[]>> space) {
    if (stiffest <= Diagonal.STIFF) {
      return;
    }
    Block<double[]> z = supply.withVariances(i -> inverses[i], 0);
    for (double bound = Double.POSITIVE_INFINITY; ; ) {
      double energy = relax(z);
      if (!isLeft(z)) {
        break;
      }
      space.accept(supply.copy(z));
      if (!(energy < bound && energy * stiffest > 1)) {
        break;
      }
      bound = energy / Math.sqrt(STAGE);
    }
    supply.release(z);
  }

  /** Takes one stage of the iteration, and returns the largest rᵀD⁻¹r after it. */
  private double relax(Block<double[]> z) {
    int w = supply.width;
    double[] ones = SmallArrays.filled(w, 1);
    double[] factors = new double[w];
    double[] energies = SmallArrays.filled(w, Double.POSITIVE_INFINITY);
    Block<double[]> residual = supply.take();
    Block<double[]> direction = supply.zeros();
    Block<double[]> work = supply.take();
    supply.problem.matrix.apply(z, residual, Slices.Task.NONE);
    double goal = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      Interrupts.check();
      work.stream((slice, from, to) -> z.precision().rows().scaleRows(work.data(), inverses, residual.data(), w, from,
          to));
      double[] now = work.dots(residual);
      Arrays.setAll(factors, j -> energies[j] > 0 ? now[j] / energies[j] : 0);
      System.arraycopy(now, 0, energies, 0, w);
      goal = step == 0 ? SmallArrays.largest(now, w) / STAGE : goal;
      if (SmallArrays.largest(now, w) <= goal) {
        break;
      }
      direction.stream((slice, from, to) -> direction.combine(factors, work, ones, from, to));
      supply.problem.matrix.apply(direction, work, Slices.Task.NONE);
      double[] curvatures = direction.dots(work);
      Arrays.setAll(factors, j -> curvatures[j] > 0 ? -now[j] / curvatures[j] : 0);
      z.stream((slice, from, to) -> {
        z.combine(ones, direction, factors, from, to);
        residual.combine(ones, work, factors, from, to);
      });
    }
    supply.release(residual);
    supply.release(direction);
    supply.release(work);
    return SmallArrays.largest(energies, w);
  }

  private boolean isLeft(Block<double[]> z) {
    int w = z.width();
    return IntStream.range(0, inverses.length * w).filter(e -> inverses[e / w] > 0)
        .mapToDouble(e -> z.data()[e] / inverses[e / w] * z.data()[e]).sum() > GONE;
  }
}
