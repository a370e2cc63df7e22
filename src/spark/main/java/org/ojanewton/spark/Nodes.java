package org.ojanewton.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.ejml.data.DMatrixRMaj;
import scala.Tuple2;

/**
 * The key of each row of a matrix, and the way between blocks on the driver and vectors keyed by node.
 *
 * @param type long or string
 */
record Nodes(SparkSession session, DataType type, Keys keys) {
  private static final String NODE = "node";
  private static final String VECTOR = "vector";
  /** The numbers that one task takes from the driver. Spark warns of a task above 1000 KiB. */
  private static final int CHUNK = 50_000;

  /** Returns nodes whose keys are their indices. */
  static Nodes numbered(SparkSession session, int count) {
    return new Nodes(session, DataTypes.LongType, new Keys.Run(0, count));
  }

  /** Returns, in ascending order, the keys in two columns of one type. */
  static Nodes of(Dataset<?> edges, Column source, Column target) {
    Dataset<Row> keys = edges.select(source.as(NODE)).union(edges.select(target.as(NODE)));
    List<Row> distinct = keys.where(keys.col(NODE).isNotNull()).distinct().collectAsList();
    return new Nodes(edges.sparkSession(), keys.schema().fields()[0].dataType(),
        Keys.of(distinct.stream().map(row -> row.get(0)).toList()));
  }

  Dataset<Row> keyed(DMatrixRMaj block) {
    int count = keys.count();
    if (block.numRows != count) {
      throw new IllegalArgumentException("the vectors have " + block.numRows + " rows, but the matrix has " + count);
    }
    int w = block.numCols;
    int step = Math.max(1, CHUNK / (w + 1));
    List<Tuple2<Object[], double[]>> chunks = new ArrayList<>();
    for (int from = 0; from < count; from += step) {
      int to = Math.min(count, from + step);
      chunks.add(new Tuple2<>(IntStream.range(from, to).mapToObj(keys::key).toArray(),
          Arrays.copyOfRange(block.data, from * w, to * w)));
    }
    JavaRDD<Row> rows = JavaSparkContext.fromSparkContext(session.sparkContext()).parallelize(chunks, chunks.size())
        .flatMap(chunk -> IntStream.range(0, chunk._1().length).mapToObj(i ->
            RowFactory.create(chunk._1()[i], Vectors.dense(Arrays.copyOfRange(chunk._2(), i * w, (i + 1) * w))))
            .iterator());
    return session.createDataFrame(rows,
        new StructType().add(NODE, type, false).add(VECTOR, SQLDataTypes.VectorType(), false));
  }

  DMatrixRMaj block(Dataset<?> vectors) {
    DMatrixRMaj block = null;
    for (Row row : vectors.select(vectors.col(NODE).cast(type), vectors.col(VECTOR)).collectAsList()) {
      if (!(row.get(1) instanceof Vector vector) || (block != null && vector.size() != block.numCols)) {
        throw new IllegalArgumentException("node " + row.get(0) + " has " + row.get(1)
            + "; each needs a vector of org.apache.spark.ml.linalg, and all of one length");
      }
      int i = keys.row(row.get(0));
      if (i >= 0) {
        block = block != null ? block : new DMatrixRMaj(keys.count(), vector.size());
        System.arraycopy(vector.toArray(), 0, block.data, i * block.numCols, block.numCols);
      }
    }
    if (block == null) {
      throw new IllegalArgumentException("none of the vectors belongs to a node of this matrix");
    }
    return block;
  }
}
