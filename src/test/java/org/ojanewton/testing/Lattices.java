package org.ojanewton.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** Differential and quantum operators on regular lattices. */
public final class Lattices {
  private Lattices() {}

  /** Returns the Laplacian of a box of points with a fixed boundary. The first side varies fastest. */
  public static DMatrixSparseCSC grid(int... sides) {
    int n = Arrays.stream(sides).reduce(1, Math::multiplyExact);
    Assembly a = new Assembly(n);
    for (int i = 0; i < n; i++) {
      a.add(i, i, 2 * sides.length);
      int stride = 1;
      for (int side : sides) {
        if (i / stride % side > 0) {
          a.add(i, i - stride, -1);
        }
        stride *= side;
      }
    }
    return a.matrix();
  }

  /** Returns all eigenvalues of {@link #grid}, ascending. */
  public static double[] gridValues(int... sides) {
    double[] values = {0};
    for (int side : sides) {
      values = Arrays.stream(values).flatMap(sum -> IntStream.rangeClosed(1, side)
          .mapToDouble(k -> sum + Matrices.secondDifferenceValue(side, k))).toArray();
    }
    Arrays.sort(values);
    return values;
  }

  /** Returns Anderson's model on a cube at the critical disorder, 16.5. */
  public static DMatrixSparseCSC anderson(int side, long seed) {
    DMatrixSparseCSC hopping = grid(side, side, side);
    double[] potential = new Random(seed).doubles(hopping.numRows).map(t -> 16.5 * (t - 0.5) - 6).toArray();
    return new Assembly(hopping.numRows).add(1, hopping).add(1, Assembly.diagonal(potential)).matrix();
  }

  /** Returns the hopping of graphene, drawn as a wall of bricks. A periodic one needs even sides. */
  public static DMatrixSparseCSC honeycomb(int columns, int rows, boolean periodic) {
    int n = columns * rows;
    Assembly a = new Assembly(n);
    for (int i = 0; i < n; i++) {
      int x = i % columns;
      if (periodic || x + 1 < columns) {
        a.add(i, i - x + (x + 1) % columns, -1);
      }
      if ((x + i / columns) % 2 == 0 && (periodic || i + columns < n)) {
        a.add(i, (i + columns) % n, -1);
      }
    }
    return a.matrix();
  }

  /** Returns Heisenberg's ring of spins 1/2, on the states in which half of them point up. */
  public static DMatrixSparseCSC heisenberg(int sites) {
    int[] states = IntStream.range(0, 1 << sites).filter(state -> Integer.bitCount(state) == sites / 2).toArray();
    Assembly a = new Assembly(states.length);
    for (int i = 0; i < states.length; i++) {
      double energy = 0;
      for (int site = 0; site < sites; site++) {
        int bond = 1 << site | 1 << (site + 1) % sites;
        boolean opposed = Integer.bitCount(states[i] & bond) == 1;
        energy += opposed ? -0.25 : 0.25;
        if (opposed && (states[i] ^ bond) < states[i]) {
          a.add(i, Arrays.binarySearch(states, states[i] ^ bond), 0.5);
        }
      }
      a.add(i, i, energy);
    }
    return a.matrix();
  }
}
