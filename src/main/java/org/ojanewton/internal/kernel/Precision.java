package org.ojanewton.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A floating-point format with its kernels.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public abstract class Precision<T> {
  /** The unit roundoff of {@code double}. */
  public static final double U = 0x1p-53;
  /** The number of which every block's width is a multiple. */
  public static final int GRANULE = 8;

  private final Gemm<T> gemm;
  private final RowKernels<T> rows;
  private final ColumnKernels<T> columns;
  private final @Nullable Mirror<T> mirror;

  private Precision(Gemm<T> gemm, RowKernels<T> rows, ColumnKernels<T> columns, @Nullable Mirror<T> mirror) {
    this.mirror = mirror;
    this.gemm = gemm;
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the dense product. */
  public final Gemm<T> gemm() {
    return gemm;
  }

  /** Returns the dense symmetric product that reads one triangle, if the registers suit it. */
  public final @Nullable Mirror<T> mirror() {
    return mirror;
  }

  /** Returns the sparse product and the column-wise updates. */
  public final RowKernels<T> rows() {
    return rows;
  }

  final ColumnKernels<T> columns() {
    return columns;
  }

  /** Returns the unit roundoff. */
  public abstract double roundoff();

  /** Returns an array of zeros. */
  public abstract T allocate(int length);

  /** Returns the class of the arrays. */
  abstract Class<T> type();

  /** Sets entries {@code from} to {@code to - 1} to zero. */
  public abstract void clear(T array, int from, int to);

  /** Returns one entry. */
  public abstract double get(T array, int index);

  /** Rounds and stores one entry. */
  public abstract void set(T array, int index, double value);

  /** Sets entries of y, from y0 on and ys apart, to a factor times those of x, from x0 on and xs apart. */
  abstract void round(int count, double factor, double[] x, int x0, int xs, T y, int y0, int ys);

  /** The same from this format to double precision. */
  abstract void widen(int count, double factor, T x, int x0, int xs, double[] y, int y0, int ys);

  /** Returns an array that holds one value throughout. */
  public final T filled(int length, double value) {
    T array = allocate(length);
    for (int i = 0; i < length; i++) {
      set(array, i, value);
    }
    return array;
  }

  /** Stores {@code factor} times each value, and returns the array. */
  public final T store(double[] values, double factor, T array) {
    for (int i = 0; i < values.length; i++) {
      set(array, i, factor * values[i]);
    }
    return array;
  }

  /** Rounds a width up to a multiple of the granule. */
  public final int padded(int width) {
    return padded(width, GRANULE);
  }

  /** Rounds a width up to a multiple of another. */
  public static int padded(int width, int granule) {
    return (width + granule - 1) / granule * granule;
  }

  static final class Doubles extends Precision<double[]> {
    Doubles(Gemm<double[]> gemm, RowKernels<double[]> rows, ColumnKernels<double[]> columns,
        @Nullable Mirror<double[]> mirror) {
      super(gemm, rows, columns, mirror);
    }

    @Override
    public double roundoff() {
      return U;
    }

    @Override
    public double[] allocate(int length) {
      return new double[length];
    }

    @Override
    Class<double[]> type() {
      return double[].class;
    }

    @Override
    public void clear(double[] array, int from, int to) {
      Arrays.fill(array, from, to, 0.0);
    }

    @Override
    public double get(double[] array, int index) {
      return array[index];
    }

    @Override
    public void set(double[] array, int index, double value) {
      array[index] = value;
    }

    @Override
    void round(int count, double factor, double[] x, int x0, int xs, double[] y, int y0, int ys) {
      for (int i = 0, p = x0, q = y0; i < count; i++, p += xs, q += ys) {
        y[q] = factor * x[p];
      }
    }

    @Override
    void widen(int count, double factor, double[] x, int x0, int xs, double[] y, int y0, int ys) {
      for (int i = 0, p = x0, q = y0; i < count; i++, p += xs, q += ys) {
        y[q] = factor * x[p];
      }
    }
  }

  static final class Floats extends Precision<float[]> {
    Floats(Gemm<float[]> gemm, RowKernels<float[]> rows, ColumnKernels<float[]> columns,
        @Nullable Mirror<float[]> mirror) {
      super(gemm, rows, columns, mirror);
    }

    @Override
    public double roundoff() {
      return 0x1p-24;
    }

    @Override
    public float[] allocate(int length) {
      return new float[length];
    }

    @Override
    Class<float[]> type() {
      return float[].class;
    }

    @Override
    public void clear(float[] array, int from, int to) {
      Arrays.fill(array, from, to, 0.0f);
    }

    @Override
    public double get(float[] array, int index) {
      return array[index];
    }

    @Override
    public void set(float[] array, int index, double value) {
      array[index] = (float) value;
    }

    @Override
    void round(int count, double factor, double[] x, int x0, int xs, float[] y, int y0, int ys) {
      for (int i = 0, p = x0, q = y0; i < count; i++, p += xs, q += ys) {
        y[q] = (float) (factor * x[p]);
      }
    }

    @Override
    void widen(int count, double factor, float[] x, int x0, int xs, double[] y, int y0, int ys) {
      for (int i = 0, p = x0, q = y0; i < count; i++, p += xs, q += ys) {
        y[q] = factor * x[p];
      }
    }
  }
}
