package org.ojanewton.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ojanewton.internal.io.Notes;

/** Leaves out the columns of numbers that identify rows. Both the name and the values must say so. */
final class Identifiers {
  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll}{2})|[^\\p{L}\\d#]+");
  /** Names that mean nothing else, as words in lower case, with what pandas and readr call a nameless column. */
  private static final Pattern PLAIN = Pattern.compile("(.* )?(id|ids|identifier|uid|key|code)|id .*"
      + "|unnamed \\d+( \\d+)?|row ?names?|seqn|entrez.*"
      + "|(row|case|sample|subject|patient|customer|user|gene|record|respondent|obs)id"
      + "|.*(sample|subject|patient|case|record|serial|respondent|participant|customer)( code)? (number|no|nr)");
  /** Names that may also stand for a count or a measure. */
  private static final Pattern VAGUE = Pattern.compile("(.* )?(index|idx|no|nr|num|number|#|row|obs|observation"
      + "|sample|subject|patient|case|record|respondent|participant|serial|sno|level 0)|code .*");
  private static final Pattern DATE = Pattern.compile("(.* )?(date|datetime|timestamp)");
  private static final Pattern PERIOD = Pattern.compile("(.* )?(day|month|period|time|yyyymm(dd)?)");
  private static final Pattern SPELLED_DATE = Pattern.compile("(1[89]|20)\\d\\d(0[1-9]|1[0-2])([0-2]\\d|3[01])?");
  /** Dates as numbers have five digits or more, whether they count days or seconds or spell the year and month. */
  private static final int LEAST_DATE = 10_000;
  /** The share of an identifier's values that are different, and of a serial number's that follow the one before. */
  private static final double MOSTLY = 0.75;
  private static final int FEWEST_TO_REMARK = 10;

  private Identifiers() {}

  static void leaveOut(Frame frame, BitSet wanted) {
    List<String> out = new ArrayList<>();
    int first = frame.columns.nextSetBit(0);
    for (int j : frame.hasCells() ? frame.columns.stream().filter(k -> !wanted.get(k)).toArray() : new int[0]) {
      String words = frame.named() ? words(frame.name(j)) : "";
      boolean plain = PLAIN.matcher(words).matches() || frame.name(j).matches("\\.\\.\\.\\d+");
      boolean nameless = j == first && standsForNoName(frame, j);
      boolean vague = nameless || VAGUE.matcher(words).matches();
      boolean dated = DATE.matcher(words).matches();
      double[] values = plain || vague || dated || j == first ? wholeNumbers(frame, j) : new double[0];
      if (values.length < 2) {
        continue;
      }
      double[] distinct = Arrays.stream(values).sorted().distinct().toArray();
      boolean unique = distinct.length > MOSTLY * values.length;
      boolean serial = distinct.length > 1 && MOSTLY * (distinct.length - 1)
          <= IntStream.range(1, distinct.length).filter(k -> distinct[k] - distinct[k - 1] == 1).count();
      if (plain ? unique || inRuns(values, distinct.length) || counts(values)
          : (vague && unique && serial) || (dated && distinct[0] >= LEAST_DATE)
              || ((nameless || PERIOD.matcher(words).matches()) && spellDates(distinct))) {
        out.add(frame.name(j));
        frame.leaveOut(j);
        if (!frame.labelled()) {
          frame.labelBy(j);
        }
      } else if (plain || (values.length >= FEWEST_TO_REMARK
          && (counts(values) || (unique && (vague || serial || !frame.named()))))) {
        frame.suspect(j);
      }
    }
    if (!out.isEmpty()) {
      frame.note("left out as " + (out.size() == 1 ? "an identifier" : "identifiers") + " of the rows: "
          + Notes.abridged(out) + "; naming a column in --columns keeps it");
    }
  }

  /** R calls a nameless first column X, readr X1 and data.table V1. The next name of its kind would make it a name. */
  private static boolean standsForNoName(Frame frame, int column) {
    return switch (frame.name(column)) {
      case "X" -> frame.columnsNamed(List.of("Y", "y")).isEmpty();
      case "X1", "V1" -> frame.columnsNamed(List.of("X2", "V2", "Y", "y", "Y1")).isEmpty();
      default -> false;
    };
  }

  /** Tells whether all the numbers are a year and a month, with or without a day. */
  private static boolean spellDates(double[] values) {
    return Arrays.stream(values).allMatch(value -> SPELLED_DATE.matcher(Long.toString((long) value)).matches());
  }

  private static String words(String name) {
    String words = WORD_BREAK.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    // "Lines of code" and "visits per patient" are amounts.
    return words.contains(" of ") || words.contains(" per ") ? "" : words;
  }

  /** Returns the numbers of a column if all are whole, and otherwise none. */
  private static double[] wholeNumbers(Frame frame, int column) {
    double[] values = frame.rows.stream().mapToDouble(i -> frame.get(i, column)).filter(Double::isFinite).toArray();
    return Arrays.stream(values).allMatch(value -> value % 1 == 0) ? values : new double[0];
  }

  /** Tells whether most values are one more than the last, as when the count starts anew in each group. */
  private static boolean counts(double[] values) {
    return IntStream.range(1, values.length).filter(k -> values[k] == values[k - 1] + 1).count()
        > MOSTLY * values.length;
  }

  /** Tells whether each of several values has its rows together, as a subject has in repeated measurements. */
  private static boolean inRuns(double[] values, int distinct) {
    return distinct > 2 && IntStream.range(1, values.length).filter(k -> values[k] != values[k - 1]).count() < distinct;
  }
}
