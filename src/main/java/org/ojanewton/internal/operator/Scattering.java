package org.ojanewton.internal.operator;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.RowKernels;

/**
 * Whether a sparse product reads its block in no order, and what then readies the caches for it.
 *
 * <p>Each thread asks for rows that the others have just written. Between cores that share no cache, as on most
 * servers, such a request takes as long as one to memory, and two threads are no faster than one. A pass in order
 * brings the rows over several times as fast, and costs a twentieth of a product where they are near already.
 */
final class Scattering {
  private static final int SAMPLES = 200;
  /** Rows this close are read together. */
  private static final int NEAR = 64;
  /** The first entries of a row speak for it. */
  private static final int MOST_ENTRIES = 32;
  /** A smaller block is soon fetched either way, and a larger one would not stay in the cache. */
  private static final int LEAST_LINES = 1 << 12;
  private static final int MOST_LINES = 1 << 17;
  /** A thread reads the whole block only if its rows ask for a line this often, on average. */
  private static final int REUSE = 4;

  private final DMatrixSparseCSC a;
  private volatile @Nullable Boolean scattered;

  Scattering(DMatrixSparseCSC a) {
    this.a = a;
  }

  /** Whether most entries of some rows lie far from the diagonal, and from every entry of the row before. */
  boolean holds() {
    Boolean known = scattered;
    if (known == null) {
      known = sample();
      scattered = known;
    }
    return known;
  }

  private boolean sample() {
    SplittableRandom random = new SplittableRandom(0);
    int far = 0;
    int near = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      int v = random.nextInt(1, a.numCols);
      for (int at = a.col_idx[v]; at < Math.min(a.col_idx[v + 1], a.col_idx[v] + MOST_ENTRIES); at++) {
        int w = a.nz_rows[at];
        int found = Arrays.binarySearch(a.nz_rows, a.col_idx[v - 1], a.col_idx[v], w - NEAR);
        int next = found < 0 ? ~found : found;
        if (Math.abs(w - v) > NEAR && (next == a.col_idx[v] || a.nz_rows[next] - w > NEAR)) {
          far++;
        } else if (w != v) {
          near++;
        }
      }
    }
    return far > 2 * near;
  }

  /** Has each thread read all of X, its own rows first, and take back its rows of a block that all read before. */
  <T> void prepare(Block<T> x, @Nullable Block<T> older) {
    RowKernels<T> kernels = x.precision().rows();
    int threads = x.slices().workers().threads();
    int length = x.rows() * x.width();
    int lines = length / kernels.entriesALine();
    if (threads == 1 || lines < LEAST_LINES || lines > MOST_LINES
        || a.col_idx[a.numCols] < (long) REUSE * threads * lines || !holds()) {
      return;
    }
    x.slices().workers().run(threads, thread -> {
      int from = length / threads * thread;
      kernels.fetch(x.data(), from, length);
      kernels.fetch(x.data(), 0, from);
      if (older != null) {
        kernels.claim(older.data(), from, from + length / threads);
      }
    });
  }
}
