package org.ojanewton.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;

/** Some entries (row, column, value) of a sparse matrix, packed in any order, and the first fault among them. */
final class Entries implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST = 1 << 20;
  /** One entry, and one row, in this many stands for the others when the rows are shared out. */
  static final int STRIDE = 256;

  int[] rows = new int[0];
  /** In a {@link Stripe}'s share, the complement of a column marks the mirror image of a given entry. */
  int[] columns = new int[0];
  double[] values = new double[0];
  int size;
  String fault = "";

  /** Checks a row of three fields, none of them null, and adds its entry. */
  interface Reader extends Serializable {
    /** Returns what is wrong with it, or the empty string. */
    String read(Row row, Entries into);
  }

  /** What the driver learns of some entries before it shares out the rows. */
  static final class Sample implements Serializable {
    private static final long serialVersionUID = 1;

    final int count;
    final int highest;
    final int[] indices;
    final String fault;

    Sample(Entries of) {
      count = of.size;
      highest = IntStream.range(0, count).map(e -> Math.max(of.rows[e], of.columns[e])).max().orElse(-1);
      indices = IntStream.iterate(0, e -> e < of.size, e -> e + STRIDE)
          .flatMap(e -> IntStream.of(of.rows[e], of.columns[e])).toArray();
      fault = of.fault;
    }
  }

  /** Packs one partition. It ends at the first fault. */
  static Iterator<Entries> pack(Iterator<Row> source, Reader reader) {
    return new Iterator<>() {
      private boolean failed;

      @Override
      public boolean hasNext() {
        return !failed && source.hasNext();
      }

      @Override
      public Entries next() {
        Entries entries = new Entries();
        do {
          Row row = source.next();
          entries.fault = row.anyNull() ? "the row " + row.mkString("(", ", ", ")") + " holds a null"
              : reader.read(row, entries);
          failed = !entries.fault.isEmpty();
        } while (hasNext() && entries.size < MOST);
        return entries.resized(entries.size);
      }
    };
  }

  void add(int row, int column, double value) {
    if (size == rows.length) {
      resized(Math.max(16, 2 * size));
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }

  /** Returns the share of each stripe: the entries in its rows, and the mirror images of those in its columns. */
  Entries[] split(int[] cuts) {
    if (!fault.isEmpty()) {
      throw new IllegalStateException("the data changed between passes: " + fault);
    }
    Entries[] shares = new Entries[cuts.length - 1];
    Arrays.setAll(shares, k -> new Entries());
    for (int e = 0; e < size; e++) {
      shares[owner(cuts, rows[e])].add(rows[e], columns[e], values[e]);
      if (rows[e] != columns[e]) {
        shares[owner(cuts, columns[e])].add(columns[e], ~rows[e], values[e]);
      }
    }
    Arrays.setAll(shares, k -> shares[k].resized(shares[k].size));
    return shares;
  }

  private static int owner(int[] cuts, int row) {
    int found = Arrays.binarySearch(cuts, row);
    return found >= 0 ? found : ~found - 1;
  }

  private Entries resized(int length) {
    rows = Arrays.copyOf(rows, length);
    columns = Arrays.copyOf(columns, length);
    values = Arrays.copyOf(values, length);
    return this;
  }
}
