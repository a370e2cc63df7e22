package org.ojanewton.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * One solve of a definite {@link NewtonEquation} without a mass matrix, in one Krylov space for all its systems. They
 * differ only by their shifts, so each can use the directions of the others, and needs about half the products that
 * {@link ConjugateGradients} does. The price is a block of directions for each system.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
final class SharedKrylov<T> {
  /** What is left of a right side beside the others is dropped if it is below this share of its goal. */
  private static final double NEGLIGIBLE = 0.1;
  /** The pace is taken over the second half of a trial, which is one in this many of the patience. */
  private static final int TRIALS = 10;
  private static final int LEAST_TRIAL = 3;
  /** A solve is faster than its early pace by about this factor. */
  private static final double QUICKENING = 1.5;

  private final Eigenproblem problem;
  private final NewtonEquation equation;
  private final Columns<T> columns;
  private final ColumnProduct<T> product;
  /** X, the block before the newest, and the newest. */
  private final List<T> basis;
  private final int fixed;
  private final List<ShiftedSystem<T>> systems = new ArrayList<>();
  private final double[] dropped;
  private final double[] peaks;
  private int newest;
  private int iterations;
  private boolean definite = true;
  private boolean slow;

  SharedKrylov(NewtonEquation equation, Columns<T> columns, ColumnProduct<T> product) {
    this.problem = equation.ritz().supply.problem;
    this.equation = equation;
    this.columns = columns;
    this.product = product;
    RitzBlock ritz = equation.ritz();
    this.fixed = ritz.count;
    this.newest = fixed;
    this.basis = columns.read(ritz.x, SmallArrays.range(0, fixed), SmallArrays.filled(fixed, 1));
    this.dropped = Arrays.stream(equation.goals())
        .map(goal -> Math.max(NEGLIGIBLE * goal, columns.precision().roundoff())).toArray();
    this.peaks = new double[dropped.length];
    DMatrixRMaj sides = GramSchmidt.extend(columns, basis, fixed,
        columns.read(ritz.residual, equation.columns(), equation.normalisers()), dropped);
    for (int j = 0; j < dropped.length; j++) {
      systems.add(new ShiftedSystem<>(columns, equation.shifts()[j], rows(sides, fixed, sides.numRows, j, j + 1),
          equation.definite()));
    }
  }

  /** Whether every system was definite as far as the solve went. It stops when one is not. */
  boolean wasDefinite() {
    return definite;
  }

  /** Whether it stopped because it ran out of patience. */
  boolean wasSlow() {
    return slow;
  }

  /** Writes each system's k to its column of {@code result}. It stops if it expects more iterations than patience. */
  NewtonEquation.Solved solve(Block<double[]> result, int mostIterations, double patience) {
    long trial = Math.max(LEAST_TRIAL, Math.round(patience / TRIALS / 2));
    double halfway = 0;
    int[] open = SmallArrays.range(0, systems.size());
    while (open.length > 0 && definite && !slow && newest < basis.size() && iterations < mostIterations
        && !Thread.currentThread().isInterrupted()) {
      advance(open);
      open = Arrays.stream(open).filter(this::goesOn).toArray();
      double lacking = Arrays.stream(open)
          .mapToDouble(j -> Math.log(systems.get(j).residualNorm() / equation.goals()[j])).max().orElse(0);
      halfway = iterations == trial ? lacking : halfway;
      slow = lacking > 0 && (iterations > QUICKENING * patience
          || (iterations == 2.0 * trial && lacking * trial > QUICKENING * patience * (halfway - lacking)));
    }
    columns.write(systems.stream().map(ShiftedSystem::solution).toList(), result, equation.columns(), equation.norms());
    double[] forcing = new double[dropped.length];
    Arrays.setAll(forcing, j -> systems.get(j).residualNorm() + dropped[j]);
    return new NewtonEquation.Solved(iterations, forcing, forcing, peaks, columns.precision().roundoff());
  }

  private void advance(int[] open) {
    int end = basis.size();
    int width = end - newest;
    List<T> block = List.copyOf(basis.subList(newest, end));
    double[] floors = SmallArrays.filled(width, columns.precision().roundoff() * problem.matrix.norm());
    DMatrixRMaj c = GramSchmidt.extend(columns, basis, newest, product.apply(block), floors);
    iterations++;
    DMatrixRMaj diagonal = rows(c, newest, end, 0, width);
    SmallArrays.symmetrise(diagonal);
    DMatrixRMaj coupling = rows(c, end, c.numRows, 0, width);
    for (int j : open) {
      definite &= systems.get(j).advance(block, diagonal, coupling);
    }
    columns.release(basis.subList(fixed, newest));
    newest = fixed + width;
  }

  private boolean goesOn(int j) {
    ShiftedSystem<T> system = systems.get(j);
    double length = columns.norm(system.solution());
    peaks[j] = Math.max(peaks[j], length);
    return system.residualNorm() > Math.max(equation.enough(j, system.energy(), length),
        equation.attainable(j, columns.precision().roundoff() * length));
  }

  /** Extracts a part of a matrix, which may have no rows. */
  private static DMatrixRMaj rows(DMatrixRMaj m, int from, int to, int firstColumn, int endColumn) {
    return from == to ? new DMatrixRMaj(0, endColumn - firstColumn)
        : CommonOps_DDRM.extract(m, from, to, firstColumn, endColumn);
  }
}
