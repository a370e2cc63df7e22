package org.ojanewton.spark;

import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.storage.StorageLevel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.pca.Centring;
import org.ojanewton.internal.pca.Scatter;
import org.ojanewton.internal.plan.Passes;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.pca.Covariance;

/**
 * The covariance matrix, with divisor m − 1, of m dense or sparse vectors on a cluster. It is a
 * {@link SymmetricOperator}: a product broadcasts the block, multiplies within each partition and sums up a tree.
 *
 * <p>Creating one reads only the first row. The first product checks all rows and caches them on the executors, and
 * closing frees that cache. Bad input is an {@link IllegalArgumentException} from whichever call first meets it.
 */
public final class DistributedCovariance implements Covariance, PassOperator, AutoCloseable {
  private final JavaRDD<Batch> batches;
  private final int columns;
  private volatile @Nullable Centring centring;
  private volatile boolean closed;

  private DistributedCovariance(JavaRDD<Vector> vectors, int columns) {
    this.columns = columns;
    this.batches = vectors.<Batch>mapPartitionsWithIndex((index, part) -> new Batches(index, part, columns), false)
        .setName("oja-newton rows").persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Returns the covariance of a column of vectors. */
  public static DistributedCovariance of(Dataset<?> data, String column) {
    Dataset<Row> selected = data.select(column);
    DataType type = selected.schema().fields()[0].dataType();
    if (!type.equals(SQLDataTypes.VectorType())) {
      throw new IllegalArgumentException(
          "column \"" + column + "\" must hold vectors of org.apache.spark.ml.linalg, not " + type.simpleString());
    }
    return of(selected.javaRDD().map(row -> (Vector) row.get(0)));
  }

  /** Returns the covariance of the vectors of a Scala RDD. */
  public static DistributedCovariance of(RDD<Vector> vectors) {
    return of(vectors.toJavaRDD());
  }

  /** Returns the covariance of at least two vectors of one length, with finite entries. */
  public static DistributedCovariance of(JavaRDD<Vector> vectors) {
    List<Integer> length = vectors.map(vector -> vector == null ? 0 : vector.size()).take(1);
    if (length.isEmpty()) {
      throw new IllegalArgumentException("the data has no rows");
    }
    if (length.get(0) == 0) {
      throw new IllegalArgumentException("the first row is null or has no entries");
    }
    return new DistributedCovariance(vectors, length.get(0));
  }

  @Override
  public int size() {
    return columns;
  }

  /** The plan comes before the first pass, so it takes each partition to be of the usual size. */
  @Override
  public Cost cost() {
    int parts = batches.getNumPartitions();
    long blocks = 1 + Math.min(parts, Math.round(2 * Math.sqrt(parts)));
    return Cluster.cost(batches, parts * Cluster.PARTITION_ENTRIES, blocks * columns);
  }

  /** Returns how many vectors go into each pass for p components, with no start and no stated cost. */
  public int width(int p) {
    return Math.min(size(), Passes.width(size(), p, cost(), p > 1 ? 2 : 1, Eigenproblem.room()));
  }

  /** Returns the mean of each column. It costs a pass only if no product has been made. */
  @Override
  public double[] means() {
    return centring().means();
  }

  /** Returns the variance of each column. It costs a pass only if no product has been made. */
  @Override
  public double[] variances() {
    return centring().variances();
  }

  /** Makes one pass over the data. */
  @Override
  public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
    if (block.numRows != columns || result.numRows != columns || result.numCols != block.numCols) {
      throw new IllegalArgumentException("a covariance of order " + columns + " cannot take a " + block.numRows + " x "
          + block.numCols + " block to a " + result.numRows + " x " + result.numCols + " result");
    }
    Scatter scatter = pass(block);
    centring = Centring.of(scatter.moments(), false);
    CommonOps_DDRM.divide(scatter.product(), scatter.moments().count() - 1.0, result);
  }

  /** Frees what the executors hold. */
  @Override
  public void close() {
    closed = true;
    batches.unpersist(false);
  }

  private Centring centring() {
    Centring known = centring;
    if (known == null) {
      known = Centring.of(pass(new DMatrixRMaj(columns, 1)).moments(), false);
      centring = known;
    }
    return known;
  }

  private Scatter pass(DMatrixRMaj block) {
    if (closed) {
      throw new IllegalStateException("the covariance is closed");
    }
    Broadcast<DMatrixRMaj> shared = JavaSparkContext.fromSparkContext(batches.context()).broadcast(block);
    Term sum;
    try {
      sum = batches.mapPartitions(part -> {
        Workers workers = Workers.of(TaskContext.get().cpus());
        return List.of(Term.of(part, shared.value(), workers)).iterator();
      }).treeReduce((a, b) -> a.add(b, shared.value()));
    } finally {
      shared.destroy(false);
    }
    if (!sum.fault().isEmpty()) {
      throw new IllegalArgumentException(sum.fault());
    }
    Scatter scatter = sum.scatter();
    if (scatter == null || scatter.moments().count() < 2) {
      throw new IllegalArgumentException("a variance needs at least 2 rows, but the data has fewer");
    }
    return scatter;
  }
}
