package org.ojanewton.internal.factor;

import java.util.Arrays;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;

/** Subtracts a finished supernode's share of UᵀSU from a later supernode. It holds one thread's workspace. */
final class Updater {
  private static final int CHUNK = 192;

  private final Panels panels;
  private final Supernodes layout;
  /** The column in the target's panel of each pivot of the source's tail. */
  private final int[] columns;
  private final double[] multipliers;
  private final double[] product;

  Updater(Panels panels, int longestTail) {
    this.panels = panels;
    this.layout = panels.layout;
    int rows = Math.min(Supernodes.MAX_WIDTH, longestTail);
    this.columns = new int[longestTail];
    this.multipliers = new double[rows * Supernodes.MAX_WIDTH];
    this.product = new double[rows * Math.min(CHUNK, longestTail)];
  }

  /** Updates the one supernode that owns the pivots from {@code tail[from]} up to {@code tail[to]}. */
  void update(int source, int from, int to) {
    int[] tail = layout.tail[source];
    int target = layout.owner[tail[from]];
    int column = -1;
    for (int at = from; at < tail.length; at++) {
      column = layout.column(target, tail[at], column + 1);
      columns[at] = column;
    }
    int width = layout.width(source);
    int stride = layout.stride(source);
    int rows = to - from;
    double[] panel = panels.values[source];
    for (int k = 0; k < width; k++) {
      double sign = panels.negative[layout.first[source] + k] ? 1 : -1;
      for (int i = 0; i < rows; i++) {
        multipliers[i * width + k] = sign * panel[k * stride + width + from + i];
      }
    }
    Panel left = new Panel(multipliers, 0, width);
    int targetStride = layout.stride(target);
    for (int begin = from; begin < tail.length; begin += CHUNK) {
      int length = Math.min(CHUNK, tail.length - begin);
      Panel right = new Panel(panel, width + begin, stride);
      if (consecutive(from, rows) && consecutive(begin, length)) {
        Products.multiplyAdd(rows, width, length, left, right,
            new Panel(panels.values[target], columns[from] * targetStride + columns[begin], targetStride));
      } else {
        Arrays.fill(product, 0, rows * length, 0);
        Products.multiplyAdd(rows, width, length, left, right, new Panel(product, 0, length));
        scatter(target, from, rows, begin, length);
      }
    }
  }

  private boolean consecutive(int from, int length) {
    return columns[from + length - 1] - columns[from] == length - 1;
  }

  private void scatter(int target, int from, int rows, int begin, int length) {
    double[] panel = panels.values[target];
    int stride = layout.stride(target);
    for (int i = 0; i < rows; i++) {
      int row = columns[from + i] * stride;
      for (int j = Math.max(0, from + i - begin); j < length; j++) {
        panel[row + columns[begin + j]] += product[i * length + j];
      }
    }
  }
}
