package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.Canonical;

/** The matrix α(A + Aᵀ)/2, for an A with known entries. They are scaled and symmetrised as they are read. */
final class ScaledEntries implements Scaled {
  /** A dense sum is cut into pieces of this length, which shortens its error bound as well. */
  private static final int TILE = 64;

  final DMatrix entries;
  final double alpha;
  final Workers workers;
  /** The rows in compressed form, unless the matrix is too full for that. */
  final @Nullable SparseRows rows;
  /** The rows that hold a nonzero entry. */
  final BitSet occupied = new BitSet();
  /** A diagonal that lies above this matrix and above its negative, even with all entries made positive. */
  final double[] diagonalBound;
  private final int exponent;

  /** Takes entries in a form of {@link Canonical}, from which 2 to the {@code removed} has been taken out. */
  ScaledEntries(DMatrix entries, int removed, boolean negate, Workers workers) {
    int own = Scaled.exponent(Blocks.largest(entries instanceof DMatrixSparseCSC sparse
        ? DMatrixRMaj.wrap(sparse.nz_length, 1, sparse.nz_values) : (DMatrixRMaj) entries));
    this.entries = entries;
    this.alpha = Math.scalb(negate ? -1.0 : 1.0, -own);
    this.exponent = own + removed;
    this.workers = workers;
    this.rows = SparseRows.of(entries, alpha, workers);
    this.diagonalBound = charge(weights());
  }

  static ScaledEntries identity(int n, Workers workers) {
    return new ScaledEntries(CommonOps_DSCC.identity(n), 0, false, workers);
  }

  int size() {
    return entries.getNumRows();
  }

  boolean isDiagonal() {
    return entries instanceof DMatrixSparseCSC sparse && sparse.nz_length <= size();
  }

  /** Returns about 1/√|aᵢᵢ|, or less where the diagonal is small beside the rest of its row. */
  private double[] weights() {
    double[] diagonal = Blocks.vector(size(), i -> Math.abs(alpha * entries.unsafe_get(i, i)));
    double[] sizes = diagonal.clone();
    Canonical.forEach(entries, (i, k, value) -> {
      double entry = Math.abs(alpha * value);
      if (entry > sizes[i]) {
        sizes[i] = Math.max(sizes[i], entry * Math.min(1, entry / diagonal[k]));
      }
    });
    return Blocks.vector(size(), i -> 1 / Math.max(Math.sqrt(sizes[i]), 0x1p-200));
  }

  private double[] charge(double[] weights) {
    double[] sums = new double[size()];
    boolean[] nonzero = new boolean[size()];
    Canonical.forEach(entries, (i, k, value) -> {
      if (value != 0) {
        double half = Math.abs(alpha / 2 * value);
        sums[i] += half * weights[k];
        sums[k] += half * weights[i];
        nonzero[i] = true;
        nonzero[k] = true;
      }
    });
    for (int i = 0; i < nonzero.length; i++) {
      occupied.set(i, nonzero[i]);
    }
    return Blocks.vector(size(), i -> Rounding.above(sums[i] / weights[i]));
  }

  @Override
  public int exponent() {
    return exponent;
  }

  @Override
  public double productError() {
    return 0;
  }

  @Override
  public Image times(DMatrixRMaj block) {
    Image image = rows != null ? rows.compensatedTimes(block) : denseTimes(block);
    if (!(Blocks.norm(block) <= Rounding.HUGE)) {
      image.error().fill(Double.POSITIVE_INFINITY);
    }
    return image;
  }

  private Image denseTimes(DMatrixRMaj block) {
    DMatrixRMaj absolute = Blocks.absolute(block);
    DMatrixRMaj value = block.createLike();
    DMatrixRMaj sizes = block.createLike();
    int pieces = (size() + TILE - 1) / TILE;
    workers.run(pieces, strip -> denseStrip(strip * TILE, block, absolute, value.data, sizes.data));
    double gamma = Rounding.gamma(Math.min(TILE, size()) + pieces + 1L);
    return new Image(value, Blocks.like(sizes, at -> Rounding.above(gamma * sizes.data[at])));
  }

  private void denseStrip(int top, DMatrixRMaj block, DMatrixRMaj absolute, double[] value, double[] sizes) {
    double[] a = ((DMatrixRMaj) entries).data;
    double half = alpha / 2;
    int n = size();
    int p = block.numCols;
    int height = Math.min(TILE, n - top);
    double[] tile = new double[height * TILE];
    double[] absoluteTile = new double[height * TILE];
    double[] piece = new double[height * p];
    for (int left = 0; left < n; left += TILE) {
      int depth = Math.min(TILE, n - left);
      for (int i = 0; i < height; i++) {
        for (int k = 0; k < depth; k++) {
          double entry = half * a[(top + i) * n + left + k] + half * a[(left + k) * n + top + i];
          tile[i * TILE + k] = entry;
          absoluteTile[i * TILE + k] = Math.abs(entry);
        }
      }
      Arrays.fill(piece, 0);
      Products.multiplyAdd(height, depth, p, new Panel(tile, 0, TILE), new Panel(block.data, left * p, p),
          new Panel(piece, 0, p));
      for (int at = 0; at < piece.length; at++) {
        value[top * p + at] += piece[at];
      }
      Products.multiplyAdd(height, depth, p, new Panel(absoluteTile, 0, TILE), new Panel(absolute.data, left * p, p),
          new Panel(sizes, top * p, p));
    }
  }
}
