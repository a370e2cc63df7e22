package org.ojanewton.spark;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.operator.PassOperator;

/** What every operator on a cluster needs for a pass. */
final class Cluster {
  /** The doubles in Spark's usual partition of 128 MB. */
  static final long PARTITION_ENTRIES = 1 << 24;

  /** Nominal seconds: to schedule a job, to read a cached entry, to multiply it by a vector, and to move a double. */
  private static final double JOB = 0.05;
  private static final double READ = 4e-9;
  private static final double MULTIPLY = 0.15e-9;
  private static final double MOVE = 8e-9;

  private Cluster() {}

  /** Returns the cost of a pass over this many entries, which moves this many doubles for each vector. */
  static PassOperator.Cost cost(JavaRDD<?> data, long entries, long moved) {
    double share = (double) entries / Math.max(1, Math.min(data.getNumPartitions(), cores(data)));
    return new PassOperator.Cost(JOB + READ * share, MULTIPLY * share + MOVE * moved);
  }

  /** Returns the cost of a product with this many entries on the driver, which two vectors already keep busy. */
  static PassOperator.Cost costOnDriver(long entries, int threads) {
    return new PassOperator.Cost(0, (READ / 2 + MULTIPLY) * entries / threads);
  }

  static void requireShapes(String name, int order, DMatrixRMaj block, DMatrixRMaj result) {
    if (block.numRows != order || result.numRows != order || result.numCols != block.numCols) {
      throw new IllegalArgumentException(name + " of order " + order + " cannot take a " + block.numRows + " x "
          + block.numCols + " block to a " + result.numRows + " x " + result.numCols + " result");
    }
  }

  static int cores(JavaRDD<?> data) {
    return data.context().defaultParallelism();
  }

  static <T> Broadcast<T> broadcast(JavaRDD<?> data, T value) {
    return JavaSparkContext.fromSparkContext(data.context()).broadcast(value);
  }
}
