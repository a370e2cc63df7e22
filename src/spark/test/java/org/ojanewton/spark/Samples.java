package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;

/** Seeded rows, and their analysis on one machine. */
final class Samples {
  private Samples() {}

  /** Returns dense rows whose column j has standard deviation 1/√(j + 1). */
  static List<Vector> dense(int rows, int columns, double mean) {
    Random random = new Random(1);
    return Stream.generate(() -> {
      double[] row = new double[columns];
      for (int j = 0; j < columns; j++) {
        row[j] = mean + random.nextGaussian() / Math.sqrt(j + 1);
      }
      return Vectors.dense(row);
    }).limit(rows).toList();
  }

  /** Returns word counts by Zipf's law, and in the last column a time stamp with a large mean. */
  static List<Vector> sparse(int rows, int columns) {
    Random random = new Random(2);
    return Stream.generate(() -> {
      TreeMap<Integer, Double> row = new TreeMap<>();
      for (int word = 0; word < 30; word++) {
        row.merge((int) Math.pow(columns, random.nextDouble()) - 1, 1.0, Double::sum);
      }
      row.put(columns - 1, 1e12 + random.nextInt(8));
      return Vectors.sparse(columns, row.keySet().stream().mapToInt(Integer::intValue).toArray(),
          row.values().stream().mapToDouble(Double::doubleValue).toArray());
    }).limit(rows).toList();
  }

  /** Asserts that components are those that a single machine finds for these rows. */
  static void assertSameAsLocal(List<Vector> rows, PrincipalComponents actual) {
    PrincipalComponents expected = Pca.of(table(rows)).fit(actual.variances().length);
    assertTrue(expected.converged() && actual.converged());
    assertArrayEquals(expected.variances(), actual.variances(), 1e-12 * expected.variances()[0]);
    assertArrayEquals(expected.explainedRatios(), actual.explainedRatios(), 1e-12);
    assertArrayEquals(expected.loadings().data, actual.loadings().data, 1e-8);
  }

  private static DMatrix table(List<Vector> rows) {
    DMatrixSparseTriplet table = new DMatrixSparseTriplet(
        rows.size(), rows.get(0).size(), rows.stream().mapToInt(Vector::numActives).sum());
    for (int i = 0; i < rows.size(); i++) {
      for (int j : rows.get(i).toSparse().indices()) {
        table.addItem(i, j, rows.get(i).apply(j));
      }
    }
    return DConvertMatrixStruct.convert(table, (DMatrixSparseCSC) null);
  }
}
