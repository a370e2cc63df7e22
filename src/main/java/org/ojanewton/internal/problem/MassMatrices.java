package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.internal.factor.Envelope;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Forecast;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.operator.StoredMatrix;

/** The tests of a stored mass matrix. */
public final class MassMatrices {
  /** Scaled to unit diagonal, a matrix that was written with six digits may have eigenvalues this far below zero. */
  private static final double SLACK = 1e-5;
  /** Up to this many operations for each stored entry, a factorisation costs no more than the search below. */
  private static final double CHEAP_FACTOR = 2000;
  private static final int SEARCH_STEPS = 40;

  private MassMatrices() {}

  /**
   * Refuses a mass matrix that is clearly indefinite. One that is dear to factorise is judged by its entries and by a
   * short search for a direction of negative mass.
   */
  public static void requireSemidefinite(StoredMatrix mass) {
    if (mass.largest() == 0) {
      throw new IllegalArgumentException("the mass matrix is zero, so there are no finite eigenvalues");
    }
    double[] diagonal = mass.diagonal();
    // A row with next to no mass may hold nothing but the rounding errors of the others.
    double[] inverses = new double[diagonal.length];
    Arrays.setAll(inverses, i -> 1 / Math.sqrt(Math.max(diagonal[i], SLACK * SLACK * mass.largest())));
    for (int i = 0; i < diagonal.length; i++) {
      if (diagonal[i] * inverses[i] * inverses[i] < -SLACK) {
        throw indefinite(diagonalEntry(mass, i));
      }
    }
    boolean dominant = true;
    for (int i = 0; i < diagonal.length; i++) {
      if (mass.largestInRow(i, inverses) * inverses[i] > 1 + SLACK) {
        throw indefinite(diagonalEntry(mass, i) + ", too small for the rest of its row");
      }
      dominant &= mass.sumOfRow(i, inverses) * inverses[i] <= 2;
    }
    if (!dominant && hasNegativeDirection(mass, inverses, Workers.started())) {
      throw indefinite("it has a negative eigenvalue");
    }
  }

  private static String diagonalEntry(StoredMatrix mass, int i) {
    return "entry (" + (i + 1) + ", " + (i + 1) + ") is " + mass.original().get(i, i) + " (counting from 1)";
  }

  private static IllegalArgumentException indefinite(String evidence) {
    return new IllegalArgumentException("the mass matrix is not positive definite or semidefinite: " + evidence
        + "; for a geometric stiffness, use buckling");
  }

  /** Returns the refusal of a query that needs the top of the spectrum. */
  public static IllegalArgumentException singular() {
    return new IllegalArgumentException("the mass matrix is singular, so the largest eigenvalues are infinite; "
        + "smallest and nearest give the finite ones");
  }

  /** Returns the Cholesky factor of M in working units, or nothing if it is singular. */
  public static Optional<Factor> factor(WorkingMatrix mass, Workers workers) {
    return Pencil.of(Objects.requireNonNull(mass.stored).entries(), null, workers).definite(mass.factor, 0);
  }

  /** There is no result yet for an interrupt to return, so it is left for the solve. */
  private static boolean hasNegativeDirection(StoredMatrix mass, double[] scales, Workers workers) {
    DMatrixSparseCSC sizes = CommonOps_DSCC.diag(Arrays.stream(scales).map(scale -> 1 / scale / scale).toArray());
    Envelope band = mass.entries() instanceof DMatrixSparseCSC sparse ? new Envelope(sparse, sizes) : null;
    if (band != null && band.isNarrow()) {
      return band.definite(1, SLACK).isEmpty();
    }
    try {
      if (mass.stored() < 1 << 18 && Forecast.of(mass.entries(), null).flops() < CHEAP_FACTOR * mass.stored()) {
        return Pencil.of(mass.entries(), sizes, workers).definite(1, SLACK).isEmpty();
      }
      return meetsNegativeCurvature(mass, scales, workers);
    } catch (CancellationException e) {
      return false;
    }
  }

  /** Lanczos' recurrence on the scaled matrix: a pivot of its tridiagonal matrix is negative if a Ritz value is. */
  private static boolean meetsNegativeCurvature(StoredMatrix mass, double[] scales, Workers workers) {
    int n = scales.length;
    Columns<double[]> columns = new Columns<>(Engine.forOrder(n).doubles(), n, workers);
    ColumnProduct<double[]> product = mass.inPairs(1, columns, workers);
    double[] previous = new double[n];
    double[] current = new SplittableRandom(0).doubles(n, -1, 1).toArray();
    double[] scaled = new double[n];
    double pivot = Double.POSITIVE_INFINITY;
    for (int step = 0; step < SEARCH_STEPS && pivot > 0; step++) {
      Interrupts.check();
      double length = columns.norm(current);
      if (length < SLACK * SLACK) {
        break;
      }
      for (int i = 0; i < n; i++) {
        current[i] /= length;
        scaled[i] = scales[i] * current[i];
      }
      List<double[]> image = product.apply(List.of(scaled));
      double curvature = columns.dots(List.of(scaled), image)[0];
      pivot = curvature + SLACK - length * length / pivot;
      double[] next = previous;
      for (int i = 0; i < n; i++) {
        next[i] = scales[i] * image.get(0)[i] - curvature * current[i] - length * previous[i];
      }
      columns.release(image);
      previous = current;
      current = next;
    }
    return pivot <= 0;
  }
}
