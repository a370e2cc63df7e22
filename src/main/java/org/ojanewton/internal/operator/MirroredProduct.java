package org.ojanewton.internal.operator;

import java.util.ArrayList;
import java.util.List;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Gemm;
import org.ojanewton.internal.kernel.Mirror;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/**
 * The product with a dense symmetric matrix by the {@link Mirror} kernel, which takes a block strip by strip. Only the
 * tiles of the lower triangle are read, each up to the end of its square on the diagonal.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
final class MirroredProduct<T> implements BlockProduct<T> {
  private final Mirror<T> mirror;
  private final T entries;
  private final int order;
  /** Whether the array holds nothing but the tiles. If not, it holds all rows. */
  private final boolean packed;
  private final TriangleBands bands;
  /** A strip of X, and the sums of each band. */
  private final List<T> strips = new ArrayList<>();

  private MirroredProduct(Mirror<T> mirror, T entries, int order, boolean packed) {
    this.mirror = mirror;
    this.entries = entries;
    this.order = order;
    this.packed = packed;
    this.bands = new TriangleBands(order, mirror.tileRows());
  }

  /** Returns the product with a row-major matrix. */
  static MirroredProduct<double[]> of(Mirror<double[]> mirror, double[] a, int n) {
    return new MirroredProduct<>(mirror, a, n, false);
  }

  /** Returns the product with a single-precision copy of the tiles of a row-major matrix, times a factor. */
  static MirroredProduct<float[]> ofCopy(Mirror<float[]> mirror, double[] a, int n, double factor, Workers workers) {
    int height = mirror.tileRows();
    float[] copy = new float[(int) ((n + height) * (n + 2L * height) / 2)];
    MirroredProduct<float[]> product = new MirroredProduct<>(mirror, copy, n, true);
    product.bands.forEach(workers, (band, from, to) -> {
      for (int row = from; row < to; row++) {
        int i = row - row % height;
        int at = product.start(i) + (row - i) * product.stride(i);
        for (int j = 0, end = Math.min(n, i + height); j < end; j++) {
          copy[at + j] = (float) (factor * a[row * n + j]);
        }
      }
    });
    return product;
  }

  private int start(int i) {
    return packed ? (int) ((long) i * (i + mirror.tileRows()) / 2) : i * order;
  }

  private int stride(int i) {
    return packed ? i + mirror.tileRows() : order;
  }

  @Override
  public void apply(Block<T> x, Block<T> y, Slices.Task then) {
    Precision<T> precision = x.precision();
    int w = mirror.width();
    for (int k = strips.size(); k <= bands.count(); k++) {
      strips.add(precision.allocate(w * (k == 0 ? order : bands.end(k - 1))));
    }
    T strip = strips.get(0);
    T ones = precision.filled(w, 1);
    for (int column = 0; column < x.width(); column += w) {
      int first = column;
      // Columns do not mix, so what a narrower last strip leaves of the one before does no harm.
      x.stream((slice, from, to) -> copy(x.data(), first, x.width(), strip, 0, w, from, to));
      bands.forEach(x.slices().workers(),
          (band, from, to) -> multiply(precision, strip, strips.get(band + 1), from, to));
      T total = strips.get(bands.count());
      y.stream((slice, from, to) -> {
        for (int band = 0; band < bands.count() - 1; band++) {
          precision.rows().combine(total, ones, strips.get(band + 1), ones, w, from, Math.min(to, bands.end(band)));
        }
        copy(total, 0, w, y.data(), first, y.width(), from, to);
      });
    }
    y.stream(then);
  }

  /** Sets Y to what these rows of the triangle, and their mirror image, give to A X. */
  private void multiply(Precision<T> precision, T x, T y, int from, int to) {
    Gemm<T> gemm = precision.gemm();
    int w = mirror.width();
    precision.clear(y, 0, to * w);
    for (int i = from; i < to; i += mirror.tileRows()) {
      int m = Math.min(mirror.tileRows(), to - i);
      int done = m == mirror.tileRows() ? i : 0;
      if (done > 0) {
        mirror.tile(i, entries, start(i), stride(i), x, y);
      } else {
        gemm.multiplyAdd(i, m, w, entries, start(i), 1, stride(i), x, i * w, w, y, 0, w);
      }
      gemm.multiplyAdd(m, i + m - done, w, entries, start(i) + done, stride(i), 1, x, done * w, w, y, i * w, w);
    }
  }

  /** Copies rows of a strip between row-major arrays, in each of which it begins at a given column. */
  @SuppressWarnings("SuspiciousSystemArraycopy") // T is an array type
  private void copy(T source, int column, int width, T target, int targetColumn, int targetWidth, int from, int to) {
    int rows = width == targetWidth ? to - from : 1;
    int length = rows * Math.min(width - column, targetWidth - targetColumn);
    for (int i = from; i < to; i += rows) {
      System.arraycopy(source, i * width + column, target, i * targetWidth + targetColumn, length);
    }
  }
}
