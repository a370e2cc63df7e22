package org.ojanewton;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.accept.Gate;
import org.ojanewton.internal.accept.Ruling;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.solver.Solution;

/** The immutable result of a solve: p eigenpairs, how good they are, and how they were found. */
public final class Eigenspace {
  private final int order;
  /** Null if there are no pairs, which only {@link Eigensolver#between} can find. */
  private final @Nullable Solution solution;
  private final Status status;
  private final boolean converged;
  private final Effort effort;

  /** How the pairs were found. */
  record Effort(long products, long vectors, List<Step> history, List<Plan> plans) {
    Effort plus(Effort other) {
      return new Effort(products + other.products, vectors + other.vectors,
          Stream.concat(history.stream(), other.history.stream()).toList(),
          Stream.concat(plans.stream(), other.plans.stream()).distinct().toList());
    }
  }

  Eigenspace(Solution solution, Effort effort) {
    this(solution.vectors().rows, solution, solution.status(), solution.converged(), effort);
  }

  private Eigenspace(int order, @Nullable Solution solution, Status status, boolean converged, Effort effort) {
    this.order = order;
    this.solution = solution;
    this.status = status;
    this.converged = converged;
    this.effort = effort;
  }

  /** Returns the result with no pairs. */
  static Eigenspace empty(int order) {
    Ruling ruling = Gate.empty();
    return new Eigenspace(order, null, ruling.status(), ruling.converged(), new Effort(0, 0, List.of(), List.of()));
  }

  /** Returns the same pairs with the effort of the solves that led to them, and with their failure if there was one. */
  Eigenspace after(List<Eigenspace> parts, @Nullable Status failure) {
    Effort all = Stream.concat(parts.stream(), Stream.of(this)).map(part -> part.effort).reduce(Effort::plus)
        .orElseThrow();
    return new Eigenspace(order, solution, failure == null ? status : failure, converged && failure == null, all);
  }

  /** Returns the eigenvalues, in the order that the call which found them names. */
  public double[] eigenvalues() {
    return solution == null ? new double[0] : solution.values().clone();
  }

  /**
   * Returns a new n x p matrix of the eigenvectors, orthonormal (in M, if there is a mass matrix), each with its
   * entry of largest magnitude positive.
   */
  public DMatrixRMaj basis() {
    return solution == null ? new DMatrixRMaj(order, 0) : solution.vectors().toEjml();
  }

  /**
   * Returns the same eigenvectors as the immutable matrix that the contracts speak of.
   *
   * @throws IllegalStateException if there are no pairs
   */
  public Matrix vectors() {
    if (solution == null) {
      throw new IllegalStateException("the result has no eigenpairs");
    }
    return solution.vectors();
  }

  /**
   * Returns one eigenvector in a new array.
   *
   * @param j its place in {@link #eigenvalues()}, from 0
   * @throws IllegalArgumentException if there is no such pair
   */
  public double[] eigenvector(int j) {
    int p = solution == null ? 0 : solution.values().length;
    if (j < 0 || j >= p) {
      throw new IllegalArgumentException("there is no eigenvector " + j + ": the result has " + p + ", counted from 0");
    }
    Matrix vectors = vectors();
    double[] vector = new double[order];
    Arrays.setAll(vector, i -> vectors.get(i, j));
    return vector;
  }

  /** Returns ‖Ax − θx‖ for each pair, or ‖Ax − θMx‖ with a mass matrix. */
  public double[] residuals() {
    return solution == null ? new double[0] : solution.residuals().clone();
  }

  /** Returns ‖XᵀX − I‖ in the Frobenius norm, or ‖XᵀMX − I‖ with a mass matrix. */
  public double orthogonality() {
    return solution == null ? 0 : solution.orthogonality();
  }

  /** Returns whether every pair passes the test of {@link Eigensolver#tolerance}. */
  public boolean converged() {
    return converged;
  }

  /**
   * Returns this result if it has converged.
   *
   * @throws IllegalStateException if it has not; the message gives the status and the largest residual
   */
  public Eigenspace requireConverged() {
    if (!converged) {
      throw new IllegalStateException("the solve did not converge: its status is " + status
          + " and its largest residual " + Arrays.stream(residuals()).max().orElse(0)
          + notes().stream().map(note -> "; " + note).collect(Collectors.joining()));
    }
    return this;
  }

  /** Returns why the solve ended. */
  public Status status() {
    return status;
  }

  /**
   * Returns whether an eigenvalue outside the result was seen to tie with one inside, so that another subspace would
   * be just as right. False is no proof that there is no tie; a certificate gives that.
   */
  public boolean tied() {
    return solution != null && solution.tied();
  }

  /** Returns sentences on what else a caller should know of this result. Their wording may change. */
  public List<String> notes() {
    return solution == null ? List.of() : solution.notes();
  }

  /** Returns the plans that the solve followed, in one line for people to read. Its wording may change. */
  public String plan() {
    return effort.plans.stream().map(Plan::toString).distinct().collect(Collectors.joining("; then "));
  }

  /** Returns the steps in the order in which they ran. */
  public List<Step> history() {
    return effort.history;
  }

  /** Returns the number of Newton steps. */
  public int newtonSteps() {
    int steps = 0;
    for (Step step : effort.history) {
      steps += step.phase() == Phase.NEWTON ? 1 : 0;
    }
    return steps;
  }

  /** Returns the number of products of A with a block, whatever its width. */
  public long products() {
    return effort.products;
  }

  /** Returns the number of vectors that A multiplied, over all those products. */
  public long vectorProducts() {
    return effort.vectors;
  }

  @Override
  public String toString() {
    return "Eigenspace[" + status + ", " + Arrays.toString(eigenvalues()) + "]";
  }
}
