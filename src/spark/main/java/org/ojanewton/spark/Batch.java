package org.ojanewton.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.pca.Observations;

/** Consecutive rows of a partition, packed for the kernels, or else what is wrong with them. */
record Batch(@Nullable Observations rows, String fault) implements Serializable {

  static Batch of(Observations rows) {
    return new Batch(rows, "");
  }

  static Batch faulty(String fault) {
    return new Batch(null, fault);
  }
}
