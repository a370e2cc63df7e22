package org.ojanewton.internal.subspace;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.problem.Eigenproblem;

/** An M-orthonormal basis V with A V, M V and H = V'AV. Each step adds one block to it. */
public final class SearchSpace {
  /** Beside a direction that is this much stiffer, the low values would lose half their digits. */
  private static final double GRADED = 1e8;

  final Basis vectors;
  public final Basis images;
  /** M V, which is {@link #vectors} itself when there is no mass matrix. */
  public final Basis weighted;

  private final Blocks supply;
  private final Eigenproblem problem;
  private final Orthonormaliser orthonormaliser;
  private DMatrixRMaj projected = new DMatrixRMaj(0, 0);
  private @Nullable Workspace<float[]> rough;
  private double highestSeen = Double.NEGATIVE_INFINITY;

  public SearchSpace(Blocks supply) {
    this.supply = supply;
    this.problem = supply.problem;
    this.vectors = new Basis(supply);
    this.images = new Basis(supply);
    this.weighted = problem.mass == null ? vectors : new Basis(supply);
    this.orthonormaliser = new Orthonormaliser(supply, vectors, weighted);
  }

  public int blocks() {
    return vectors.blocks();
  }

  /** Returns all Ritz values, with the coordinates of their vectors. */
  public Eigenpairs ritzPairs() {
    Eigenpairs pairs = problem.isEven() ? Eigenpairs.of(projected) : Eigenpairs.ofGraded(projected, GRADED);
    highestSeen = Math.max(highestSeen, SmallArrays.largest(pairs.values, pairs.values.length));
    return pairs;
  }

  /** Returns the highest value that {@link #ritzPairs} ever gave. */
  public double highestSeen() {
    return highestSeen;
  }

  /** Returns the leading part of H of this order. */
  public DMatrixRMaj projected(int order) {
    return CommonOps_DDRM.extract(projected, 0, order, 0, order);
  }

  /** Takes over a block and adds its span, at the cost of one product. */
  void extend(Block<double[]> directions) {
    Block<double[]> v = orthonormaliser.apply(directions);
    Block<double[]> image = supply.take();
    if (rough == null) {
      problem.matrix.apply(v, image, Slices.Task.NONE);
    } else {
      rough.multiply(v, image);
    }
    vectors.add(v);
    images.add(image);
    if (problem.mass != null) {
      weighted.add(supply.weighted(v));
    }
    double[] imageSquares = image.dots(image);
    double[] squares = problem.mass == null ? SmallArrays.filled(supply.width, 1) : v.dots(v);
    for (int j = 0; j < squares.length; j++) {
      problem.matrix.sawNorm(Math.sqrt(imageSquares[j] / squares[j]));
    }

    DMatrixRMaj border = vectors.gram(image);
    int old = projected.numRows;
    DMatrixRMaj corner = CommonOps_DDRM.extract(border, old, border.numRows, 0, supply.width);
    double asymmetry = SmallArrays.symmetrise(corner) / SmallArrays.largest(squares, squares.length);
    if (problem.matrix.stored == null) {
      FastPathChecks.symmetry(problem, asymmetry / problem.matrix.norm());
    }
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
    projected = SmallArrays.congruent(projected, c);
  }

  /** Until the space is next cleared, takes its products in single precision, where the solve can use that. */
  public void roughen() {
    rough = supply.singles();
  }

  /** Whether the images are only good to single precision. */
  public boolean isRough() {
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
