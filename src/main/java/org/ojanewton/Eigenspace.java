package org.ojanewton;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.solver.Outcome;

/** The immutable result of a solve: p eigenpairs, how good they are, and how they were found. */
public final class Eigenspace {
  private final Status status;
  private final double[] eigenvalues;
  private final double[] residuals;
  private final DMatrixRMaj basis;
  private final double orthogonality;
  private final boolean tied;
  private final long products;
  private final List<Step> history;

  Eigenspace(Outcome outcome, Comparator<Double> order, List<Step> history) {
    int p = outcome.values().length;
    Integer[] places = new Integer[p];
    Arrays.setAll(places, j -> j);
    Arrays.sort(places, Comparator.comparing(j -> outcome.values()[j], order));
    this.eigenvalues = new double[p];
    this.residuals = new double[p];
    int[] columns = new int[p];
    for (int j = 0; j < p; j++) {
      columns[j] = places[j];
      eigenvalues[j] = outcome.values()[columns[j]];
      residuals[j] = outcome.residuals()[columns[j]];
    }
    this.basis = outcome.basis();
    arrange(basis, columns);
    this.status = Status.valueOf(outcome.ending().name());
    this.orthogonality = outcome.orthogonality();
    this.tied = outcome.tied();
    this.products = outcome.products();
    this.history = List.copyOf(history);
  }

  /** Puts the columns in the given order, each with its entry of largest magnitude positive. */
  private static void arrange(DMatrixRMaj basis, int[] columns) {
    int p = columns.length;
    double[] peaks = new double[p];
    for (int i = 0; i < basis.numRows; i++) {
      for (int j = 0; j < p; j++) {
        double entry = basis.unsafe_get(i, j);
        peaks[j] = Math.abs(entry) > Math.abs(peaks[j]) ? entry : peaks[j];
      }
    }
    double[] row = new double[p];
    for (int i = 0; i < basis.numRows; i++) {
      System.arraycopy(basis.data, i * p, row, 0, p);
      for (int j = 0; j < p; j++) {
        basis.unsafe_set(i, j, Math.copySign(1.0, peaks[columns[j]]) * row[columns[j]] + 0.0);
      }
    }
  }

  /**
   * Returns the eigenvalues: descending from {@code largest} and {@code refine}, ascending from {@code smallest}, and
   * by distance from {@code nearest}.
   */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /**
   * Returns a new n x p matrix of the eigenvectors, orthonormal (in M, if there is a mass matrix), each with its
   * entry of largest magnitude positive.
   */
  public DMatrixRMaj basis() {
    return basis.copy();
  }

  /** Returns ‖Ax − θx‖ for each pair, or ‖Ax − θMx‖ with a mass matrix. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** Returns ‖XᵀX − I‖ in the Frobenius norm, or ‖XᵀMX − I‖ with a mass matrix. */
  public double orthogonality() {
    return orthogonality;
  }

  /** Returns whether every pair passes the test of {@link Eigensolver#tolerance}. */
  public boolean converged() {
    return status == Status.CONVERGED;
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
    return tied;
  }

  /** Returns the steps in the order in which they ran. */
  public List<Step> history() {
    return history;
  }

  /** Returns the number of Newton steps. */
  public int newtonSteps() {
    int steps = 0;
    for (Step step : history) {
      steps += step.phase() == Phase.NEWTON ? 1 : 0;
    }
    return steps;
  }

  /** Returns the number of products of A with a block, whatever its width. */
  public long products() {
    return products;
  }

  @Override
  public String toString() {
    return "Eigenspace[" + status + ", " + Arrays.toString(eigenvalues) + "]";
  }
}
