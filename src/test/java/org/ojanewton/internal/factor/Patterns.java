package org.ojanewton.internal.factor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Sparse symmetric matrices for the tests of factors and certificates. */
public final class Patterns {
  private Patterns() {}

  /** Returns the matrix with a constant diagonal and −1 between the neighbours of a grid. */
  public static DMatrixSparseCSC grid(int rows, int columns, double diagonal) {
    int n = rows * columns;
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(n, n, 5 * n);
    for (int i = 0; i < n; i++) {
      a.addItem(i, i, diagonal);
      if (i % columns > 0) {
        a.addItem(i, i - 1, -1);
        a.addItem(i - 1, i, -1);
      }
      if (i >= columns) {
        a.addItem(i, i - columns, -1);
        a.addItem(i - columns, i, -1);
      }
    }
    return DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null);
  }

  /** Returns the Laplacian of a graph whose edges are listed as pairs. Loops are dropped, and repeats add up. */
  static DMatrixSparseCSC laplacian(int n, List<int[]> edges) {
    List<Map<Integer, Double>> columns = Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(n).toList();
    for (int[] edge : edges) {
      for (int end = 0; end < 2; end++) {
        columns.get(edge[end]).merge(edge[end], 1.0, Double::sum);
        columns.get(edge[end]).merge(edge[1 - end], -1.0, Double::sum);
      }
    }
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(n, n, n + 2 * edges.size());
    for (int j = 0; j < n; j++) {
      for (Map.Entry<Integer, Double> entry : columns.get(j).entrySet()) {
        a.addItem(entry.getKey(), j, entry.getValue());
      }
    }
    return DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null);
  }

  /** Returns the edges of a box of nodes, each a clique of some rows that are joined to all those of its neighbours. */
  static List<int[]> box(int x, int y, int z, int rows) {
    List<int[]> edges = new ArrayList<>();
    for (int v = 0; v < x * y * z; v++) {
      for (int w : new int[] {v, v % z > 0 ? v - 1 : -1, v / z % y > 0 ? v - z : -1, v - y * z}) {
        for (int pair = 0; w >= 0 && pair < rows * rows; pair++) {
          edges.add(new int[] {v * rows + pair / rows, w * rows + pair % rows});
        }
      }
    }
    return edges;
  }

  /** Returns the Laplacian of a box, at times with a hub, with holes, with loose rows or in a random order. */
  static DMatrixSparseCSC mesh(Random random) {
    int rows = 1 + random.nextInt(3);
    int z = 1 + random.nextInt(10);
    int y = 2 + random.nextInt(30 / rows);
    int x = 1 + 1500 / (rows * y * z);
    int n = x * y * z * rows + (random.nextBoolean() ? 0 : random.nextInt(300));
    List<int[]> edges = box(x, y, z, rows);
    if (random.nextInt(3) == 0) {
      edges.removeIf(edge -> random.nextInt(3) == 0);
    }
    if (random.nextInt(3) == 0) {
      random.ints(n / 4, 0, n).forEach(v -> edges.add(new int[] {0, v}));
    }
    List<Integer> names = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    if (random.nextBoolean()) {
      Collections.shuffle(names, random);
    }
    return laplacian(n, edges.stream().map(edge -> new int[] {names.get(edge[0]), names.get(edge[1])}).toList());
  }

  /** Stores the nonzero entries of a dense matrix. */
  public static DMatrixSparseCSC sparse(DMatrixRMaj a) {
    return DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
  }

  /** Returns a matrix with a zero diagonal and entries ±1: a random graph, at times with hubs or cliques. */
  static DMatrixRMaj graph(int n, Random random) {
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    double density = Math.pow(n, -1.3 * random.nextDouble());
    int hubs = random.nextInt(3);
    int clique = 1 + random.nextInt(4);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        if (j < hubs || i / clique == j / clique || random.nextDouble() < density) {
          a.set(i, j, random.nextBoolean() ? 1 : -1);
          a.set(j, i, a.get(i, j));
        }
      }
    }
    return a;
  }
}
