package org.ojanewton.internal.factor;

import static org.ojanewton.internal.kernel.Strips.WIDTH;

import java.util.Arrays;

/**
 * The upper trapezoid of some rows of a symmetric matrix, stored as the kernels read it. The rows are cut into panels
 * of {@link #HEIGHT}, and each panel into strips, from the one that holds its first diagonal entry onward. What lies
 * below the diagonal has no meaning.
 */
final class Trapezoid {
  /** Rows of a panel: as many strips of this height as cover its diagonal fit the first-level cache. */
  static final int HEIGHT = 64;
  /** The strips that cover the diagonal of a full panel. */
  static final int TILES = HEIGHT / WIDTH;
  /** An array too large for the collector to move starts 16 bytes into a cache line; this entry starts the next. */
  static final int ALIGNED = 6;

  final double[] data;
  final int offset;
  final int rows;
  final int strips;

  Trapezoid(double[] data, int offset, int rows, int strips) {
    this.data = data;
    this.offset = offset;
    this.rows = rows;
    this.strips = strips;
  }

  /** Returns the strips that hold this many columns. */
  static int stripsFor(int columns) {
    return (columns + WIDTH - 1) / WIDTH;
  }

  /** Returns the entries that a trapezoid takes. */
  static long length(int rows, int strips) {
    long full = rows / HEIGHT;
    return WIDTH * (HEIGHT * (full * strips - TILES * full * (full - 1) / 2) + rows % HEIGHT * (strips - TILES * full));
  }

  int panels() {
    return (rows + HEIGHT - 1) / HEIGHT;
  }

  int height(int panel) {
    return Math.min(HEIGHT, rows - panel * HEIGHT);
  }

  /** Returns the strip after the last that holds a diagonal entry of a panel. */
  int afterDiagonal(int panel) {
    return panel * TILES + stripsFor(height(panel));
  }

  /** Returns where a strip of a panel starts. */
  int start(int panel, int strip) {
    return offset + HEIGHT * WIDTH * (panel * strips - TILES / 2 * panel * (panel - 1))
        + (strip - panel * TILES) * height(panel) * WIDTH;
  }

  void clear(int panel) {
    Arrays.fill(data, start(panel, panel * TILES), start(panel, strips), 0);
  }

  int index(int row, int column) {
    return start(row / HEIGHT, column / WIDTH) + row % HEIGHT * WIDTH + column % WIDTH;
  }
}
