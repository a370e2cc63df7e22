package org.ojanewton.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A seeded random graph, with some loops and repeated edges. Node i is in group i mod {@code groups}, so neighbours do
 * not have nearby numbers. Nine edges in ten stay within their group, and the rest go anywhere.
 */
public record Communities(int nodes, long count, int groups) implements Serializable {

  /** Returns the columns "source" and "target". */
  public Dataset<Row> edges(SparkSession spark) {
    return spark.createDataFrame(spark.sparkContext().range(0, count, 1, 2).toJavaRDD()
        .map(e -> RowFactory.create((long) e % nodes, target((long) e))),
        new StructType().add("source", DataTypes.LongType).add("target", DataTypes.LongType));
  }

  /** Returns the matrix on one machine. */
  public DMatrixSparseCSC normalizedLaplacian() {
    long[] places = LongStream.range(0, count).flatMap(e -> {
      long i = e % nodes;
      long j = target(e);
      return e < nodes ? LongStream.of(i * nodes + j, j * nodes + i, i * nodes + i)
          : LongStream.of(i * nodes + j, j * nodes + i);
    }).toArray();
    Arrays.sort(places);
    DMatrixSparseCSC a = new DMatrixSparseCSC(nodes, nodes, places.length);
    for (int e = 0; e < places.length; e++) {
      if (e == 0 || places[e] != places[e - 1]) {
        a.nz_rows[a.nz_length++] = (int) (places[e] % nodes);
        a.col_idx[(int) (places[e] / nodes) + 1] = a.nz_length;
      }
    }
    for (int j = 0; j < nodes; j++) {
      for (int e = a.col_idx[j]; e < a.col_idx[j + 1]; e++) {
        a.nz_values[e] = a.nz_rows[e] == j ? 1 : -1 / Math.sqrt(degree(a, j) * degree(a, a.nz_rows[e]));
      }
    }
    return a;
  }

  private static double degree(DMatrixSparseCSC a, int node) {
    return a.col_idx[node + 1] - a.col_idx[node] - 1;
  }

  private long target(long edge) {
    SplittableRandom random = new SplittableRandom(edge);
    return random.nextInt(10) == 0 ? random.nextInt(nodes)
        : (long) random.nextInt(nodes / groups) * groups + edge % nodes % groups;
  }
}
