package org.ojanewton.internal.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.MassMatrices;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.WorkingMatrix;

/**
 * The operator that Lanczos multiplies by, the inner product in which that is symmetric, and the map from its
 * eigenvalues μ to those of the pencil.
 */
final class Transform {
  /** A vector whose mass is this small a share of |x|ᵀ|M||x| lies in the null space of M, but for rounding. */
  private static final double MASSLESS = 1e-10;

  final Eigenproblem problem;
  final Columns<double[]> columns;

  private final Selection selection;
  private final ColumnProduct<double[]> operator;
  private final @Nullable ColumnProduct<double[]> metric;
  /** NaN unless the operator is the shifted inverse. */
  private final double shift;

  private Transform(Eigenproblem problem, Columns<double[]> columns, Selection selection,
      ColumnProduct<double[]> operator, double shift) {
    this.problem = problem;
    this.columns = columns;
    this.selection = selection;
    this.operator = operator;
    this.shift = shift;
    // A geometric stiffness is no inner product, but the stiffness is one.
    WorkingMatrix inner = isBuckling() ? problem.matrix : problem.mass;
    this.metric = inner == null ? null : inner.onColumns(columns);
  }

  /** Returns A, or M⁻¹A for a definite M. */
  static Transform plain(Eigenproblem problem, Columns<double[]> columns) {
    ColumnProduct<double[]> product = problem.matrix.onColumns(columns);
    return new Transform(problem, columns, problem.selection(), problem.mass == null ? product : solving(columns,
        MassMatrices.factor(problem.mass, problem.workers).orElseThrow(MassMatrices::singular), product), Double.NaN);
  }

  /** Returns (A − shift·M)⁻¹M, for the eigenvalues just above the shift or, if {@code bothSides}, nearest to it. */
  static Transform inverse(Eigenproblem problem, Columns<double[]> columns, double shift, Factor factor,
      boolean bothSides) {
    return new Transform(problem, columns,
        new Selection(bothSides ? Selection.Kind.DOMINANT : Selection.Kind.HIGHEST, 0),
        solving(columns, factor, problem.mass == null ? null : problem.mass.onColumns(columns)), shift);
  }

  private static ColumnProduct<double[]> solving(Columns<double[]> columns, Factor factor,
      @Nullable ColumnProduct<double[]> first) {
    ColumnProduct<double[]> solve = ColumnProduct.inPlace(columns, block -> factor.solve(block.data(), block.width()));
    return first == null ? solve : vectors -> {
      List<double[]> sides = first.apply(vectors);
      List<double[]> solved = solve.apply(sides);
      columns.release(sides);
      return solved;
    };
  }

  /** Returns the operator times each vector, in new vectors. */
  List<double[]> apply(List<double[]> vectors) {
    Interrupts.check();
    return operator.apply(vectors);
  }

  /** Returns the matrix of the inner product times each vector: new vectors, or the list itself for the identity. */
  List<double[]> weighted(List<double[]> vectors) {
    return metric == null ? vectors : metric.apply(vectors);
  }

  /** Releases a result of {@link #weighted}. */
  void releaseWeighted(List<double[]> vectors) {
    if (metric != null) {
      columns.release(vectors);
    }
  }

  /** Whether the inner product is the plain one. */
  boolean isEuclidean() {
    return metric == null;
  }

  boolean isInverse() {
    return !Double.isNaN(shift);
  }

  private boolean isBuckling() {
    return problem.query.kind() == Selection.Kind.POSITIVE;
  }

  /** Whether a vector with this squared length in the inner product has no mass but for rounding. */
  boolean isMassless(double[] vector, double square) {
    WorkingMatrix mass = problem.mass;
    if (mass == null || !isInverse() || isBuckling()) {
      return false;
    }
    return square < MASSLESS * (mass.isEven() ? mass.norm() * Math.pow(columns.norm(vector), 2)
        : problem.scales().massSquare(vector, 1, 0));
  }

  /** Returns the indices of eigenvalues of the operator, the most wanted first. */
  int[] order(double[] images) {
    return selection.order(images);
  }

  /** Returns how much less the eigenvalue b of the operator is wanted than a. */
  double gap(double a, double b) {
    return selection.gap(a, b);
  }

  /** Returns the pencil's eigenvalue for the operator's. */
  double value(double image) {
    return isInverse() ? shift + 1 / image : image;
  }

  /** Returns the operator's eigenvalue for the pencil's. */
  double image(double value) {
    return isInverse() ? 1 / (value - shift) : value;
  }

  /**
   * Returns how far apart the pencil's eigenvalues for two of the operator's may be and still tie, at this tolerance.
   */
  double blur(double image, double tolerance) {
    double value = value(image);
    return Math.max(tolerance * Math.abs(value), problem.rounding() * problem.scaleAt(value) / (isInverse() ? 8 : 1));
  }

  /** Returns how much less b is wanted than a, as a distance between the pencil's eigenvalues. */
  double valueGap(double a, double b) {
    return isInverse() ? gap(a, b) / Math.abs(a) / Math.abs(b) : gap(a, b);
  }

  /** Returns about the pencil's residual for this residual of a pair under the operator. */
  double error(double image, double residual) {
    return isInverse() ? residual / image / image : residual;
  }

  /**
   * Returns the residual under the operator at which a pair meets this tolerance in the pencil, or is at rounding
   * level.
   */
  double level(double image, double tolerance) {
    if (!isInverse()) {
      return blur(image, tolerance);
    }
    return image == 0 ? 0 : Math.min(blur(image, tolerance) * image * image, Math.abs(image) / 2);
  }
}
