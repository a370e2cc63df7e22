package org.ojanewton.internal.step;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Sums;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.subspace.Complement;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.Workspace;

/**
 * One solve of a {@link NewtonEquation} by conjugate gradients. The systems run in step and share each product.
 *
 * <p>A system that should be definite stops at negative curvature: its iterate so far only amplifies lower modes.
 * An indefinite one keeps going, and its iterates are smoothed into those of symmetric QMR, which is MINRES when
 * there is no preconditioner but also admits an indefinite one.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
final class ConjugateGradients<T> {
  private static final double CANCELLED = 0.25;

  private final Workspace<T> workspace;
  private final NewtonEquation equation;
  private final @Nullable BlockProduct<T> preconditioner;
  private final Kind kind;
  private final Precision<T> precision;
  private final int width;
  private final InnerProgress progress;

  private final Block<T> iterate;
  private final Block<T> smoothed;
  private final Block<T> gradient;
  private final Block<T> direction;
  private final Block<T> image;
  private final Block<T> weighted;
  private final Complement<T> range;
  private final Complement<T> domain;
  private final Sums<T> first;
  private final Sums<T> second;
  private final T ones;
  private final T negatedShifts;
  private final T a;
  private final T b;

  /** What is known of the preconditioner, and so how often its result has to be projected. */
  enum Kind {
    /** A cheap and exactly linear T, without a mass. The gradient is projected so that T takes it to X's complement. */
    SCALING,
    /** It magnifies no direction by many orders of magnitude. */
    MILD,
    /** It may return mostly X. */
    STRONG
  }

  /** Prepares a solve. Without a preconditioner, its kind does not matter. */
  ConjugateGradients(Workspace<T> workspace, NewtonEquation equation, @Nullable BlockProduct<T> preconditioner,
      Kind kind, int mostIterations) {
    this.kind = preconditioner == null ? Kind.MILD : kind;
    this.workspace = workspace;
    this.equation = equation;
    this.preconditioner = preconditioner;
    this.precision = workspace.precision;
    this.width = precision.padded(equation.columns().length);
    this.progress = new InnerProgress(equation, precision.roundoff(), mostIterations);
    workspace.reset();
    this.iterate = workspace.zeros(width);
    this.smoothed = equation.definite() ? iterate : workspace.zeros(width);
    this.gradient = workspace.take(width);
    this.direction = workspace.zeros(width);
    this.image = workspace.take(width);
    this.weighted = workspace.mass == null ? direction : workspace.take(width);
    Block<T> x = workspace.view(equation.ritz().x);
    Block<T> weightedX = workspace.mass == null ? x : workspace.view(equation.ritz().weighted);
    this.range = new Complement<>(weightedX, this.kind == Kind.SCALING ? duals(x) : x, width);
    this.domain = workspace.mass == null && this.kind != Kind.SCALING ? range : new Complement<>(x, weightedX, width);
    this.first = new Sums<>(precision, x.slices(), width);
    this.second = new Sums<>(precision, x.slices(), width);
    this.ones = precision.filled(width, 1);
    this.negatedShifts = precision.store(equation.shifts(), -1, precision.allocate(width));
    this.a = precision.allocate(width);
    this.b = precision.allocate(width);
  }

  /** Returns T X (X'T X)⁻¹ for the preconditioner T. */
  private Block<T> duals(Block<T> x) {
    int w = x.width();
    Block<T> scaled = image.narrowed(w);
    Objects.requireNonNull(preconditioner).apply(x, scaled, Slices.Task.NONE);
    DMatrixRMaj root = new InverseRoot(SmallArrays.leading(x.gram(scaled), w, equation.ritz().count)).matrix(false);
    double[] inverse = SmallArrays.padded(CommonOps_DDRM.multTransB(root, root, null), w, w).data;
    Block<T> duals = workspace.take(w);
    duals.setProduct(scaled, precision.store(inverse, 1, precision.allocate(inverse.length)));
    return duals;
  }

  /** Writes each system's k to its column of {@code result}, and zeros to the locked columns. */
  NewtonEquation.Solved solve(Block<double[]> result) {
    gradient.gather(equation.ritz().residual, equation.columns(), equation.normalisers());
    double[] squares = projectAfresh();
    // The residuals of a noisy operator can lie mostly along X, and rounding then leaves some of that.
    boolean cancelled = Arrays.stream(squares, 0, equation.columns().length).anyMatch(square -> square < CANCELLED);
    progress.start(cancelled ? projectAfresh() : squares);
    while (progress.goesOn()) {
      turn();
      multiply();
      advance();
      projectGradient();
      progress.observe(measured(gradient, first, true), measured(iterate, second, false));
    }
    if (!equation.definite()) {
      smooth();
    }
    if (kind == Kind.SCALING) {
      // An uneven T magnifies what rounding leaves of the gradient along X.
      domain.apply(smoothed);
    }
    smoothed.scatter(result, equation.columns(), equation.norms());
    return progress.report();
  }

  private double[] projectAfresh() {
    gradient.compute((slice, from, to) -> range.measure(gradient, slice, from, to));
    projectGradient();
    return measured(gradient, first, true);
  }

  /** Returns the squared norms of a block, which are those in the sums unless the iterate weighs its rows. */
  private double[] measured(Block<T> block, Sums<T> sums, boolean dual) {
    double[] squares = sums.collect();
    return equation.ritz().isScaled() && block.data() instanceof double[] data
        ? workspace.problem.scales()
        .squares(new Block<>(workspace.problem.engine.doubles(), block.slices(), width, data),
            equation.shifts(), equation.shifts().length, dual)
        : squares;
  }

  /** Takes the next search direction. The gradient was projected, so their product needs no projection. */
  private void turn() {
    boolean oblique = kind != Kind.SCALING && (preconditioner != null || workspace.mass != null);
    if (preconditioner != null) {
      precondition(preconditioner);
    } else if (oblique) {
      gradient.compute((slice, from, to) -> domain.measure(gradient, slice, from, to));
    }
    if (oblique) {
      domain.collect();
    }
    precision.store(progress.memory(preconditioner == null ? progress.gradientSquares() : first.collect()), 1, a);
    direction.stream((slice, from, to) -> {
      direction.combine(a, preconditioner == null ? gradient : image, ones, from, to);
      if (oblique) {
        domain.remove(direction, from, to);
      }
    });
    if (kind == Kind.STRONG) {
      // The two terms can cancel and leave little but their rounding errors along X.
      domain.apply(direction);
    }
  }

  /** Leaves the preconditioned gradient in the image block, and sums its products with X and with the gradient. */
  private void precondition(BlockProduct<T> inverse) {
    Slices.Task measure = kind == Kind.SCALING ? Slices.Task.NONE
        : (slice, from, to) -> domain.measure(image, slice, from, to);
    Slices.Task sum = (slice, from, to) -> {
      measure.run(slice, from, to);
      image.addDots(gradient, first.of(slice), from, to);
    };
    inverse.apply(gradient, image, kind == Kind.STRONG ? measure : sum);
    if (kind == Kind.STRONG) {
      // A nearly singular preconditioner returns mostly X, more than one projection can remove.
      domain.collect();
      image.compute((slice, from, to) -> {
        domain.remove(image, from, to);
        sum.run(slice, from, to);
      });
    }
  }

  /** Applies A - shift M to the direction, and sums the curvature along it. */
  private void multiply() {
    if (workspace.mass != null) {
      workspace.mass.apply(direction, weighted, Slices.Task.NONE);
    }
    workspace.matrix.apply(direction, image, (slice, from, to) -> {
      image.combine(ones, weighted, negatedShifts, from, to);
      image.addDots(direction, first.of(slice), from, to);
    });
  }

  private void advance() {
    precision.store(progress.stepLengths(first.collect()), 1, a);
    // The smoothed iterate takes in the previous one here, where that has to be read anyway.
    precision.store(progress.smoothingWeights(), 1, b);
    iterate.compute((slice, from, to) -> {
      precision.rows().descend(smoothed.data(), b, iterate.data(), direction.data(), gradient.data(), image.data(), a,
          second.of(slice), width, from, to);
      range.measure(gradient, slice, from, to);
    });
  }

  private void projectGradient() {
    range.collect();
    gradient.compute((slice, from, to) -> {
      range.remove(gradient, from, to);
      gradient.addDots(gradient, first.of(slice), from, to);
    });
  }

  private void smooth() {
    double[] weights = progress.smoothingWeights();
    for (int j = 0; j < weights.length; j++) {
      precision.set(a, j, 1 - weights[j]);
      precision.set(b, j, weights[j]);
    }
    smoothed.stream((slice, from, to) -> smoothed.combine(a, iterate, b, from, to));
  }
}
