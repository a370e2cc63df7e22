package org.ojanewton.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Request.Use;

/**
 * Reads a matrix from lines of row, column and value, as CalculiX and MATLAB write them, or from Abaqus's lines, which
 * give a row or a column as a node and a degree of freedom. {@link EntryGuess} tells these from a dense table.
 */
final class EntryList {
  private static final int FREEDOM_BITS = 16;

  private final String file;
  private final int width;
  private final Unsized entries;
  /** Each pair of a node and a degree of freedom, numbered as it was first met. */
  private final Map<Long, Integer> met = new HashMap<>();
  /** The first line, which is held back because it may give the size. */
  private double @Nullable [] first;
  private int least = Integer.MAX_VALUE;
  private int lastRow;
  private int lastColumn;

  private EntryList(String file, int width) {
    this.file = file;
    this.width = width;
    entries = new Unsized(file);
  }

  /** Reads lines of bare numbers. */
  static Contents read(Source text, EntryGuess.Columns columns, Use use) throws IOException {
    EntryList list = new EntryList(text.name(), columns.width());
    Lines lines = new Lines(columns.commas() ? text.withBlanksFor(',') : text);
    double[] line = new double[list.width];
    while (lines.advance(LineScanner::nextData)) {
      LineScanner scanner = lines.current();
      for (int k = 0; k < line.length; k++) {
        line[k] = scanner.real();
      }
      if (!isEntry(line)) {
        throw scanner.error(list.expectation());
      }
      scanner.endLine("the value of an entry");
      list.add(line);
    }
    return list.finish(use);
  }

  /** Reads a table of three or five columns, which had a header, quotation marks or the like. */
  static Contents read(String file, Table table, Use use) {
    EntryList list = new EntryList(file, table.values().getNumCols());
    if (list.width != 3 && list.width != 5) {
      throw new BadFileException(file, "a list of entries has 3 or 5 columns of numbers, not " + list.width);
    }
    for (int i = 0; i < table.values().getNumRows(); i++) {
      double[] line = Arrays.copyOfRange(table.dense().data, i * list.width, (i + 1) * list.width);
      if (!isEntry(line)) {
        throw new BadFileException(file, "row " + (i + 1) + ": " + list.expectation());
      }
      list.add(line);
    }
    Contents contents = list.finish(use);
    for (String note : table.notes()) {
      contents = contents.noting(note);
    }
    return contents;
  }

  /** Tells whether all but the last number of a line can be indices. Abaqus numbers its internal nodes below 0. */
  static boolean isEntry(double[] line) {
    for (int k = 0; k < line.length - 1; k++) {
      double lowest = line.length == 3 ? 0 : k % 2 == 0 ? -Limits.LONGEST_ARRAY : 1;
      double highest = line.length == 5 && k % 2 == 1 ? (1 << FREEDOM_BITS) - 1 : Limits.LONGEST_ARRAY;
      if (line[k] != Math.rint(line[k]) || line[k] < lowest || line[k] > highest) {
        return false;
      }
    }
    return true;
  }

  /** Returns the key of the row (side 0) or the column (side 1) of an entry. */
  static long key(double[] line, int side) {
    return line.length == 3 ? (long) line[side] : ((long) line[2 * side] << FREEDOM_BITS) + (long) line[2 * side + 1];
  }

  /** Returns "node.freedom" for each key. */
  static List<String> labels(long[] keys) {
    return Arrays.stream(keys).mapToObj(key -> (key >> FREEDOM_BITS) + "." + (key & ((1 << FREEDOM_BITS) - 1)))
        .toList();
  }

  private String expectation() {
    return width == 3
        ? "the row and the column of an entry must be whole numbers from 0 to " + Limits.LONGEST_ARRAY
        : "the nodes of an entry must be whole numbers, and its degrees of freedom whole numbers from 1";
  }

  private void add(double[] line) {
    if (width == 5) {
      entries.add(number(key(line, 0)), number(key(line, 1)), line[4]);
    } else if (first == null) {
      first = line.clone();
    } else {
      addNumbered(line);
    }
  }

  private int number(long key) {
    Integer known = met.putIfAbsent(key, met.size());
    return known == null ? met.size() - 1 : known;
  }

  private void addNumbered(double[] line) {
    int i = (int) line[0];
    int j = (int) line[1];
    least = Math.min(least, Math.min(i, j));
    lastRow = Math.max(lastRow, i);
    lastColumn = Math.max(lastColumn, j);
    entries.add(i, j, line[2]);
  }

  private Contents finish(Use use) {
    return first == null ? byNodes() : byNumbers(first, use);
  }

  private Contents byNodes() {
    long[] keys = met.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
    int[] place = new int[keys.length];
    met.forEach((key, number) -> place[number] = Arrays.binarySearch(keys, key));
    Triplets triplets = entries.sized(keys.length, keys.length, number -> place[number]);
    return contents(triplets, true, keys, "Abaqus's nodes and degrees of freedom").labelled(labels(keys));
  }

  private Contents byNumbers(double[] top, Use use) {
    boolean encloses = entries.count() > 0 && top[0] >= lastRow && top[1] >= lastColumn;
    if (encloses && top[2] == Math.rint(top[2]) && Tables.isNamed(file, "mtx")) {
      throw MatrixMarketReader.noBanner(file);
    }
    boolean sized = encloses && top[2] == entries.count();
    if (!sized) {
      addNumbered(top);
    }
    int base = Math.min(least, 1);
    long rows = sized ? Math.max((long) top[0], lastRow + 1L - base) : lastRow + 1L - base;
    long columns = sized ? Math.max((long) top[1], lastColumn + 1L - base) : lastColumn + 1L - base;
    boolean symmetric = Tables.isNamed(file, "sti", "mas");
    if (!sized && (symmetric || use == Use.SQUARE)) {
      rows = Math.max(rows, columns);
      columns = rows;
    }
    // The keys, and the starts of the columns twice over.
    Limits.require(file, "the indices reach " + Math.max(rows, columns), (double) Math.max(rows, columns),
        16.0 * (double) Math.max(rows, columns));
    long[] keys = sized || rows != columns ? null : LongStream.range(base, base + rows).toArray();
    List<String> form = new ArrayList<>(List.of("row, column and value"));
    if (base == 0) {
      form.add("counted from 0");
    }
    if (sized) {
      form.add("below a line that gives the size");
    }
    return contents(entries.sized(rows, columns, index -> index - base), symmetric && rows == columns, keys,
        String.join(", ", form));
  }

  /** CalculiX and Abaqus list one triangle of a symmetric matrix, not always in the order of the keys. */
  private static Contents contents(Triplets triplets, boolean symmetric, long @Nullable [] keys, String form) {
    boolean mirrored = symmetric && triplets.listedOnBothSides() == null;
    DMatrixSparseCSC matrix = triplets.compress(mirrored ? 1 : 0);
    return new Contents(Table.of(matrix), null, keys).noting("read as " + form + ": a " + matrix.numRows + " x "
        + matrix.numCols + " matrix" + (mirrored ? ", whose one triangle was mirrored" : ""));
  }
}
