package org.ojanewton.internal.io;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ojanewton.internal.io.Margins.Text;

/** Reads libsvm's sparse rows: a label, and then pairs of index:value. */
final class LibsvmReader {
  private static final int SAMPLE_LINES = 50;
  private static final int BYTES_AN_ENTRY = 60;
  private static final Pattern PAIR = Pattern.compile("(\\d+|qid):[-+.\\w]+");
  /** Times of day have a colon too. */
  private static final Pattern PADDED = Pattern.compile("0\\d+:.*|.*:0\\d+");
  private static final Pattern LABEL = Pattern.compile("[-+.,\\deE]+");

  private final String file;
  private final Decimals decimals = new Decimals();
  private final IntStream.Builder rows = IntStream.builder();
  private final IntStream.Builder indices = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final Map<String, String> classes = new HashMap<>();
  private final List<String> labels = new ArrayList<>();
  private long count;

  private LibsvmReader(String file) {
    this.file = file;
  }

  /** Tells whether the first lines are pairs, after a label if they have one. A few may be faulty. */
  static boolean matches(String sample) {
    int pairs = 0;
    int others = 0;
    for (String line : sample.lines().limit(SAMPLE_LINES).toList()) {
      String[] words = line.replaceFirst("#.*", "").strip().split("\\s+", SAMPLE_LINES);
      for (int k = 0; k < Math.min(words.length, SAMPLE_LINES - 1); k++) {
        if (PAIR.matcher(words[k]).matches() && !PADDED.matcher(words[k]).matches()) {
          pairs++;
        } else if (k > 0 || !(words[0].isEmpty() || LABEL.matcher(words[0]).matches())) {
          others++;
        }
      }
    }
    return pairs > 2 * others;
  }

  static Table read(String file, Reader text) {
    LibsvmReader reader = new LibsvmReader(file);
    Records records = new Records(file, new Tabless(text), ' ', false, 0);
    for (Row row = records.next(); row != null; row = records.next()) {
      reader.add(row);
    }
    return reader.finish();
  }

  private void add(Row row) {
    boolean labelled = !row.text(0).contains(":");
    if (labelled && !LABEL.matcher(row.text(0)).matches()) {
      throw new BadFileException(file, row.line(), Notes.quoted(row.text(0)) + " is not a label of libsvm");
    }
    byte[] bytes = row.bytes();
    long previous = -1;
    for (int k = labelled ? 1 : 0; k < row.size() && bytes[row.start(k)] != '#'; k++) {
      if (bytes[row.start(k)] == 'q' && row.text(k).startsWith("qid:")) {
        continue;
      }
      long index = 0;
      int at = row.start(k);
      while (Decimals.isDigit(bytes[at]) && index <= Limits.LONGEST_ARRAY) {
        index = 10 * index + bytes[at++] - '0';
      }
      if (index > Limits.LONGEST_ARRAY) {
        throw new BadFileException(file, row.line(), Notes.quoted(row.text(k)) + " is past the limit of "
            + Limits.LONGEST_ARRAY + " columns");
      }
      double value = at > row.start(k) && bytes[at] == ':' ? decimals.scan(bytes, at + 1) : Double.NaN;
      if (!Double.isFinite(value) || decimals.end() != row.end(k)) {
        throw new BadFileException(file, row.line(), Notes.quoted(row.text(k))
            + " is not a libsvm pair of an index and a finite number");
      }
      if (index <= previous) {
        throw new BadFileException(file, row.line(), "the indices of libsvm must ascend, but " + index + " follows "
            + previous);
      }
      previous = index;
      rows.add(labels.size());
      indices.add((int) index);
      values.add(value);
      count++;
    }
    // A column costs memory in every later step, even if it is empty.
    Limits.require(file, "line " + row.line() + " brings the table to " + count + " entries in " + previous
        + " columns", (double) Math.max(count, previous), BYTES_AN_ENTRY * (double) (count + previous));
    labels.add(labelled ? classes.computeIfAbsent(row.text(0), label -> label) : "");
  }

  private Table finish() {
    int[] columns = indices.build().toArray();
    int origin = IntStream.of(columns).anyMatch(index -> index == 0) ? 0 : 1;
    int width = IntStream.of(columns).max().orElse(0) + 1 - origin;
    if (width == 0) {
      throw new BadFileException(file, "found no pair of index:value");
    }
    Triplets entries = new Triplets(file, "the table has " + count + " entries", labels.size(), width, count);
    entries.addAll(rows.build().toArray(), IntStream.of(columns).map(index -> index - origin).toArray(),
        values.build().toArray(), columns.length);
    List<Text> texts = classes.isEmpty() ? List.of() : List.of(new Text("label", 0, labels));
    return new Table(entries.compress(0), List.of(), classes.isEmpty() ? List.of() : labels,
        texts.stream().map(Text::name).toList(),
        List.of("read as libsvm" + (texts.isEmpty() ? "" : ", and left out the label of each row")
            + (origin == 0 ? "; index 0 is column 1" : "")),
        new Margins(texts, List.of(), new int[0], new long[0], Map.of()));
  }

  /** Turns tabs into spaces, since either may stand between the pairs. */
  private static final class Tabless extends FilterReader {
    Tabless(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      for (int k = offset; k < offset + count; k++) {
        buffer[k] = buffer[k] == '\t' ? ' ' : buffer[k];
      }
      return count;
    }
  }
}
