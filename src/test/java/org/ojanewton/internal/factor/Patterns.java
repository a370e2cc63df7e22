package org.ojanewton.internal.factor;

import java.util.Random;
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
