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
 * <p>The space may be that of B = (A − σ)⁻¹. With μ = 1 / (θ − σ) and k = −μBu, the system (A − θ)k = b becomes
 * (B − μ)u = b, with the same residual. The products that build the space also give Bu.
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
  private final boolean inverse;
  /** What takes the solution of each system to its k / ‖r‖. */
  private final double[] factors;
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

  /** Takes the product with A and a {@code pole} of NaN, or that with the inverse of A − pole. */
  SharedKrylov(NewtonEquation equation, Columns<T> columns, ColumnProduct<T> product, double pole) {
    this.problem = equation.ritz().supply.problem;
    this.equation = equation;
    this.columns = columns;
    this.product = product;
    this.inverse = !Double.isNaN(pole);
    this.factors = Arrays.stream(equation.shifts()).map(shift -> inverse ? 1 / (pole - shift) : 1).toArray();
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
      systems.add(new ShiftedSystem<>(columns, inverse ? -factors[j] : equation.shifts()[j],
          rows(sides, fixed, sides.numRows, j, j + 1), equation.definite() && !inverse));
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
    double[] norms = equation.norms();
    Arrays.setAll(norms, j -> norms[j] * factors[j]);
    columns.write(systems.stream().map(ShiftedSystem::solution).toList(), result, equation.columns(), norms);
    double[] forcing = new double[dropped.length];
    Arrays.setAll(forcing, j -> systems.get(j).residualNorm() + dropped[j]);
    return new NewtonEquation.Solved(iterations, forcing, forcing, peaks, columns.precision().roundoff());
  }

  private void advance(int[] open) {
    int end = basis.size();
    int width = end - newest;
    List<T> block = List.copyOf(basis.subList(newest, end));
    double norm = inverse ? SmallArrays.largestMagnitude(factors) : problem.matrix.norm();
    DMatrixRMaj c = GramSchmidt.extend(columns, basis, newest, product.apply(block),
        SmallArrays.filled(width, columns.precision().roundoff() * norm));
    iterations++;
    DMatrixRMaj diagonal = rows(c, newest, end, 0, width);
    SmallArrays.symmetrise(diagonal);
    DMatrixRMaj coupling = rows(c, end, c.numRows, 0, width);
    // B times the block, but for its part along X.
    List<T> images = !inverse ? new ArrayList<>()
        : columns.product(basis.subList(fixed, basis.size()), rows(c, fixed, c.numRows, 0, width).data, width);
    for (int j : open) {
      definite &= systems.get(j).advance(inverse ? images : block, diagonal, coupling);
    }
    columns.release(images);
    columns.release(basis.subList(fixed, newest));
    newest = fixed + width;
  }

  private boolean goesOn(int j) {
    ShiftedSystem<T> system = systems.get(j);
    double length = Math.abs(factors[j]) * columns.norm(system.solution());
    peaks[j] = Math.max(peaks[j], length);
    return system.residualNorm() > Math.max(equation.enough(j, inverse ? 0 : system.energy(), length),
        equation.attainable(j, columns.precision().roundoff() * length));
  }

  /** Extracts a part of a matrix, which may have no rows. */
  private static DMatrixRMaj rows(DMatrixRMaj m, int from, int to, int firstColumn, int endColumn) {
    return from == to ? new DMatrixRMaj(0, endColumn - firstColumn)
        : CommonOps_DDRM.extract(m, from, to, firstColumn, endColumn);
  }
}
