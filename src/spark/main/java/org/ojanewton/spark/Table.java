package org.ojanewton.spark;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.storage.StorageLevel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.pca.Centring;
import org.ojanewton.internal.pca.Crew;
import org.ojanewton.internal.pca.Moments;
import org.ojanewton.internal.pca.Scatter;

/**
 * Vectors on a cluster, and the products with their scatter matrix Σ(x − μ)(x − μ)ᵀ. The first pass checks and caches
 * the rows, and finds their moments beside its product. Later passes centre on those.
 */
final class Table implements AutoCloseable {
  final int columns;

  private final JavaRDD<Batch> batches;
  private @Nullable Moments moments;
  private @Nullable Broadcast<Moments> sharedMoments;
  private boolean closed;

  /** Reads only the first row. */
  Table(JavaRDD<Vector> vectors) {
    List<Integer> length = vectors.map(vector -> vector == null ? 0 : vector.size()).take(1);
    if (length.isEmpty()) {
      throw new IllegalArgumentException("the data has no rows");
    }
    int n = length.get(0);
    if (n == 0) {
      throw new IllegalArgumentException("the first row is null or has no entries");
    }
    this.columns = n;
    this.batches = vectors.<Batch>mapPartitionsWithIndex((index, part) -> new Batches(index, part, n), false)
        .setName("oja-newton rows").persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Returns a column of vectors. */
  static JavaRDD<Vector> vectors(Dataset<?> data, String column) {
    Dataset<Row> selected = data.select(column);
    DataType type = selected.schema().fields()[0].dataType();
    if (!type.equals(SQLDataTypes.VectorType())) {
      throw new IllegalArgumentException(
          "column \"" + column + "\" must hold vectors of org.apache.spark.ml.linalg, not " + type.simpleString());
    }
    return selected.javaRDD().map(row -> (Vector) row.get(0));
  }

  /** The plan comes before the first pass, so it takes each partition to be of the usual size. */
  PassOperator.Cost cost() {
    int parts = batches.getNumPartitions();
    // One block out, and about √P through each of the tree's two levels.
    long blocks = 1 + Math.min(parts, Math.round(2 * Math.sqrt(parts)));
    return Cluster.cost(batches, parts * Cluster.PARTITION_ENTRIES, blocks * columns);
  }

  /** Returns the statistics of the columns. It costs a pass only if no product has been made. */
  synchronized Moments moments() {
    return moments != null ? moments : firstPass(new DMatrixRMaj(columns, 1)).moments();
  }

  /** Makes one pass: it broadcasts the block, multiplies within each partition and sums up a tree. */
  synchronized DMatrixRMaj scatterTimes(DMatrixRMaj block) {
    Broadcast<Moments> known = sharedMoments;
    if (known == null) {
      return firstPass(block).product();
    }
    return pass(block, shared -> batches
        .mapPartitions(part -> List.of(product(part, known.value(), shared.value())).iterator())
        .treeReduce((sum, other) -> {
          CommonOps_DDRM.addEquals(sum, other);
          return sum;
        }));
  }

  private Scatter firstPass(DMatrixRMaj block) {
    Term sum = pass(block, shared -> batches
        .mapPartitions(part -> List.of(Term.of(part, shared.value(), workers())).iterator())
        .treeReduce((a, b) -> a.add(b, shared.value())));
    if (sum.scatter == null) {
      throw new IllegalArgumentException(sum.fault.isEmpty() ? "the data has no rows" : sum.fault);
    }
    // Refuses a table that is out of range here, and not in a task.
    Centring.of(sum.scatter.moments(), false);
    moments = sum.scatter.moments();
    sharedMoments = Cluster.broadcast(batches, moments);
    return sum.scatter;
  }

  private <T> T pass(DMatrixRMaj block, Function<Broadcast<DMatrixRMaj>, T> job) {
    if (closed) {
      throw new IllegalStateException("the covariance is closed");
    }
    Broadcast<DMatrixRMaj> shared = Cluster.broadcast(batches, block);
    try {
      return job.apply(shared);
    } finally {
      shared.destroy();
    }
  }

  private static DMatrixRMaj product(Iterator<Batch> part, Moments moments, DMatrixRMaj block) {
    Centring centring = Centring.of(moments, false);
    DMatrixRMaj sum = block.createLike();
    part.forEachRemaining(batch -> {
      if (batch.rows == null) {
        throw new IllegalStateException("the data changed between passes: " + batch.fault);
      }
      batch.rows.centred(centring, Crew.steady(workers())).addScatterTimes(block, sum);
    });
    return sum;
  }

  private static Workers workers() {
    return Workers.of(TaskContext.get().cpus());
  }

  @Override
  public synchronized void close() {
    closed = true;
    batches.unpersist(false);
    if (sharedMoments != null) {
      sharedMoments.destroy();
      sharedMoments = null;
    }
  }
}
