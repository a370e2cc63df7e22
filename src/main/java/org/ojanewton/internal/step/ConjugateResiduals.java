package org.ojanewton.internal.step;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Complement;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Workspace;

/**
 * One solve of a {@link NewtonEquation} with a factor as preconditioner, by generalised conjugate residuals with a
 * short memory. Each step makes the true residual least. Conjugate gradients would weigh it by the factor's inverse,
 * and so attend to nothing but rounding errors where that factor is singular, as it is when A and M share a null
 * vector.
 */
final class ConjugateResiduals {
  /** The earlier directions that a new one is kept orthogonal to. */
  private static final int MEMORY = 3;
  /** A system that keeps more than this share of its residual in a step has stagnated. */
  private static final double STAGNANT = 0.97;
  /** A step may be this many times as long as its vector. */
  private static final double LONGEST = 2;

  /** A direction, its image under the projected A − θM, the squared norms of that, and the sizes of its own terms. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Direction(Block<double[]> z, Block<double[]> image, double[] squares, double[] spans) {}

  private final NewtonEquation equation;
  private final RitzBlock ritz;
  private final Workspace<double[]> workspace;
  private final BlockProduct<double[]> preconditioner;
  private final @Nullable ShiftedFactor standIn;
  private final double roundoff;
  private final int count;
  private final int width;
  private final Complement<double[]> range;
  private final Complement<double[]> domain;
  private final Block<double[]> iterate;
  private final Block<double[]> gradient;
  private final Block<double[]> scratch;
  private final double[] ones;
  private final Deque<Direction> memory = new ArrayDeque<>();

  /** Takes the factor that the preconditioner solves with, if it is to stand in for the products with A. */
  ConjugateResiduals(NewtonEquation equation, BlockProduct<double[]> preconditioner, @Nullable ShiftedFactor standIn) {
    this.standIn = standIn;
    this.roundoff = standIn == null ? Precision.U : standIn.factor().perturbation();
    this.equation = equation;
    this.ritz = equation.ritz();
    this.workspace = ritz.supply.doubles();
    this.preconditioner = preconditioner;
    this.count = equation.columns().length;
    this.width = workspace.precision.padded(count);
    this.range = new Complement<>(ritz.weighted, ritz.x, width);
    this.domain = new Complement<>(ritz.x, ritz.weighted, width);
    workspace.reset();
    this.iterate = workspace.zeros(width);
    this.gradient = workspace.take(width);
    this.scratch = workspace.take(width);
    this.ones = SmallArrays.filled(width, 1);
  }

  /** Writes each system's k to its column of {@code result}, and zeros to the locked columns. */
  NewtonEquation.Solved solve(Block<double[]> result, int mostIterations) {
    gradient.gather(ritz.residual, equation.columns(), equation.normalisers());
    range.apply(gradient);
    double[] residuals = norms(gradient, true);
    double[] energies = new double[count];
    double[] peaks = new double[count];
    boolean[] done = new boolean[count];
    int iterations = 0;
    while (iterations < mostIterations && IntStream.range(0, count).anyMatch(j -> !done[j])) {
      Interrupts.check();
      Direction direction = nextDirection();
      iterations++;
      double[] lengths = ratios(gradient.dots(weighted(direction.image)), direction.squares, 1);
      double[] slopes = gradient.dots(direction.z);
      for (int j = 0; j < count; j++) {
        // A step far longer than its vector would only chase rounding errors along a null vector.
        int column = equation.columns()[j];
        double longest = LONGEST * ritz.lengths[column] / ritz.norms[column] / direction.spans[j];
        lengths[j] = done[j] ? 0 : Math.max(-longest, Math.min(longest, lengths[j]));
        energies[j] += lengths[j] * slopes[j];
        peaks[j] += Math.abs(lengths[j]) * direction.spans[j];
      }
      add(iterate, direction.z, lengths);
      add(gradient, direction.image, ratios(lengths, ones, -1));
      double[] before = residuals;
      residuals = norms(gradient, true);
      for (int j = 0; j < count; j++) {
        done[j] |= !(residuals[j] > equation.enough(j, energies[j], peaks[j]))
            || (standIn != null && residuals[j] < equation.attainable(j, roundoff * peaks[j]))
            || (iterations > MEMORY && residuals[j] > STAGNANT * before[j]);
      }
    }
    iterate.scatter(result, equation.columns(), equation.norms());
    return new NewtonEquation.Solved(iterations, residuals, residuals, peaks, roundoff);
  }

  private Direction nextDirection() {
    Direction spare = memory.size() > MEMORY ? memory.removeFirst() : null;
    Block<double[]> z = spare == null ? workspace.take(width) : spare.z;
    Block<double[]> image = spare == null ? workspace.take(width) : spare.image;
    preconditioner.apply(gradient, z, Slices.Task.NONE);
    double[] spans = standIn == null ? multiply(z, image) : infer(z, image, standIn.shift());
    range.apply(image);
    for (Direction earlier : memory) {
      double[] parts = ratios(earlier.image.dots(weighted(image)), earlier.squares, -1);
      add(z, earlier.z, parts);
      add(image, earlier.image, parts);
      Arrays.setAll(spans, j -> spans[j] + Math.abs(parts[j]) * earlier.spans[j]);
    }
    memory.addLast(new Direction(z, image, image.dots(weighted(image)), spans));
    return memory.getLast();
  }

  /** Projects z, and multiplies it by A − θM. Returns the sizes that the errors of that grow with. */
  private double[] multiply(Block<double[]> z, Block<double[]> image) {
    // A nearly singular preconditioner returns mostly X, more than one projection can remove.
    domain.apply(z);
    double[] spans = norms(z, false);
    domain.apply(z);
    if (workspace.mass != null) {
      workspace.mass.apply(z, scratch, Slices.Task.NONE);
    }
    double[] negated = ratios(equation.shifts(), ones, -1);
    workspace.problem.matrix.apply(z, image, ritz.floats(),
        (slice, from, to) -> image.combine(ones, workspace.mass == null ? z : scratch, negated, from, to));
    return spans;
  }

  /**
   * The same with no product, since (A − σ)z is the gradient g. But for a part along X, which is removed anyway,
   * (A − θ)(z − XXᵀz) = g + (σ − θ)z − RXᵀz.
   */
  private double[] infer(Block<double[]> z, Block<double[]> image, double shift) {
    double[] spans = norms(z, false);
    double[] offsets = ratios(Arrays.stream(equation.shifts()).map(own -> shift - own).toArray(), ones, 1);
    Complement<double[]> turned = new Complement<>(ritz.residual, ritz.x, width);
    z.compute((slice, from, to) -> turned.measure(z, slice, from, to));
    turned.collect();
    image.compute((slice, from, to) -> {
      image.copy(gradient, from, to);
      image.combine(ones, z, offsets, from, to);
      turned.remove(image, from, to);
    });
    domain.apply(z);
    return spans;
  }

  /** Returns a block like a residual with its rows weighed, for an inner product. The next call overwrites it. */
  private Block<double[]> weighted(Block<double[]> block) {
    if (!ritz.isScaled()) {
      return block;
    }
    workspace.problem.scales().dividing(equation.shifts()).apply(block, scratch, Slices.Task.NONE);
    return scratch;
  }

  private double[] norms(Block<double[]> block, boolean dual) {
    return SmallArrays.roots(ritz.isScaled() ? workspace.problem.scales().squares(block, equation.shifts(), count, dual)
        : block.dots(block));
  }

  private void add(Block<double[]> y, Block<double[]> x, double[] factors) {
    y.stream((slice, from, to) -> y.combine(ones, x, factors, from, to));
  }

  /** Returns sign·a/b for each system, and zero where that is not finite or there is no system. */
  private double[] ratios(double[] a, double[] b, int sign) {
    double[] ratios = new double[width];
    for (int j = 0; j < count; j++) {
      ratios[j] = Double.isFinite(a[j] / b[j]) ? sign * a[j] / b[j] : 0;
    }
    return ratios;
  }
}
