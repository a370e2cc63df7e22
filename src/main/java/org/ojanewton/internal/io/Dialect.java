package org.ojanewton.internal.io;

import java.io.Reader;
import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a delimited text is split into cells.
 *
 * @param padded whether spaces stand around quoted cells
 * @param declared whether the first line is Excel's {@code sep=;}
 */
record Dialect(char delimiter, boolean padded, boolean declared) {
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([\t ,;:|])\"?[\r\n]");
  private static final int SAMPLE_ROWS = 100;

  /**
   * Finds the delimiter that splits most rows and leaves the most digits inside numbers. So 1,5;2,5 has two cells and
   * not three. Spaces are the last resort, because labels hold them.
   */
  static Dialect of(String sample) {
    Matcher declaration = DECLARATION.matcher(sample);
    if (declaration.lookingAt()) {
      return with(declaration.group(1).charAt(0), sample, true);
    }
    Dialect best = with(',', sample, false);
    long bestScore = -1;
    for (char delimiter : "\t;,| ".toCharArray()) {
      if (sample.indexOf(delimiter) >= 0 && (delimiter != ' ' || bestScore <= 0)) {
        Dialect candidate = with(delimiter, sample, false);
        long score = candidate.score(sample);
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private static Dialect with(char delimiter, String sample, boolean declared) {
    boolean padded = sample.contains(delimiter + " ") || sample.contains("\" ") || sample.contains("\n ");
    return new Dialect(delimiter, padded && delimiter != ' ' && sample.indexOf('"') >= 0, declared);
  }

  Records records(String file, Reader text) {
    Records records = new Records(file, text, delimiter, padded, 0);
    if (declared) {
      records.next();
    }
    return records;
  }

  /** Returns the length of all the numbers in the first rows, or -1 if most rows with digits stay in one piece. */
  private long score(String sample) {
    Records records = records("", new StringReader(sample));
    Cell cell = new Cell();
    long covered = 0;
    int rows = 0;
    int split = 0;
    try {
      for (Row row = records.next(); row != null && rows < SAMPLE_ROWS; row = records.next()) {
        long before = covered;
        for (int j = 0; j < row.size(); j++) {
          covered += cell.read(row, j).usable() ? row.end(j) - row.start(j) : 0;
        }
        if (covered > before || (!row.comment() && (row.size() > SAMPLE_ROWS || hasDigit(row)))) {
          rows++;
          split += row.size() > 1 ? 1 : 0;
        }
      }
    } catch (BadFileException e) {
      // Under the right delimiter, reading the file will report this fault. Under a wrong one it means nothing.
      return 2 * split > rows || rows == 0 ? covered : -1;
    }
    return split > 0 && 2 * split >= rows ? covered : -1;
  }

  private static boolean hasDigit(Row row) {
    for (int i = 0; i < row.end(row.size() - 1); i++) {
      if (Decimals.isDigit(row.bytes()[i])) {
        return true;
      }
    }
    return false;
  }
}
