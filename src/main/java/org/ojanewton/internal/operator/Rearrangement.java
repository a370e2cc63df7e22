package org.ojanewton.internal.operator;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/** Where the entries of a sparse pattern go when its rows and columns are renumbered. */
public final class Rearrangement {
  private static final int COLUMNS_A_PART = 1 << 11;

  /** Tells this numbering from others. */
  final long hash;

  private final int[] order;
  private final int[] starts;
  private final int[] rows;
  /** The old place of each entry. */
  private final int[] sources;

  /** Plans the copy whose row and column k are those numbered {@code order[k]} in a matrix. */
  public Rearrangement(SparseMatrix matrix, int[] order, Workers workers) {
    DMatrixSparseCSC a = matrix.entries();
    int n = order.length;
    int[] place = new int[n];
    this.order = order;
    this.hash = Arrays.hashCode(order);
    starts = new int[n + 1];
    for (int k = 0; k < n; k++) {
      place[order[k]] = k;
      starts[k + 1] = starts[k] + a.col_idx[order[k] + 1] - a.col_idx[order[k]];
    }
    rows = new int[starts[n]];
    sources = new int[starts[n]];
    inParts(workers, (part, from, to) -> fill(a, place, from, to));
  }

  /** Returns the copy of any matrix with this pattern. */
  DMatrixSparseCSC of(DMatrixSparseCSC a, Workers workers) {
    double[] values = new double[sources.length];
    inParts(workers, (part, from, to) -> {
      for (int at = starts[from]; at < starts[to]; at++) {
        values[at] = a.nz_values[sources[at]];
      }
    });
    return Canonical.wrap(a.numRows, a.numCols, starts, rows, values);
  }

  /** Returns the copy of a diagonal. */
  double[] of(double[] diagonal) {
    double[] copy = new double[order.length];
    for (int k = 0; k < copy.length; k++) {
      copy[k] = diagonal[order[k]];
    }
    return copy;
  }

  private void inParts(Workers workers, Slices.Task task) {
    int n = starts.length - 1;
    workers.run((n + COLUMNS_A_PART - 1) / COLUMNS_A_PART,
        part -> task.run(part, part * COLUMNS_A_PART, Math.min(n, (part + 1) * COLUMNS_A_PART)));
  }

  /** The scattered reads come first, in a loop of their own, where no mispredicted branch keeps them apart. */
  private void fill(DMatrixSparseCSC a, int[] place, int from, int to) {
    int base = starts[from];
    long[] keys = new long[starts[to] - base];
    for (int k = from, at = 0; k < to; k++) {
      for (int e = a.col_idx[order[k]], end = starts[k + 1] - base; at < end; e++, at++) {
        keys[at] = (long) place[a.nz_rows[e]] << Integer.SIZE | e;
      }
    }
    for (int k = from; k < to; k++) {
      Arrays.sort(keys, starts[k] - base, starts[k + 1] - base);
    }
    for (int at = 0; at < keys.length; at++) {
      rows[base + at] = (int) (keys[at] >> Integer.SIZE);
      sources[base + at] = (int) keys[at];
    }
  }
}
