package org.ojanewton.internal.operator;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Workers;

/**
 * An operator whose product is a pass over remote data, with a cost of its own whatever the width of the block. The
 * plan weighs that against the cost of each vector.
 */
public interface PassOperator extends SymmetricOperator {

  /**
   * The seconds of a pass, and of each vector in it. These are estimates from counts or the caller's word, never
   * timings, so the same input always gets the same plan.
   */
  record Cost(double pass, double vector) {
    /** Refuses a cost that is negative or not finite. */
    public Cost {
      for (double seconds : new double[] {pass, vector}) {
        if (!(seconds >= 0 && seconds < Double.POSITIVE_INFINITY)) {
          throw new IllegalArgumentException("a cost in seconds must be finite and at least 0, not " + seconds);
        }
      }
    }

    /** Returns the seconds of a product with this many vectors. */
    public double seconds(int width) {
      return pass + width * vector;
    }
  }

  /** What the solver would otherwise read from the entries: the diagonal, and the size of each row. */
  interface Outline {
    /** Returns a(i,i). */
    double diagonal(int i);

    /** Returns the sum of the magnitudes in row i, or entry i of another diagonal D with |A| ⪯ D. */
    double sumOfRow(int i);

    /** Returns the largest magnitude of an entry. */
    double largest();
  }

  /** Returns what a product costs, for the solver's plan. */
  Cost cost();

  /** Multiplies with no more than these threads on this machine. */
  default void multiply(DMatrixRMaj block, DMatrixRMaj result, Workers workers) {
    multiply(block, result);
  }

  /** Multiplies by any operator, on these threads as far as it is the library's own. */
  static void multiply(SymmetricOperator a, DMatrixRMaj block, DMatrixRMaj result, Workers workers) {
    if (a instanceof PassOperator passes) {
      passes.multiply(block, result, workers);
    } else if (a instanceof StoredMatrix stored) {
      stored.multiply(block, result, workers);
    } else {
      a.multiply(block, result);
    }
  }

  /** Returns the outline of the entries for the solver, if it is known. */
  default @Nullable Outline outline() {
    return null;
  }

  /** Whether it is symmetric by construction, so that the solver need not spend a pass on a probe. */
  default boolean isChecked() {
    return true;
  }

  /**
   * Returns an operator with the cost that a caller states for it. A stored matrix has no passes, and is returned as it
   * is.
   *
   * @throws IllegalArgumentException if a cost is negative or not finite
   */
  static SymmetricOperator stated(SymmetricOperator a, double pass, @Nullable Double vector) {
    PassOperator known = a instanceof PassOperator passes ? passes : null;
    Cost cost = new Cost(pass, vector != null ? vector : known != null ? known.cost().vector() : 0);
    return a instanceof StoredMatrix ? a : new PassOperator() {
      @Override
      public Cost cost() {
        return cost;
      }

      @Override
      public @Nullable Outline outline() {
        return known == null ? null : known.outline();
      }

      @Override
      public boolean isChecked() {
        return known != null && known.isChecked();
      }

      @Override
      public int size() {
        return a.size();
      }

      @Override
      public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
        a.multiply(block, result);
      }

      @Override
      public void multiply(DMatrixRMaj block, DMatrixRMaj result, Workers workers) {
        PassOperator.multiply(a, block, result, workers);
      }
    };
  }
}
