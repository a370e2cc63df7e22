package org.ojanewton.internal.solver;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;

/** Helpers for the small matrices and index lists that describe blocks. */
final class Small {
  private Small() {}

  /** Returns the indices from {@code from} to {@code to - 1}. */
  static int[] range(int from, int to) {
    int[] indices = new int[to - from];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = from + i;
    }
    return indices;
  }

  /** Returns the indices that sort the keys, lowest first; equal keys keep their order. */
  static int[] ascending(double[] keys) {
    Integer[] boxed = new Integer[keys.length];
    Arrays.setAll(boxed, i -> i);
    Arrays.sort(boxed, Comparator.comparingDouble(i -> keys[i]));
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> boxed[i]);
    return order;
  }

  static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  static double[] roots(double[] squares) {
    double[] roots = new double[squares.length];
    for (int j = 0; j < roots.length; j++) {
      roots[j] = Math.sqrt(squares[j]);
    }
    return roots;
  }

  /** Returns the largest of the first {@code count} entries. */
  static double largest(double[] values, int count) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < count; j++) {
      largest = Math.max(largest, values[j]);
    }
    return largest;
  }

  /** Replaces a square matrix by its symmetric part, and returns the largest change of an entry. */
  static double symmetrise(DMatrixRMaj a) {
    double change = 0;
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < i; j++) {
        double mean = (a.get(i, j) + a.get(j, i)) / 2;
        change = Math.max(change, Math.abs(a.get(i, j) - mean));
        a.set(i, j, mean);
        a.set(j, i, mean);
      }
    }
    return change;
  }

  /** Returns the Frobenius distance between the identity and the leading part of order p of a Gram matrix. */
  static double distanceFromIdentity(double[] gram, int stride, int p) {
    double squares = 0;
    for (int i = 0; i < p; i++) {
      for (int j = 0; j < p; j++) {
        double defect = gram[i * stride + j] - (i == j ? 1 : 0);
        squares += defect * defect;
      }
    }
    return Math.sqrt(squares);
  }
}
