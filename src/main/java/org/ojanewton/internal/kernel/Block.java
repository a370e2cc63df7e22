package org.ojanewton.internal.kernel;

/**
 * A mutable row-major block of vectors whose width is a multiple of {@link Precision#GRANULE}. Methods that take
 * {@code from} and {@code to} work on those rows only, so that a {@link Slices.Task} can chain them.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public record Block<T>(Precision<T> precision, Slices slices, int width, T data) {
  /** Multiplications that take as long as moving one entry through memory. */
  private static final int STREAM_COST = 8;

  /** Returns a block of zeros. */
  public static <T> Block<T> zeros(Precision<T> precision, Slices slices, int width) {
    return new Block<>(precision, slices, width, precision.allocate(Math.multiplyExact(slices.rows(), width)));
  }

  /** Returns a borrowed block with unspecified entries. */
  public static <T> Block<T> lent(Precision<T> precision, Slices slices, int width, Loans loans) {
    int length = Math.multiplyExact(slices.rows(), width);
    return new Block<>(precision, slices, width, loans.take(precision.type(), length));
  }

  /** Returns a block of no greater width on the same storage; its entries are unspecified. */
  public Block<T> narrowed(int newWidth) {
    return new Block<>(precision, slices, newWidth, data);
  }

  /** Returns the number of rows. */
  public int rows() {
    return slices.rows();
  }

  /** Runs a task that streams through a few blocks of this size. */
  public void stream(Slices.Task task) {
    slices.forEach((long) STREAM_COST * width, task);
  }

  /** Runs a task that multiplies blocks of this size by small square matrices. */
  public void compute(Slices.Task task) {
    slices.forEach((long) width * width, task);
  }

  /** Sets rows to zero. */
  public void clear(int from, int to) {
    precision.clear(data, from * width, to * width);
  }

  /** Copies rows of a block of the same width. */
  @SuppressWarnings("SuspiciousSystemArraycopy") // T is an array type
  public void copy(Block<T> x, int from, int to) {
    System.arraycopy(x.data, from * width, data, from * width, (to - from) * width);
  }

  /** Copies rows of a row-major array with k columns into the first k columns of this. */
  @SuppressWarnings("SuspiciousSystemArraycopy") // T is an array type
  public void read(T source, int k, int from, int to) {
    int rows = k == width ? to - from : 1;
    for (int i = from; i < to; i += rows) {
      System.arraycopy(source, i * k, data, i * width, rows * k);
    }
  }

  /** Copies rows of the first k columns of this into a row-major array with k columns. */
  @SuppressWarnings("SuspiciousSystemArraycopy") // T is an array type
  public void write(T target, int k, int from, int to) {
    int rows = k == width ? to - from : 1;
    for (int i = from; i < to; i += rows) {
      System.arraycopy(data, i * width, target, i * k, rows * k);
    }
  }

  /** This = this diag(a) + X diag(b). */
  public void combine(T a, Block<T> x, T b, int from, int to) {
    precision.rows().combine(data, a, x.data, b, width, from, to);
  }

  /** This += X C for a row-major C. */
  public void addProduct(Block<T> x, T c, int from, int to) {
    precision.gemm().multiplyAdd(to - from, x.width, width,
        x.data, from * x.width, x.width, 1, c, 0, width, data, from * width, width);
  }

  /** This = X C for a row-major C. */
  public void setProduct(Block<T> x, T c) {
    compute((slice, from, to) -> {
      clear(from, to);
      addProduct(x, c, from, to);
    });
  }

  /** Adds the transpose of this times Y to the row-major {@code sums}. */
  public void addGram(Block<T> y, T sums, int from, int to) {
    precision.gemm().multiplyAdd(width, to - from, y.width,
        data, from * width, 1, width, y.data, from * y.width, y.width, sums, 0, y.width);
  }

  /** Adds the inner product of each column with the same column of Y to {@code sums}. */
  public void addDots(Block<T> y, T sums, int from, int to) {
    precision.rows().dots(data, y.data, sums, width, from, to);
  }

  /** Returns the inner product of each column with the same column of Y. */
  public double[] dots(Block<T> y) {
    Sums<T> sums = new Sums<>(precision, slices, width);
    stream((slice, from, to) -> addDots(y, sums.of(slice), from, to));
    return sums.collect();
  }

  /** Returns the transpose of this times Y, row-major. */
  public double[] gram(Block<T> y) {
    Sums<T> sums = new Sums<>(precision, slices, width * y.width);
    compute((slice, from, to) -> addGram(y, sums.of(slice), from, to));
    return sums.collect();
  }

  /** Sets column j to column {@code columns[j]} of the source times {@code factors[j]}, and the rest to zero. */
  public void gather(Block<double[]> source, int[] columns, double[] factors) {
    stream((slice, from, to) -> {
      clear(from, to);
      for (int j = 0; j < columns.length; j++) {
        precision.round(to - from, factors[j], source.data, from * source.width + columns[j], source.width,
            data, from * width + j, width);
      }
    });
  }

  /** Sets column {@code columns[j]} of the target to column j times {@code factors[j]}, and the rest to zero. */
  public void scatter(Block<double[]> target, int[] columns, double[] factors) {
    stream((slice, from, to) -> {
      target.clear(from, to);
      for (int j = 0; j < columns.length; j++) {
        precision.widen(to - from, factors[j], data, from * width + j, width,
            target.data, from * target.width + columns[j], target.width);
      }
    });
  }
}
