package org.ojanewton.spark;

import java.io.Serializable;
import java.util.Iterator;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.pca.Observations;
import org.ojanewton.internal.pca.Scatter;

/**
 * What some partitions contribute to the first product: their scatter, or a fault in their rows, or neither if they are
 * empty. A fault travels to the driver as a value, because Spark would retry a task that threw it and then bury it in
 * an exception of its own.
 */
final class Term implements Serializable {
  private static final long serialVersionUID = 1;

  final @Nullable Scatter scatter;
  final String fault;

  private Term(@Nullable Scatter scatter, String fault) {
    this.scatter = scatter;
    this.fault = fault;
  }

  /** Multiplies within one partition. */
  static Term of(Iterator<Batch> batches, DMatrixRMaj block, Workers workers) {
    Scatter scatter = null;
    while (batches.hasNext()) {
      Batch batch = batches.next();
      Observations rows = batch.rows;
      if (rows == null) {
        return new Term(null, batch.fault);
      }
      if (scatter == null) {
        scatter = new Scatter(rows, block, workers);
      } else {
        scatter.add(rows, block, workers);
      }
    }
    return new Term(scatter, "");
  }

  /** Returns the term of both sets of rows. It may reuse the storage of either. */
  Term add(Term other, DMatrixRMaj block) {
    if (!fault.isEmpty() || !other.fault.isEmpty()) {
      return fault.isEmpty() ? other : this;
    }
    if (scatter == null || other.scatter == null) {
      return scatter == null ? other : this;
    }
    scatter.add(other.scatter, block);
    return this;
  }
}
