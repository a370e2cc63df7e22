package org.ojanewton.internal.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.operator.Canonical;

/** Brings two matrices of one model to the same unknowns. A list of entries cannot show a row that is empty. */
public final class Unknowns {
  private Unknowns() {}

  /** Returns a square matrix with empty rows and columns for the unknowns that only the other one has. */
  public static Contents widened(Contents matrix, Contents other) {
    long[] own = matrix.unknowns();
    long[] others = other.unknowns();
    int order = other.values().getNumRows();
    boolean byNodes = !matrix.table().rowLabels().isEmpty();
    if (own == null || (!byNodes && order <= own.length)) {
      return matrix;
    }
    boolean alike = others != null && byNodes != other.table().rowLabels().isEmpty();
    long[] all = others != null && alike
        ? LongStream.concat(Arrays.stream(own), Arrays.stream(others)).sorted().distinct().toArray()
        : byNodes ? own : LongStream.range(own[0], own[0] + order).toArray();
    if (all.length == own.length) {
      return matrix;
    }
    int[] place = Arrays.stream(own).mapToInt(key -> Arrays.binarySearch(all, key)).toArray();
    return matrix.map((part, sign) -> spread((DMatrixSparseCSC) part, place, all.length))
        .labelled(byNodes ? EntryList.labels(all) : List.of())
        .noting("lists nothing for " + (all.length - own.length) + " of the " + all.length
            + " unknowns, so their rows are taken as empty");
  }

  private static DMatrixSparseCSC spread(DMatrixSparseCSC a, int[] place, int order) {
    int[] starts = new int[order + 1];
    for (int j = 0; j < a.numCols; j++) {
      starts[place[j] + 1] = a.col_idx[j + 1];
    }
    Arrays.setAll(starts, j -> j == 0 ? 0 : Math.max(starts[j - 1], starts[j]));
    return Canonical.wrap(order, order, starts, Arrays.stream(a.nz_rows, 0, a.nz_length).map(i -> place[i]).toArray(),
        a.nz_values);
  }
}
