package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A multiple of a dense or sparse square matrix, read line by line. It shares the arrays of the matrix. */
final class Term {
  private static final int TILE = 32;

  final int size;
  final double weight;
  final double[] values;
  private final int[] start;
  /** The position of each value in its line; null if the matrix is dense. */
  private final int @Nullable [] indices;

  private Term(int size, double weight, double[] values, int[] start, int @Nullable [] indices) {
    this.size = size;
    this.weight = weight;
    this.values = values;
    this.start = start;
    this.indices = indices;
  }

  /** Returns terms whose sum is exactly (A + Aᵀ)/2: A itself if it is symmetric, and else the two halves. */
  static List<Term> symmetricPart(DMatrix a) {
    Term whole = of(a);
    return whole.isSymmetric() ? List.of(whole) : List.of(whole.times(0.5), whole.transposed().times(0.5));
  }

  static Term of(DMatrix a) {
    int n = a.getNumRows();
    if (a instanceof DMatrixSparseCSC sparse) {
      return new Term(n, 1, sparse.nz_values, sparse.col_idx, sparse.nz_rows);
    }
    int[] start = new int[n + 1];
    Arrays.setAll(start, i -> i * n);
    return new Term(n, 1, ((DMatrixRMaj) a).data, start, null);
  }

  Term times(double factor) {
    return new Term(size, weight * factor, values, start, indices);
  }

  boolean isDense() {
    return indices == null;
  }

  int start(int line) {
    return start[line];
  }

  int end(int line) {
    return start[line + 1];
  }

  /** Returns the position in its line of {@code values[at]}. */
  int index(int line, int at) {
    return indices == null ? at - start[line] : indices[at];
  }

  double diagonal(int line) {
    if (indices == null) {
      return weight * values[start[line] + line];
    }
    double sum = 0;
    for (int at = start[line]; at < start[line + 1]; at++) {
      sum += indices[at] == line ? values[at] : 0;
    }
    return weight * sum;
  }

  /** Subtracts the product of a line with a row-major block X from the same row of R. */
  void subtractLineTimes(int line, double[] x, double[] r, int width) {
    int j = 0;
    for (; j + 4 <= width; j += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int at = start[line], end = start[line + 1]; at < end; at++) {
        double entry = weight * values[at];
        int source = index(line, at) * width + j;
        s0 += entry * x[source];
        s1 += entry * x[source + 1];
        s2 += entry * x[source + 2];
        s3 += entry * x[source + 3];
      }
      r[line * width + j] -= s0;
      r[line * width + j + 1] -= s1;
      r[line * width + j + 2] -= s2;
      r[line * width + j + 3] -= s3;
    }
    for (; j < width; j++) {
      double sum = 0;
      for (int at = start[line], end = start[line + 1]; at < end; at++) {
        sum += weight * values[at] * x[index(line, at) * width + j];
      }
      r[line * width + j] -= sum;
    }
  }

  /** A sparse matrix whose lines are not sorted may pass for asymmetric, which costs only time. */
  private boolean isSymmetric() {
    if (indices == null) {
      return isDenseSymmetric();
    }
    int[] next = Arrays.copyOf(start, size);
    for (int i = 0; i < size; i++) {
      Interrupts.check();
      // The earlier lines have matched the entries before next[i].
      for (int at = next[i]; at < start[i + 1]; at++) {
        int j = indices[at];
        if (j != i) {
          int mirror = next[j]++;
          if (j < i || mirror >= start[j + 1] || indices[mirror] != i || values[mirror] != values[at]) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean isDenseSymmetric() {
    for (int from = 0; from < size; from += TILE) {
      Interrupts.check();
      for (int j = from; j < size; j++) {
        for (int i = from; i < Math.min(j, from + TILE); i++) {
          if (values[i * size + j] != values[j * size + i]) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private Term transposed() {
    int[] starts = start;
    int[] lines = null;
    if (indices != null) {
      starts = new int[size + 1];
      lines = new int[start[size]];
      for (int at = 0; at < start[size]; at++) {
        starts[indices[at] + 1]++;
      }
      for (int i = 0; i < size; i++) {
        starts[i + 1] += starts[i];
      }
    }
    int[] next = starts.clone();
    double[] moved = new double[start[size]];
    for (int i = 0; i < size; i++) {
      Interrupts.check();
      for (int at = start[i]; at < start[i + 1]; at++) {
        int to = next[index(i, at)]++;
        moved[to] = values[at];
        if (lines != null) {
          lines[to] = i;
        }
      }
    }
    return new Term(size, weight, moved, starts, lines);
  }
}
