package org.ojanewton.cli;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseTriplet;
import org.ojanewton.internal.operator.Canonical;

/** The matrices of an undirected graph, from its symmetric matrix of weights W and its degrees D. */
enum Graph {
  ADJACENCY("adjacency matrix"),
  /** D − W. */
  LAPLACIAN("Laplacian"),
  /** D^(−1/2) (D − W) D^(−1/2), with a row of zeros for a node that has no neighbour. */
  NORMALIZED("normalised Laplacian");

  private final String noun;

  Graph(String noun) {
    this.noun = noun;
  }

  String noun() {
    return noun;
  }

  /** Returns this matrix, in the kind of storage that the weights have. A loop has no part in a Laplacian. */
  DMatrix matrix(DMatrix weights) {
    if (this == ADJACENCY) {
      return weights;
    }
    int n = weights.getNumRows();
    double[] degrees = new double[n];
    Canonical.forEach(weights, (i, j, weight) -> {
      SharedOptions.require(this == LAPLACIAN || i == j || weight >= 0,
          "a normalised Laplacian needs weights that are not negative");
      degrees[j] += i == j ? 0 : weight;
    });
    SharedOptions.require(Arrays.stream(degrees).allMatch(Double::isFinite),
        "the weights of a node add up to infinity");
    double[] roots = Arrays.stream(degrees).map(degree -> this == LAPLACIAN ? 1 : Math.sqrt(degree)).toArray();
    DMatrix result = weights instanceof DMatrixRMaj ? new DMatrixRMaj(n, n) : new DMatrixSparseTriplet(n, n, n);
    Canonical.Visitor put = result instanceof DMatrixSparseTriplet sparse ? sparse::addItem : result::unsafe_set;
    Canonical.forEach(weights, (i, j, weight) -> {
      if (i != j && weight != 0) {
        put.visit(i, j, -weight / (roots[i] * roots[j]));
      }
    });
    IntStream.range(0, n).forEach(i -> put.visit(i, i, this == LAPLACIAN ? degrees[i] : Math.signum(degrees[i])));
    return Canonical.of(result);
  }

  /**
   * The counts of a graph.
   *
   * @param edges those between two nodes, with a weight that is not zero
   */
  record Census(int nodes, long edges, int loops, int components) {
    static Census of(DMatrix weights) {
      int n = weights.getNumRows();
      int[] parent = IntStream.range(0, n).toArray();
      long[] edges = {0};
      Canonical.forEach(weights, (i, j, weight) -> {
        if (i < j && weight != 0) {
          edges[0]++;
          int root = root(parent, i);
          parent[root(parent, j)] = root;
        }
      });
      return new Census(n, edges[0], (int) IntStream.range(0, n).filter(i -> weights.get(i, i) != 0).count(),
          (int) IntStream.range(0, n).filter(i -> parent[i] == i).count());
    }

    private static int root(int[] parent, int node) {
      int at = node;
      while (parent[at] != at) {
        parent[at] = parent[parent[at]];
        at = parent[at];
      }
      return at;
    }

    String describe(Graph form) {
      return "a graph of " + Result.counted(nodes, "node") + " and " + Result.counted(edges, "edge") + " in "
          + Result.counted(components, "component")
          + (loops == 0 ? "" : ", with " + Result.counted(loops, "loop") + (form == ADJACENCY ? "" : " left out"));
    }
  }
}
