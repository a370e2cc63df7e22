package org.ojanewton.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** Seeded graphs, as adjacency matrices, and their Laplacians. */
public final class Graphs {
  private static final int LINKS = 5;
  private static final double SHARE_AT_HOME = 0.9;
  private static final int NEIGHBOURS = 10;

  private Graphs() {}

  /** Returns a network with power-law degrees. Vertex i is in community i mod {@code communities}. */
  public static DMatrixSparseCSC social(int n, int communities, long seed) {
    Random random = new Random(seed);
    double[] popularity = IntStream.rangeClosed(1, n / communities).mapToDouble(k -> Math.pow(k, -0.7)).toArray();
    for (int k = 1; k < popularity.length; k++) {
      popularity[k] += popularity[k - 1];
    }
    Assembly links = new Assembly(n);
    for (int i = 0; i < n; i++) {
      for (int link = 0; link < LINKS; link++) {
        int community = random.nextDouble() < SHARE_AT_HOME ? i % communities : random.nextInt(communities);
        int found = Arrays.binarySearch(popularity, random.nextDouble() * popularity[popularity.length - 1]);
        int j = (found < 0 ? -found - 1 : found) * communities + community;
        links.add(i, j, i == j ? 0 : 1);
      }
    }
    return unweighted(links);
  }

  /** Returns the graph that joins each of n points on a noisy Swiss roll to its ten nearest. */
  public static DMatrixSparseCSC neighbours(int n, long seed) {
    Random random = new Random(seed);
    double[][] points = new double[n][];
    for (int i = 0; i < n; i++) {
      double angle = Math.PI * (1.5 + 3 * random.nextDouble());
      double[] exact = {angle * Math.cos(angle), 21 * random.nextDouble(), angle * Math.sin(angle)};
      points[i] = Arrays.stream(exact).map(coordinate -> coordinate + 0.05 * random.nextGaussian()).toArray();
    }
    int[] byHeight = IntStream.range(0, n).boxed().sorted(Comparator.comparingDouble(i -> points[i][1]))
        .mapToInt(i -> i).toArray();
    double[][] sorted = Arrays.stream(byHeight).mapToObj(i -> points[i].clone()).toArray(double[][]::new);
    Assembly links = new Assembly(n);
    for (int i = 0; i < n; i++) {
      for (int j : nearest(sorted, i)) {
        links.add(byHeight[i], byHeight[j], 1);
      }
    }
    return unweighted(links);
  }

  /** Walks away from point i in both directions, until the height alone is too far. */
  private static int[] nearest(double[][] sorted, int i) {
    int[] nearest = new int[NEIGHBOURS];
    double[] squares = new double[NEIGHBOURS];
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int j = i + direction; j >= 0 && j < sorted.length; j += direction) {
        double dx = sorted[j][0] - sorted[i][0];
        double dy = sorted[j][1] - sorted[i][1];
        double dz = sorted[j][2] - sorted[i][2];
        if (dy * dy > squares[0]) {
          break;
        }
        double square = dx * dx + dy * dy + dz * dz;
        for (int k = 0; k < NEIGHBOURS && square < squares[k]; k++) {
          if (k > 0) {
            squares[k - 1] = squares[k];
            nearest[k - 1] = nearest[k];
          }
          squares[k] = square;
          nearest[k] = j;
        }
      }
    }
    return nearest;
  }

  private static DMatrixSparseCSC unweighted(Assembly links) {
    DMatrixSparseCSC a = links.matrix();
    Arrays.fill(a.nz_values, 1);
    return a;
  }

  /** Returns the graph with each weight multiplied by a random factor within {@code change} of 1. */
  public static DMatrixSparseCSC reweighted(DMatrixSparseCSC adjacency, double change, long seed) {
    Random random = new Random(seed);
    Assembly a = new Assembly(adjacency.numRows);
    Assembly.forLower(adjacency, (i, j, weight) -> a.add(i, j, weight * (1 + random.nextDouble(-change, change))));
    return a.matrix();
  }

  /** Returns D - A, where D holds the degrees. */
  public static DMatrixSparseCSC laplacian(DMatrixSparseCSC adjacency) {
    return new Assembly(adjacency.numRows).add(1, Assembly.diagonal(degrees(adjacency))).add(-1, adjacency).matrix();
  }

  /** Returns the Laplacian scaled to a unit diagonal. */
  public static DMatrixSparseCSC normalisedLaplacian(DMatrixSparseCSC adjacency) {
    return Assembly.scaled(laplacian(adjacency),
        Arrays.stream(degrees(adjacency)).map(degree -> 1 / Math.sqrt(degree)).toArray());
  }

  private static double[] degrees(DMatrixSparseCSC a) {
    return IntStream.range(0, a.numCols)
        .mapToDouble(j -> Arrays.stream(a.nz_values, a.col_idx[j], a.col_idx[j + 1]).sum()).toArray();
  }
}
