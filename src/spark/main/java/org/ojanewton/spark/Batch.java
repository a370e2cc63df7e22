package org.ojanewton.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.pca.Observations;

/**
 * Consecutive rows of a partition, packed for the kernels, or else what is wrong with them. Like all that travels or is
 * cached it is not a record, which Spark's Kryo cannot serialise.
 */
final class Batch implements Serializable {
  private static final long serialVersionUID = 1;

  final @Nullable Observations rows;
  final String fault;

  private Batch(@Nullable Observations rows, String fault) {
    this.rows = rows;
    this.fault = fault;
  }

  static Batch of(Observations rows) {
    return new Batch(rows, "");
  }

  static Batch faulty(String fault) {
    return new Batch(null, fault);
  }
}
