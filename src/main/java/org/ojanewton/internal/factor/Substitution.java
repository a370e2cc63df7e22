package org.ojanewton.internal.factor;

import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;

/**
 * Solves with UᵀSU by forward and back substitution. For each supernode the rows that it touches are gathered, so
 * that all but small triangles on the diagonal are block products.
 */
final class Substitution implements Factor {
  private static final int BLOCK_ROWS = 8;

  private final Panels panels;
  private final Supernodes layout;
  private final int longestTail;

  /** Takes over a factor, inverts its diagonal entries and negates the others. */
  Substitution(Panels panels) {
    this.panels = panels;
    this.layout = panels.layout;
    this.longestTail = layout.longestTail();
    for (int s = 0; s < layout.count; s++) {
      double[] panel = panels.values[s];
      for (int at = 0; at < panel.length; at++) {
        panel[at] = -panel[at];
      }
      for (int at = 0; at < panel.length; at += layout.stride(s) + 1) {
        panel[at] = -1 / panel[at];
      }
    }
  }

  @Override
  public int negatives() {
    return panels.negatives();
  }

  @Override
  public long entries() {
    return java.util.Arrays.stream(panels.values).mapToLong(panel -> panel.length).sum();
  }

  @Override
  public double perturbation() {
    return negatives() == 0 ? 0x1p-50 : 0x1p-36;
  }

  @Override
  public void solve(double[] block, int width) {
    double[] work = new double[Math.min(layout.size, Supernodes.MAX_WIDTH + longestTail) * width];
    for (int s = 0; s < layout.count; s++) {
      gather(s, block, width, work);
      forward(s, work, width);
      scatter(s, layout.stride(s), work, block, width);
    }
    for (int s = layout.count - 1; s >= 0; s--) {
      gather(s, block, width, work);
      backward(s, work, width);
      scatter(s, layout.width(s), work, block, width);
    }
  }

  /** Applies the supernode's part of SU⁻ᵀ. */
  private void forward(int s, double[] work, int columns) {
    int width = layout.width(s);
    int stride = layout.stride(s);
    double[] panel = panels.values[s];
    Panel solved = new Panel(work, 0, columns);
    for (int from = 0; from < width; from += BLOCK_ROWS) {
      int to = Math.min(width, from + BLOCK_ROWS);
      if (from > 0) {
        Products.transposedMultiplyAdd(to - from, from, columns, new Panel(panel, from, stride), solved,
            new Panel(work, from * columns, columns));
      }
      for (int i = from; i < to; i++) {
        finishRow(work, columns, i, from, i, panel, i, stride, panel[i * stride + i]);
      }
    }
    Products.transposedMultiplyAdd(stride - width, width, columns, new Panel(panel, width, stride), solved,
        new Panel(work, width * columns, columns));
    for (int i = 0; i < width; i++) {
      if (panels.negative[layout.first[s] + i]) {
        finishRow(work, columns, i, i, i, panel, 0, 0, -1);
      }
    }
  }

  /** Applies the supernode's part of U⁻¹. */
  private void backward(int s, double[] work, int columns) {
    int width = layout.width(s);
    int stride = layout.stride(s);
    double[] panel = panels.values[s];
    for (int to = width; to > 0; to -= BLOCK_ROWS) {
      int from = Math.max(0, to - BLOCK_ROWS);
      Products.multiplyAdd(to - from, stride - to, columns, new Panel(panel, from * stride + to, stride),
          new Panel(work, to * columns, columns), new Panel(work, from * columns, columns));
      for (int i = to - 1; i >= from; i--) {
        finishRow(work, columns, i, i + 1, to, panel, i * stride, 1, panel[i * stride + i]);
      }
    }
  }

  /** Adds to row i each row k of a range times {@code panel[offset + k * step]}, and then scales it. */
  private static void finishRow(double[] work, int columns, int i, int from, int to, double[] panel, int offset,
      int step, double scale) {
    int j = 0;
    for (; j + 4 <= columns; j += 4) {
      int at = i * columns + j;
      double s0 = work[at];
      double s1 = work[at + 1];
      double s2 = work[at + 2];
      double s3 = work[at + 3];
      for (int k = from; k < to; k++) {
        double multiplier = panel[offset + k * step];
        int source = k * columns + j;
        s0 += multiplier * work[source];
        s1 += multiplier * work[source + 1];
        s2 += multiplier * work[source + 2];
        s3 += multiplier * work[source + 3];
      }
      work[at] = s0 * scale;
      work[at + 1] = s1 * scale;
      work[at + 2] = s2 * scale;
      work[at + 3] = s3 * scale;
    }
    for (; j < columns; j++) {
      double sum = work[i * columns + j];
      for (int k = from; k < to; k++) {
        sum += panel[offset + k * step] * work[k * columns + j];
      }
      work[i * columns + j] = sum * scale;
    }
  }

  private void gather(int s, double[] block, int columns, double[] work) {
    int stride = layout.stride(s);
    for (int i = 0; i < stride; i++) {
      System.arraycopy(block, layout.order[layout.pivot(s, i)] * columns, work, i * columns, columns);
    }
  }

  private void scatter(int s, int rows, double[] work, double[] block, int columns) {
    for (int i = 0; i < rows; i++) {
      System.arraycopy(work, i * columns, block, layout.order[layout.pivot(s, i)] * columns, columns);
    }
  }
}
