package org.ojanewton.bench;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The product that a careful user of Spark would write without this library: one cached block of compressed rows a
 * core, a broadcast of the vector, and each block's own rows back. There is no shuffle and no object for an entry.
 */
final class RowProduct implements UnaryOperator<double[]>, AutoCloseable {
  private final JavaSparkContext context;
  private final List<Broadcast<Rows>> sources;
  private final JavaRDD<Rows> blocks;

  private static final class Rows implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    Rows(DMatrixSparseCSC a, int from, int to) {
      starts = Arrays.stream(a.col_idx, from, to + 1).map(start -> start - a.col_idx[from]).toArray();
      columns = Arrays.copyOfRange(a.nz_rows, a.col_idx[from], a.col_idx[to]);
      values = Arrays.copyOfRange(a.nz_values, a.col_idx[from], a.col_idx[to]);
    }

    double[] times(double[] x) {
      double[] y = new double[starts.length - 1];
      for (int i = 0; i < y.length; i++) {
        double sum = 0;
        for (int e = starts[i]; e < starts[i + 1]; e++) {
          sum += values[e] * x[columns[e]];
        }
        y[i] = sum;
      }
      return y;
    }
  }

  /** Sends a symmetric matrix to the executors. */
  RowProduct(JavaSparkContext context, DMatrixSparseCSC a) {
    int parts = context.defaultParallelism();
    List<Broadcast<Rows>> sent = IntStream.range(0, parts)
        .mapToObj(k -> context.broadcast(new Rows(a, a.numCols * k / parts, a.numCols * (k + 1) / parts))).toList();
    this.context = context;
    this.sources = sent;
    this.blocks = context.parallelize(IntStream.range(0, parts).boxed().toList(), parts)
        .map(k -> sent.get(k).value()).cache();
    blocks.count();
  }

  @Override
  public double[] apply(double[] x) {
    Broadcast<double[]> sent = context.broadcast(x);
    double[] y = new double[x.length];
    int at = 0;
    for (double[] rows : blocks.map(block -> block.times(sent.value())).collect()) {
      System.arraycopy(rows, 0, y, at, rows.length);
      at += rows.length;
    }
    sent.destroy();
    return y;
  }

  @Override
  public void close() {
    blocks.unpersist(true);
    sources.forEach(source -> source.destroy());
  }
}
