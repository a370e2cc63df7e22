package org.ojanewton.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Request.Text;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.operator.Symmetry;

/** Tells a list of entries from a dense table of three or five columns, by its shape and its content. */
final class EntryGuess {
  private static final int SAMPLE_ROWS = 1000;
  /** A square table that is symmetric to this is no list, whatever its first columns hold. */
  private static final double NEARLY_SYMMETRIC = 1e-3;

  /** Lines of bare numbers, with blanks or commas between them. */
  record Columns(int width, boolean commas) {}

  private EntryGuess() {}

  /** Reads a text that does not name its format, as a list of entries or as a table. */
  static Contents read(Source text, Request request) throws IOException {
    String file = text.name();
    boolean listed = request.text() == Text.ENTRIES
        || (request.text() == Text.AUTO && Tables.isNamed(file, "sti", "mas"));
    // Abaqus gives its lists the extension of Matrix Market.
    boolean mtx = Tables.isNamed(file, "mtx");
    boolean guess = request.text() == Text.AUTO && (request.use() == Use.SQUARE || mtx);
    if (listed || guess) {
      List<String> head = text.head().stream().filter(line -> !LineScanner.isComment(line)).toList();
      Columns columns = head.isEmpty() ? null : columns(head.get(0));
      if (columns != null && (listed || isList(rows(head, columns)))) {
        return EntryList.read(text, columns, request.use());
      }
    }
    if (mtx && request.text() == Text.AUTO) {
      throw MatrixMarketReader.noBanner(file);
    }
    Table table = DelimitedReader.read(text, request.cells());
    if (listed || (guess && isList(rows(table)))) {
      return EntryList.read(file, table, request.use());
    }
    boolean doubt = request.use() == Use.MATRIX && request.text() == Text.AUTO && isList(rows(table));
    return doubt
        ? Contents.of(table).noting("read as a dense table; if each line is one entry, give --layout entries")
        : Contents.of(table);
  }

  private static @Nullable Columns columns(String line) {
    for (boolean commas : new boolean[] {false, true}) {
      double[] numbers = numbers(line, commas);
      if ((numbers.length == 3 || numbers.length == 5) && Arrays.stream(numbers).allMatch(Double::isFinite)) {
        return new Columns(numbers.length, commas);
      }
    }
    return null;
  }

  private static double[] numbers(String line, boolean commas) {
    return Arrays.stream(line.strip().split(commas ? "\\s*,\\s*" : "\\s+")).mapToDouble(LineScanner::number).toArray();
  }

  private static List<double[]> rows(List<String> head, Columns columns) {
    List<double[]> rows = new ArrayList<>();
    for (String line : head.subList(0, Math.min(head.size(), SAMPLE_ROWS))) {
      double[] numbers = numbers(line, columns.commas());
      if (numbers.length != columns.width() || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
        return List.of();
      }
      rows.add(numbers);
    }
    return rows;
  }

  private static List<double[]> rows(Table table) {
    int width = table.values().getNumCols();
    return IntStream.range(0, width == 3 || width == 5 ? Math.min(table.values().getNumRows(), SAMPLE_ROWS) : 0)
        .mapToObj(i -> Arrays.copyOfRange(table.dense().data, i * width, (i + 1) * width)).toList();
  }

  /** A list has whole numbers for indices, and uses some index twice. */
  private static boolean isList(List<double[]> rows) {
    if (rows.isEmpty() || !rows.stream().allMatch(EntryList::isEntry)) {
      return false;
    }
    if (rows.size() == rows.get(0).length) {
      Symmetry.Gap gap = Symmetry.measure(new DMatrixRMaj(rows.toArray(double[][]::new)));
      return gap.size() > NEARLY_SYMMETRIC && !gap.oneTriangle() && listsASymmetricMatrix(rows);
    }
    return rows.size() == SAMPLE_ROWS || 2L * rows.size()
        > rows.stream().flatMapToLong(row -> LongStream.of(EntryList.key(row, 0), EntryList.key(row, 1))).distinct()
            .count();
  }

  /** Requires no place twice, and for each entry its mirror image or the two diagonal entries beside it. */
  private static boolean listsASymmetricMatrix(List<double[]> rows) {
    Map<List<Long>, Double> entries = new HashMap<>();
    rows.forEach(row -> entries.put(List.of(EntryList.key(row, 0), EntryList.key(row, 1)), row[row.length - 1]));
    return entries.size() == rows.size() && entries.entrySet().stream().allMatch(entry -> {
      long i = entry.getKey().get(0);
      long j = entry.getKey().get(1);
      return entry.getValue().equals(entries.get(List.of(j, i)))
          || (entries.containsKey(List.of(i, i)) && entries.containsKey(List.of(j, j)));
    });
  }
}
