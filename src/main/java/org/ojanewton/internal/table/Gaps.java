package org.ojanewton.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Notes;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.table.Choices.Missing;

/** Drops, fills or refuses the cells that hold no number, among the rows and columns that are analysed. */
final class Gaps {
  private Gaps() {}

  static void settle(Frame frame, @Nullable Missing policy, @Nullable Table fitted) {
    if (!frame.hasCells()) {
      return;
    }
    int[] columns = frame.columns.stream().toArray();
    BitSet rows = new BitSet();
    int[] counts = new int[frame.width()];
    String first = "";
    for (int i = frame.rows.nextSetBit(0); i >= 0; i = frame.rows.nextSetBit(i + 1)) {
      for (int j : columns) {
        double value = frame.get(i, j);
        if (Double.isInfinite(value)) {
          throw frame.error(frame.describeCell(i, j) + (frame.spelling(i, j).matches("(?i).*(\\d|inf|#).*")
              ? " is not a plain, finite number" : " is text in a column of numbers")
              + "; mend it, declare it missing with --na, or leave the column out with --exclude");
        }
        if (Double.isNaN(value)) {
          first = rows.isEmpty() ? frame.describeCell(i, j) : first;
          rows.set(i);
          counts[j]++;
        }
      }
    }
    if (rows.isEmpty()) {
      return;
    }
    String cells = Notes.counted(IntStream.of(counts).sum(), "missing cell");
    String share = rows.cardinality() + " of " + Notes.counted(frame.rows.cardinality(), "row");
    List<String> worst = IntStream.of(columns).filter(j -> counts[j] > 0).boxed()
        .sorted((a, b) -> counts[b] - counts[a]).map(j -> frame.name(j) + " (" + counts[j] + ")").toList();
    if (policy == null) {
      throw frame.error(first + " is missing. There " + (cells.startsWith("1 ") ? "is " : "are ") + cells + ", in "
          + share + ": " + Notes.abridged(worst) + "; say --missing drop or --missing mean");
    }
    if (policy == Missing.MEAN) {
      fill(frame, columns, fitted);
      frame.note("filled " + cells + " with the mean of the column, in " + share);
      return;
    }
    if (frame.rows.cardinality() - rows.cardinality() < (fitted == null ? 2 : 1)) {
      throw frame.error("--missing drop leaves too few rows, since " + share + " have missing cells: "
          + Notes.abridged(worst) + "; use --exclude or --missing mean");
    }
    frame.rows.andNot(rows);
    frame.note("dropped " + share + ", with " + cells);
  }

  private static void fill(Frame frame, int[] columns, @Nullable Table fitted) {
    double[] means = new double[frame.width()];
    for (int k = 0; k < columns.length; k++) {
      int j = columns[k];
      int place = k;
      means[j] = (fitted != null && fitted.values().getNumCols() == columns.length
          ? IntStream.range(0, fitted.values().getNumRows()).mapToDouble(i -> fitted.values().get(i, place))
          : frame.rows.stream().mapToDouble(i -> frame.get(i, j)).filter(Double::isFinite)).average()
          .orElseThrow(() -> frame.error(Notes.quoted(frame.name(j)) + " has no number to take a mean of; leave it"
              + " out with --exclude"));
    }
    frame.fill(j -> means[j]);
  }
}
