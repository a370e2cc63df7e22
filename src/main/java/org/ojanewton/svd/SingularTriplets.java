package org.ojanewton.svd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.Eigenspace;
import org.ojanewton.Status;
import org.ojanewton.Step;
import org.ojanewton.internal.dense.SmallArrays;

/** The immutable result of a truncated SVD: p values σ with vectors u and v such that Av = σu and Aᵀu = σv. */
public final class SingularTriplets {
  private final Triplets triplets;
  private final double[] residuals;
  private final Status status;
  private final boolean converged;
  private final boolean tied;
  private final String plan;
  private final List<Step> history;
  private final long products;
  private final long vectorProducts;

  /** Brings triplets of B to the caller's matrix, units and order. */
  SingularTriplets(Forms b, Solves.Answer answer, boolean descending, Solves solves) {
    Triplets found = answer.triplets();
    int p = found.values().length;
    int[] order = IntStream.range(0, p).map(j -> descending ? j : p - 1 - j).toArray();
    DMatrixRMaj left = b.isFlipped() ? found.right() : found.left();
    DMatrixRMaj right = b.isFlipped() ? found.left() : found.right();
    double[] peaks = new double[p];
    for (int e = 0; e < right.getNumElements(); e++) {
      peaks[e % p] = Math.abs(right.data[e]) > Math.abs(peaks[e % p]) ? right.data[e] : peaks[e % p];
    }
    this.residuals = arranged(answer.residuals(), order, b.exponent());
    this.triplets = new Triplets(arranged(left, order, peaks), arranged(found.values(), order, b.exponent()),
        arranged(right, order, peaks));
    this.status = answer.status();
    this.converged = answer.converged();
    this.tied = answer.tied();
    this.plan = solves.plans.stream().distinct().collect(Collectors.joining("; then "));
    this.history = solves.results.stream().flatMap(result -> result.history().stream()).toList();
    this.products = solves.results.stream().mapToLong(Eigenspace::products).sum();
    this.vectorProducts = solves.results.stream().mapToLong(Eigenspace::vectorProducts).sum();
    if (Arrays.stream(triplets.values()).anyMatch(Double::isInfinite)) {
      throw new IllegalArgumentException("the singular values overflow double precision; scale the matrix down");
    }
  }

  private static double[] arranged(double[] values, int[] order, int exponent) {
    return Arrays.stream(SmallArrays.pick(values, order)).map(value -> Math.scalb(value, exponent)).toArray();
  }

  private static DMatrixRMaj arranged(DMatrixRMaj vectors, int[] order, double[] signs) {
    DMatrixRMaj arranged = vectors.createLike();
    for (int i = 0; i < vectors.numRows; i++) {
      for (int j = 0; j < order.length; j++) {
        arranged.unsafe_set(i, j, Math.copySign(1, signs[order[j]]) * vectors.unsafe_get(i, order[j]) + 0.0);
      }
    }
    return arranged;
  }

  /** Returns the singular values, in the order that the call which found them names. */
  public double[] singularValues() {
    return triplets.values().clone();
  }

  /** Returns a new m x p matrix U of orthonormal left vectors. */
  public DMatrixRMaj left() {
    return triplets.left().copy();
  }

  /** Returns a new n x p matrix V of orthonormal right vectors, each with its entry of largest magnitude positive. */
  public DMatrixRMaj right() {
    return triplets.right().copy();
  }

  /** Returns the larger of ‖Av − σu‖ and ‖Aᵀu − σv‖ for each triplet. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** Returns the larger of ‖UᵀU − I‖ and ‖VᵀV − I‖ in the Frobenius norm. */
  public double orthogonality() {
    return triplets.orthogonality();
  }

  /** Returns whether the symmetric solve that gave these triplets converged, and their own residuals bear it out. */
  public boolean converged() {
    return converged;
  }

  /**
   * Returns this result if it has converged.
   *
   * @throws IllegalStateException if it has not
   */
  public SingularTriplets requireConverged() {
    if (!converged) {
      throw new IllegalStateException("the solve did not converge: its status is " + status
          + " and its largest residual " + SmallArrays.largest(residuals, residuals.length));
    }
    return this;
  }

  /** Returns why the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns whether a value outside the result was seen to tie with one inside, as {@link Eigenspace#tied}. */
  public boolean tied() {
    return tied;
  }

  /** Returns sentences on what else a caller should know of this result. Their wording may change. */
  public List<String> notes() {
    return status != Status.STALLED ? List.of() : List.of("the residuals stopped short of the tolerance, as with an "
        + "operator that is noisier than it, or with tiny values of a matrix that is too large to be made dense");
  }

  /** Returns the symmetric solves and their plans, in one line for people to read. Its wording may change. */
  public String plan() {
    return plan;
  }

  /** Returns the steps of those solves in the order in which they ran. Each residual is that of its own solve. */
  public List<Step> history() {
    return history;
  }

  /** Returns the number of block products in those solves. Each is worth at most one with A and one with Aᵀ. */
  public long products() {
    return products;
  }

  /** Returns the number of vectors in those products. */
  public long vectorProducts() {
    return vectorProducts;
  }

  @Override
  public String toString() {
    return "SingularTriplets[" + status() + ", " + Arrays.toString(triplets.values()) + "]";
  }
}
