package org.ojanewton.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.kernel.RankTwo;
import org.ojanewton.internal.kernel.Workers;

/**
 * The reduction of a symmetric matrix A to the tridiagonal QᵀAQ, from its last row up. Each reflection reads the lower
 * triangle once, in a pass that also finishes the one before it. Rows below A, its border C, come out as CQ.
 */
final class Householder {
  /** A sum of squares below this may have lost digits to underflow. */
  static final double UNSAFE_SQUARE = 1e-280;
  /** From this order a pass repays a second thread. */
  private static final int SHARED_ORDER = 256;
  /** The reflections that are applied together, and about the most columns that a thread takes at a time. */
  private static final int GROUP = 40;
  private static final int COLUMNS = 96;

  /** The tridiagonal matrix, times the scale. */
  final double[] diagonal;
  final double[] couplings;
  /** The power of two that brings the largest entry near 1. */
  final double scale;

  private final int order;
  private final int padded;
  /**
   * Row k ends as the vector u of the reflection I − uuᵀ on the first k coordinates. The border follows from
   * {@link #padded} on.
   */
  private final double[][] rows;

  /** Reduces the leading part of this order. The columns of the border are the last ones of that part. */
  Householder(DMatrixRMaj a, int order, DMatrixRMaj border, RankTwo kernel, Workers workers) {
    this.order = order;
    this.padded = endOfBlock(order - 1);
    this.diagonal = new double[order];
    this.couplings = new double[order];
    this.rows = new double[padded + border.numRows + border.numRows % 2][];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double size = Math.abs(a.unsafe_get(i, j));
        largest = size > largest ? size : largest;
      }
    }
    this.scale = Math.scalb(1.0, -Math.getExponent(largest));
    for (int i = 0; i < order + order % 2; i++) {
      double[] row = new double[endOfBlock(i)];
      for (int j = 0, end = i < order ? Math.min(order, row.length) : 0; j < end; j++) {
        row[j] = scale * a.unsafe_get(i, j);
      }
      rows[i] = row;
    }
    for (int i = 0; padded + i < rows.length; i++) {
      rows[padded + i] = new double[padded];
      if (i < border.numRows) {
        System.arraycopy(border.data, i * border.numCols, rows[padded + i], order - border.numCols, border.numCols);
      }
    }
    reduce(kernel, workers);
  }

  private static int endOfBlock(int i) {
    return (i / RankTwo.BLOCK + 1) * RankTwo.BLOCK;
  }

  /** Returns the first rows of CQ, transposed and row-major. */
  double[] border(int count) {
    double[] columns = new double[order * count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < order; j++) {
        columns[j * count + i] = rows[padded + i][j];
      }
    }
    return columns;
  }

  /** Multiplies a matrix, given by its rows, by Q. */
  void transform(double[][] z) {
    double[] parts = new double[z[0].length];
    for (int k = 2; k < order; k++) {
      Interrupts.check();
      double[] u = rows[k];
      Arrays.fill(parts, 0);
      for (int i = 0; i < k; i += 2) {
        addTwo(parts, u[i], z[i], u[i + 1], z[i + 1]);
      }
      for (int i = 0; i < k; i += 2) {
        subtractFromTwo(z[i], u[i], z[i + 1], u[i + 1], parts);
      }
    }
  }

  /** The same for a large order. A group of reflections takes two products, and a small triangular solve between. */
  void transform(DMatrixRMaj z, Workers workers) {
    int p = z.numCols;
    int tasks = 2 * (p / (2 * COLUMNS) + 1);
    for (int first = 2; first < order; first += GROUP) {
      Interrupts.check();
      int count = Math.min(GROUP, order - first);
      int length = first + count;
      DMatrixRMaj group = new DMatrixRMaj(count, length);
      for (int b = 0; b < count; b++) {
        System.arraycopy(rows[first + b], 0, group.data, b * length, first + b);
      }
      DMatrixRMaj upright = CommonOps_DDRM.transpose(group, null);
      DMatrixRMaj gram = SmallArrays.times(group, upright);
      // Each reflection sees what those before it have subtracted.
      double[][] mix = SmallArrays.zeros(count, count);
      for (int b = 0; b < count; b++) {
        mix[b][b] = -1;
        for (int c = 0; c < b; c++) {
          SmallArrays.add(mix[b], -gram.get(b, c), mix[c], c + 1);
        }
      }
      DMatrixRMaj mixed = SmallArrays.times(upright, new DMatrixRMaj(mix));
      workers.run(tasks, task -> {
        int from = Math.min(p, Precision.padded(p * task / tasks, Precision.GRANULE));
        int width = Math.min(p, Precision.padded(p * (task + 1) / tasks, Precision.GRANULE)) - from;
        Panel columns = new Panel(z.data, from, p);
        Panel parts = new Panel(new double[count * width], 0, width);
        Products.multiplyAdd(count, length, width, new Panel(group.data, 0, length), columns, parts);
        Products.multiplyAdd(length, count, width, new Panel(mixed.data, 0, count), parts, columns);
      });
    }
  }

  private void reduce(RankTwo kernel, Workers workers) {
    RankTwo.Vectors x = new RankTwo.Vectors(rows.length);
    double[] v = x.v();
    double[] w = x.w();
    double[] u = x.u();
    double[] image = x.image();
    for (int k = order - 1; k >= 0; k--) {
      Interrupts.check();
      double[] row = rows[k];
      for (int j = 0; j <= k; j++) {
        row[j] -= v[k] * w[j] + w[k] * v[j];
      }
      diagonal[k] = row[k];
      if (k == 0) {
        break;
      }
      couplings[k - 1] = toReflection(row, k);
      System.arraycopy(row, 0, u, 0, k + 1);
      // The finished row may share its pair or its block with active ones, and must not change again.
      double last = v[k];
      v[k] = 0;
      w[k] = 0;
      if (k < SHARED_ORDER) {
        pass(kernel, x, 0, k, k);
      } else {
        sharedPass(kernel, x, k, workers);
      }
      for (int i = padded; i < rows.length; i += 2) {
        rows[i][k] -= w[i] * last;
        rows[i + 1][k] -= w[i + 1] * last;
        kernel.twoRows(rows[i], rows[i + 1], i, x, 0, k);
        w[i] = image[i];
        w[i + 1] = image[i + 1];
      }
      double along = SmallArrays.dot(u, image, k) / 2;
      for (int j = 0; j < k; j++) {
        v[j] = u[j];
        w[j] = image[j] - along * u[j];
      }
    }
  }

  private void pass(RankTwo kernel, RankTwo.Vectors x, int from, int to, int active) {
    for (int i = from; i < to; i += 2) {
      kernel.twoRows(rows[i], rows[i + 1], i, x, endOfBlock(i) - RankTwo.BLOCK, Math.min(active, endOfBlock(i)));
    }
  }

  /** Cuts the triangle into two parts of equal area, whatever the threads. The upper one has sums of its own. */
  private void sharedPass(RankTwo kernel, RankTwo.Vectors x, int active, Workers workers) {
    int cut = endOfBlock((int) (active / Math.sqrt(2)) - RankTwo.BLOCK / 2);
    RankTwo.Vectors upper = x.withSums(cut);
    Arrays.fill(x.image(), 0, cut, 0);
    workers.run(2, part -> pass(kernel, part == 0 ? x : upper, part == 0 ? cut : 0, part == 0 ? active : cut, active));
    SmallArrays.add(x.image(), 1, upper.image(), cut);
  }

  /** Turns the first k entries of a row into the reflection that clears all but the last, and returns what that is. */
  private static double toReflection(double[] row, int k) {
    double rest = SmallArrays.dot(row, row, k - 1);
    double last = row[k - 1];
    boolean clear = rest < UNSAFE_SQUARE;
    Arrays.fill(row, clear ? 0 : k, row.length, 0);
    if (clear) {
      return last;
    }
    double length = Math.copySign(Math.sqrt(rest + last * last), last);
    row[k - 1] += length;
    double normaliser = 1 / Math.sqrt(length * row[k - 1]);
    for (int j = 0; j < k; j++) {
      row[j] *= normaliser;
    }
    return -length;
  }

  private static void subtractFromTwo(double[] x, double a, double[] z, double b, double[] y) {
    for (int j = 0; j < y.length; j++) {
      double part = y[j];
      x[j] -= a * part;
      z[j] -= b * part;
    }
  }

  private static void addTwo(double[] y, double a, double[] x, double b, double[] z) {
    for (int j = 0; j < y.length; j++) {
      y[j] += a * x[j] + b * z[j];
    }
  }
}
