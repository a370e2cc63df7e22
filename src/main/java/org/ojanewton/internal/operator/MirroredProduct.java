package org.ojanewton.internal.operator;

import java.util.ArrayList;
import java.util.List;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Gemm;
import org.ojanewton.internal.kernel.Loans;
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
  /** The sums of each band but the last, which adds to Y itself. */
  private final List<T> sums = new ArrayList<>();
  /** A strip of X and one of Y, for blocks of another width. */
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
  static MirroredProduct<float[]> ofCopy(Mirror<float[]> mirror, double[] a, int n, double factor, Workers workers,
      Loans loans) {
    int height = mirror.tileRows();
    float[] copy = loans.take(float[].class, (int) ((n + height) * (n + 2L * height) / 2));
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
    int w = mirror.width();
    if (x.width() == w) {
      applyToStrip(x, y, then);
      return;
    }
    while (strips.size() < 2) {
      strips.add(x.precision().allocate(w * order));
    }
    Block<T> in = new Block<>(x.precision(), x.slices(), w, strips.get(0));
    Block<T> out = new Block<>(x.precision(), x.slices(), w, strips.get(1));
    for (int column = 0; column < x.width(); column += w) {
      int first = column;
      // Columns do not mix, so what a narrower last strip leaves of the one before does no harm.
      x.stream((slice, from, to) -> copy(x, first, in, 0, from, to));
      applyToStrip(in, out, (slice, from, to) -> copy(out, 0, y, first, from, to));
    }
    y.stream(then);
  }

  private void applyToStrip(Block<T> x, Block<T> y, Slices.Task then) {
    Precision<T> precision = x.precision();
    int w = mirror.width();
    int last = bands.count() - 1;
    while (sums.size() < last) {
      sums.add(precision.allocate(w * bands.end(sums.size())));
    }
    bands.forEach(x.slices().workers(),
        (band, from, to) -> multiply(precision, x.data(), band == last ? y.data() : sums.get(band), from, to));
    T ones = precision.filled(w, 1);
    y.stream((slice, from, to) -> {
      for (int band = 0; band < last; band++) {
        precision.rows().combine(y.data(), ones, sums.get(band), ones, w, from, Math.min(to, bands.end(band)));
      }
      then.run(slice, from, to);
    });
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

  /** Copies rows of a strip between blocks, in each of which it begins at a given column. */
  @SuppressWarnings("SuspiciousSystemArraycopy") // T is an array type
  private void copy(Block<T> source, int column, Block<T> target, int targetColumn, int from, int to) {
    int length = Math.min(source.width() - column, target.width() - targetColumn);
    for (int i = from; i < to; i++) {
      System.arraycopy(source.data(), i * source.width() + column, target.data(), i * target.width() + targetColumn,
          length);
    }
  }
}
