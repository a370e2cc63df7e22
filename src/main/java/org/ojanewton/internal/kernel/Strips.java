package org.ojanewton.internal.kernel;

/**
 * The kernels of a sparse factor. A <em>strip</em> is a row-major matrix of {@link #WIDTH} columns that starts at some
 * offset of an array. A is always a strip; B and C are row-major with {@link #span} columns. All steps through memory
 * are thus constants, and no operand needs packing.
 */
public interface Strips {
  /** The columns of a strip. */
  int WIDTH = 8;

  /** Returns the kernels whose B and C are strips too, for a matrix of order n. */
  static Strips square(int n) {
    return Engine.forOrder(n).equals(Engine.PLAIN) ? PlainStrips.SQUARE : VectorStrips.create(WIDTH);
  }

  /** Returns the kernels that suit a block of n rows and this many columns, taken {@link #span} at a time. */
  static Strips forBlock(int n, int columns) {
    return columns == 1 || Engine.forOrder(n).equals(Engine.PLAIN) ? PlainStrips.SINGLE
        : VectorStrips.create(columns);
  }

  /** Returns the columns of B and C. */
  int span();

  /** Returns the first columns of those that {@link #gather} and {@link #scatter} move. */
  default int moved() {
    return span();
  }

  /** Adds the first {@code rows} rows of AᵀB to C, where A and B have {@code depth} rows. */
  void addTransposed(int rows, int depth, double[] a, int a0, double[] b, int b0, double[] c, int c0);

  /** The same for two B and two C; the second of each lies {@code bStep} and {@code cStep} after the first. */
  default void addTransposedTwice(int rows, int depth, double[] a, int a0, double[] b, int b0, int bStep,
      double[] c, int c0, int cStep) {
    addTransposed(rows, depth, a, a0, b, b0, c, c0);
    addTransposed(rows, depth, a, a0, b, b0 + bStep, c, c0 + cStep);
  }

  /**
   * Adds AᵀB to C, each made of consecutive strips: C has {@code rows} rows and A as many columns, and B and C have
   * {@code strips} strips. The span must be {@link #WIDTH}.
   */
  default void addProduct(int rows, int depth, int strips, double[] a, int a0, double[] b, int b0, double[] c, int c0) {
    int step = depth * WIDTH;
    for (int j = 0; j < strips; j += 2) {
      for (int i = 0; i < rows; i += WIDTH) {
        int tile = c0 + (j * rows + i) * WIDTH;
        if (j + 1 < strips) {
          addTransposedTwice(Math.min(WIDTH, rows - i), depth, a, a0 + i * depth, b, b0 + j * step, step,
              c, tile, rows * WIDTH);
        } else {
          addTransposed(Math.min(WIDTH, rows - i), depth, a, a0 + i * depth, b, b0 + j * step, c, tile);
        }
      }
    }
  }

  /** Adds AB to C, where A and C have {@code rows} rows and B, in the same array as C, has {@link #WIDTH}. */
  void add(int rows, double[] a, int a0, double[] c, int b0, int c0);

  /** Sets cᵢ to (cᵢ + Σ aₖᵢcₖ over k below i) · aᵢᵢ, for the first {@code rows} rows in ascending order. */
  void forward(int rows, double[] a, int a0, double[] c, int c0);

  /**
   * Sets cᵢ to (cᵢ + Σ aᵢₖcₖ over k above i) · aᵢᵢ, for the first {@code rows} rows in descending order. C must have
   * {@link #WIDTH} rows, the others zero.
   */
  void backward(int rows, double[] a, int a0, double[] c, int c0);

  /** Adds row i of B to row {@code index[from + i]} of C. */
  void addRows(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0);

  /** Sets row i of B to row {@code index[from + i]} of C, whose rows lie {@code stride} apart. */
  void gather(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0, int stride);

  /** The reverse of {@link #gather}. */
  void scatter(int rows, int[] index, int from, double[] b, int b0, double[] c, int c0, int stride);
}
