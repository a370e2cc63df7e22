package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

/** A scaled matrix with known entries. They are the caller's own, and are scaled and symmetrised as they are read. */
record ScaledEntries(DMatrix entries, double alpha, Workers workers) implements Scaled {
  /** A dense sum is cut into pieces of this length, which shortens its error bound as well. */
  private static final int TILE = 64;

  static ScaledEntries of(StoredMatrix a, boolean negate, Workers workers) {
    return new ScaledEntries(a.original(), Scaled.alpha(Math.scalb(a.largest(), a.exponent()), negate), workers);
  }

  int size() {
    return entries.getNumRows();
  }

  @Override
  public Image times(DMatrixRMaj block) {
    return entries instanceof DMatrixSparseCSC sparse ? sparseTimes(sparse, block) : denseTimes(block);
  }

  private Image sparseTimes(DMatrixSparseCSC a, DMatrixRMaj block) {
    int p = block.numCols;
    DMatrixRMaj value = block.createLike();
    DMatrixRMaj error = block.createLike();
    long[] terms = new long[size()];
    for (int j = 0; j < size(); j++) {
      for (int at = a.col_idx[j]; at < a.col_idx[j + 1]; at++) {
        int i = a.nz_rows[at];
        double half = alpha / 2 * a.nz_values[at];
        terms[i]++;
        terms[j]++;
        addTerm(half, block.data, j * p, value.data, error.data, i * p, p);
        addTerm(half, block.data, i * p, value.data, error.data, j * p, p);
      }
    }
    Arrays.setAll(error.data, at -> Rounding.gamma(terms[at / p]) * error.data[at]);
    return new Image(value, Rounding.above(Blocks.norm(error)));
  }

  private static void addTerm(double entry, double[] block, int from, double[] sums, double[] sizes, int to, int p) {
    for (int k = 0; k < p; k++) {
      double term = entry * block[from + k];
      sums[to + k] += term;
      sizes[to + k] += Math.abs(term);
    }
  }

  private Image denseTimes(DMatrixRMaj block) {
    DMatrixRMaj absolute = Blocks.absolute(block);
    DMatrixRMaj value = block.createLike();
    DMatrixRMaj sizes = block.createLike();
    int pieces = (size() + TILE - 1) / TILE;
    workers.run(pieces, strip -> denseStrip(strip * TILE, block, absolute, value.data, sizes.data));
    double gamma = Rounding.gamma(Math.min(TILE, size()) + pieces + 1L);
    return new Image(value, Rounding.above(gamma * Blocks.norm(sizes)));
  }

  private void denseStrip(int top, DMatrixRMaj block, DMatrixRMaj absolute, double[] value, double[] sizes) {
    double[] a = ((DMatrixRMaj) entries).data;
    double half = alpha / 2;
    int n = size();
    int p = block.numCols;
    int rows = Math.min(TILE, n - top);
    double[] tile = new double[rows * TILE];
    double[] absoluteTile = new double[rows * TILE];
    double[] piece = new double[rows * p];
    for (int left = 0; left < n; left += TILE) {
      int depth = Math.min(TILE, n - left);
      for (int i = 0; i < rows; i++) {
        for (int k = 0; k < depth; k++) {
          double entry = half * a[(top + i) * n + left + k] + half * a[(left + k) * n + top + i];
          tile[i * TILE + k] = entry;
          absoluteTile[i * TILE + k] = Math.abs(entry);
        }
      }
      Arrays.fill(piece, 0);
      Products.multiplyAdd(rows, depth, p, new Panel(tile, 0, TILE), new Panel(block.data, left * p, p),
          new Panel(piece, 0, p));
      for (int at = 0; at < piece.length; at++) {
        value[top * p + at] += piece[at];
      }
      Products.multiplyAdd(rows, depth, p, new Panel(absoluteTile, 0, TILE), new Panel(absolute.data, left * p, p),
          new Panel(sizes, top * p, p));
    }
  }
}
