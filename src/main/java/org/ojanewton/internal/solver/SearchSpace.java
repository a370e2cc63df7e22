package org.ojanewton.internal.solver;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;

/** An M-orthonormal basis V with A V, M V and H = V'AV. Every step of either phase adds one block to it. */
final class SearchSpace {
  final Basis vectors;
  final Basis images;
  /** M V, which is {@link #vectors} itself when there is no mass matrix. */
  final Basis weighted;

  private final Problem problem;
  private final Orthonormaliser orthonormaliser;
  private DMatrixRMaj projected = new DMatrixRMaj(0, 0);
  private @Nullable Workspace<float[]> rough;
  private double highestSeen = Double.NEGATIVE_INFINITY;

  SearchSpace(Problem problem) {
    this.problem = problem;
    this.vectors = new Basis(problem);
    this.images = new Basis(problem);
    this.weighted = problem.mass == null ? vectors : new Basis(problem);
    this.orthonormaliser = new Orthonormaliser(problem, vectors, weighted);
  }

  int blocks() {
    return vectors.blocks();
  }

  /** Returns all Ritz values, with the coordinates of their vectors. */
  Eigenpairs ritzPairs() {
    Eigenpairs pairs = Eigenpairs.of(projected);
    highestSeen = Math.max(highestSeen, Small.largest(pairs.values, pairs.values.length));
    return pairs;
  }

  /** Returns the highest value that {@link #ritzPairs} ever gave. */
  double highestSeen() {
    return highestSeen;
  }

  /** Returns the leading part of H of this order. */
  DMatrixRMaj projected(int order) {
    return CommonOps_DDRM.extract(projected, 0, order, 0, order);
  }

  /** Takes over a block and adds its span, at the cost of one product. */
  void extend(Block<double[]> directions) {
    append(orthonormaliser.apply(directions));
  }

  /** Takes over a block whose columns continue the basis or are zero. */
  void append(Block<double[]> v) {
    Block<double[]> image = problem.take();
    if (rough == null) {
      problem.matrix.apply(v, image, Slices.Task.NONE);
    } else {
      rough.multiply(v, image);
    }
    vectors.add(v);
    images.add(image);
    if (problem.mass != null) {
      weighted.add(problem.weighted(v));
    }
    double[] imageSquares = image.dots(image);
    double[] squares = problem.mass == null ? Small.filled(problem.width, 1) : v.dots(v);
    for (int j = 0; j < squares.length; j++) {
      problem.sawNorm(Math.sqrt(imageSquares[j] / squares[j]));
    }

    DMatrixRMaj border = vectors.gram(image);
    int old = projected.numRows;
    DMatrixRMaj corner = CommonOps_DDRM.extract(border, old, border.numRows, 0, problem.width);
    FastPathChecks.symmetry(problem, Small.symmetrise(corner), Small.largest(squares, squares.length));
    DMatrixRMaj grown = new DMatrixRMaj(border.numRows, border.numRows);
    CommonOps_DDRM.insert(projected, grown, 0, 0);
    CommonOps_DDRM.insert(border, grown, 0, old);
    CommonOps_DDRM.insert(CommonOps_DDRM.transpose(border, null), grown, old, 0);
    CommonOps_DDRM.insert(corner, grown, old, old);
    projected = grown;
  }

  /** Keeps only the span of V C, for a C with orthonormal columns. */
  void shrink(DMatrixRMaj c) {
    vectors.rotate(c);
    images.rotate(c);
    if (problem.mass != null) {
      weighted.rotate(c);
    }
    projected = CommonOps_DDRM.multTransA(c, CommonOps_DDRM.mult(projected, c, null), null);
    Small.symmetrise(projected);
  }

  /** Spends one product on a random block, which shows an operator's size and whether it is symmetric. */
  void probe() {
    extend(problem.random());
    clear();
  }

  /** Until the space is next cleared, takes its products in single precision, where the solve can use that. */
  void roughen() {
    rough = problem.singles();
  }

  /** Whether the images are only good to single precision. */
  boolean isRough() {
    return rough != null;
  }

  void clear() {
    rough = null;
    vectors.truncate(0);
    images.truncate(0);
    weighted.truncate(0);
    projected = new DMatrixRMaj(0, 0);
  }
}
