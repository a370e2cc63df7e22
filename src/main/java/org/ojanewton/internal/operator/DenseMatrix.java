package org.ojanewton.internal.operator;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.CompensatedSum;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Gemm;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Mirror;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Triangle;
import org.ojanewton.internal.kernel.Workers;

/** A checked dense symmetric matrix. */
public final class DenseMatrix extends StoredMatrix {
  private static final int BAND = 128;
  /** Orders below this are not worth a second thread. */
  private static final int PARALLEL_ORDER = 256;

  private final DMatrixRMaj entries;
  private final @Nullable Mirror<double[]> mirror;

  private DenseMatrix(DMatrixRMaj a, Survey survey) {
    super(a, survey);
    this.entries = survey.needsCopy() ? copy(a, survey) : a;
    this.mirror = Engine.forOrder(a.numRows).doubles().mirror();
  }

  /** Checks a matrix; {@code name} is what an error calls it. */
  public static DenseMatrix of(String name, DMatrixRMaj a) {
    Survey.requireSquare(name, a);
    return new DenseMatrix(a, survey(a).checked(name, a));
  }

  private static Survey survey(DMatrixRMaj a) {
    int n = a.numRows;
    Survey[] bands = new Survey[(n + BAND - 1) / BAND];
    suited(Workers.started(), n).run(bands.length, band -> bands[band] = surveyBand(a.data, n, band * BAND));
    Survey all = new Survey(0, 0);
    for (Survey band : bands) {
      all = all.and(band);
    }
    return all;
  }

  /** Compares a band of rows with its mirror image, four columns at a time, so that both are read along rows. */
  private static Survey surveyBand(double[] a, int n, int first) {
    int rows = Math.min(BAND, n - first);
    double largest = 0;
    double asymmetry = 0;
    int j = first;
    for (; j + 4 <= n; j += 4) {
      for (int p = j * n + first, end = p + rows, q = first * n + j; p < end; p++, q += n) {
        double e0 = a[p];
        double e1 = a[p + n];
        double e2 = a[p + 2 * n];
        double e3 = a[p + 3 * n];
        boolean usual = Math.abs(e0) <= largest && Math.abs(e1) <= largest && Math.abs(e2) <= largest
            && Math.abs(e3) <= largest && e0 == a[q] && e1 == a[q + 1] && e2 == a[q + 2] && e3 == a[q + 3];
        if (!usual) {
          // Written out, since a call would make the JIT keep the loop's values in memory.
          largest = Math.max(largest, Math.max(Math.max(Math.abs(e0), Math.abs(e1)),
              Math.max(Math.abs(e2), Math.abs(e3))));
          asymmetry = Math.max(asymmetry, Math.max(Math.max(Math.abs(e0 - a[q]), Math.abs(e1 - a[q + 1])),
              Math.max(Math.abs(e2 - a[q + 2]), Math.abs(e3 - a[q + 3]))));
        }
      }
    }
    for (; j < n; j++) {
      for (int i = first; i < first + rows; i++) {
        largest = Math.max(largest, Math.abs(a[j * n + i]));
        asymmetry = Math.max(asymmetry, Math.abs(a[j * n + i] - a[i * n + j]));
      }
    }
    return new Survey(largest, asymmetry);
  }

  private static DMatrixRMaj copy(DMatrixRMaj a, Survey survey) {
    DMatrixRMaj copy = a.createLike();
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numRows; j++) {
        copy.unsafe_set(i, j, survey.copied(a.unsafe_get(i, j), a.unsafe_get(j, i)));
      }
    }
    return copy;
  }

  private static Workers suited(Workers workers, int n) {
    return n < PARALLEL_ORDER ? Workers.of(1) : workers;
  }

  @Override
  public DMatrixRMaj entries() {
    return entries;
  }

  @Override
  public long stored() {
    return (long) size() * size();
  }

  @Override
  public int longestRow() {
    return size();
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = new double[size()];
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = entries.unsafe_get(i, i);
    }
    return diagonal;
  }

  @Override
  public boolean rowReaches(int i, double size) {
    return reaches(entries.data, i * size(), (i + 1) * size(), size);
  }

  @Override
  public double largestInRow(int i, double[] weights) {
    double largest = 0;
    for (int j = 0, n = size(); j < n; j++) {
      double size = Math.abs(entries.data[i * n + j]) * weights[j];
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  @Override
  public double sumOfRow(int i, double[] weights) {
    double sum = 0;
    for (int j = 0, n = size(); j < n; j++) {
      sum += Math.abs(entries.data[i * n + j]) * weights[j];
    }
    return sum;
  }

  @Override
  double compensatedRow(int i, double[] x, int width, int j) {
    CompensatedSum sum = new CompensatedSum();
    for (int k = 0, n = size(); k < n; k++) {
      sum.add(entries.data[i * n + k], x[k * width + j]);
    }
    return sum.value();
  }

  @Override
  public int freeWidth() {
    return mirror == null ? super.freeWidth() : mirror.width();
  }

  @Override
  public int granule() {
    return mirror == null ? super.granule() : mirror.width();
  }

  /** Several strips are bound by arithmetic, of which the product with whole rows does more if it needs no padding. */
  @Override
  BlockProduct<double[]> unscaled() {
    BlockProduct<double[]> whole = product(entries.data);
    if (mirror == null) {
      return whole;
    }
    BlockProduct<double[]> mirrored = MirroredProduct.of(mirror, entries.data, size());
    return (x, y, then) -> (x.width() == mirror.width() || x.width() % Precision.GRANULE != 0 ? mirrored : whole)
        .apply(x, y, then);
  }

  @Override
  public BlockProduct<float[]> singles(double factor, Workers workers, Loans loans) {
    int n = size();
    double[] data = entries.data;
    Mirror<float[]> singleMirror = Engine.forOrder(n).floats().mirror();
    if (singleMirror != null) {
      return MirroredProduct.ofCopy(singleMirror, data, n, factor, workers, loans);
    }
    float[] copy = loans.take(float[].class, n * n);
    suited(workers, n).run((n + BAND - 1) / BAND, band -> {
      for (int e = band * BAND * n, end = Math.min(n, (band + 1) * BAND) * n; e < end; e++) {
        copy[e] = (float) (factor * data[e]);
      }
    });
    return product(copy);
  }

  @Override
  PairProduct pairs(Columns<double[]> columns, Workers workers) {
    int n = size();
    Triangle triangle = Engine.forOrder(n).triangle();
    TriangleBands bands = new TriangleBands(n, triangle.tileRows());
    List<double[]> first = columns.zeros(bands.count());
    List<double[]> second = columns.zeros(bands.count());
    double[] ones = columns.precision().filled(bands.count(), 1);
    return (x0, x1, y0, y1, then) -> {
      bands.forEach(suited(workers, n), (band, from, to) -> {
        Arrays.fill(first.get(band), 0, to, 0);
        Arrays.fill(second.get(band), 0, to, 0);
        triangle.multiplyAdd(entries.data, n, x0, x1, first.get(band), second.get(band), from, to);
      });
      Arrays.fill(y0, 0, n, 0);
      Arrays.fill(y1, 0, n, 0);
      columns.addProduct(List.of(y0), 1, first, ones);
      columns.addProduct(List.of(y1), 1, second, ones);
      columns.forEach(2, then);
    };
  }

  private <T> BlockProduct<T> product(T a) {
    int n = size();
    return (x, y, then) -> {
      Gemm<T> gemm = x.precision().gemm();
      int rows = gemm.symmetricRowsPerTask(n);
      suited(x.slices().workers(), n).run((n + rows - 1) / rows, task -> {
        int from = task * rows;
        int to = Math.min(n, from + rows);
        y.clear(from, to);
        gemm.symmetricRows(a, n, x.data(), y.data(), x.width(), from, to);
      });
      y.stream(then);
    };
  }
}
