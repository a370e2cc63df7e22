package org.ojanewton.spark;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.pca.Centring;
import org.ojanewton.internal.pca.Moments;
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
  private final Table table;

  private DistributedCovariance(Table table) {
    this.table = table;
  }

  /** Returns the covariance of a column of vectors. */
  public static DistributedCovariance of(Dataset<?> data, String column) {
    return of(Table.vectors(data, column));
  }

  /** Returns the covariance of the vectors of a Scala RDD. */
  public static DistributedCovariance of(RDD<Vector> vectors) {
    return of(vectors.toJavaRDD());
  }

  /** Returns the covariance of at least two vectors of one length, with finite entries. */
  public static DistributedCovariance of(JavaRDD<Vector> vectors) {
    return new DistributedCovariance(new Table(vectors));
  }

  @Override
  public int size() {
    return table.columns;
  }

  @Override
  public Cost cost() {
    return table.cost();
  }

  /** Returns how many vectors go into each pass for p components, with no start and no stated cost. */
  public int width(int p) {
    return Math.min(size(), Passes.width(size(), p, cost()::seconds, p > 1 ? 2 : 1, Eigenproblem.room()));
  }

  /** Returns the mean of each column. It costs a pass only if no product has been made. */
  @Override
  public double[] means() {
    return Centring.of(moments(), false).means();
  }

  /** Returns the variance of each column. It costs a pass only if no product has been made. */
  @Override
  public double[] variances() {
    return Centring.of(moments(), false).variances();
  }

  /** Makes one pass over the data. */
  @Override
  public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
    Cluster.requireShapes("a covariance", size(), block, result);
    DMatrixRMaj product = table.scatterTimes(block);
    CommonOps_DDRM.divide(product, moments().count() - 1.0, result);
  }

  /** Frees what the executors hold. */
  @Override
  public void close() {
    table.close();
  }

  private Moments moments() {
    Moments moments = table.moments();
    if (moments.count() < 2) {
      throw new IllegalArgumentException("a variance needs at least 2 rows, but the data has fewer");
    }
    return moments;
  }
}
