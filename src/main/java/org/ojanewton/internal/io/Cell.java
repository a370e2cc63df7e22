package org.ojanewton.internal.io;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells what a cell of a table holds. One instance is reused, and describes the cell that it read last. */
final class Cell {
  /** What a cell holds. */
  enum Kind {
    NUMBER,
    /** A number with a sign of percent or currency, or in the brackets of a negative amount. */
    FORMATTED,
    /** Meant as a number but not usable as one, such as &lt;5 or Inf. */
    ODD,
    MISSING,
    TEXT;

    boolean usable() {
      return this == NUMBER || this == FORMATTED;
    }
  }

  /** The decimal mark that the spelling of a number implies. */
  enum Mark {
    NONE,
    POINT,
    COMMA,
    /** As in 1.234, where the point could also set off thousands. */
    LIKELY_POINT,
    /** As in 1,234. */
    LIKELY_COMMA
  }

  private static final int LONGEST_SPELLING = 100;
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "-nan", "null", "none", "nil", "?", "-", "--", ".", "..",
          "...", ":");
  private static final Set<String> SIGNS = Set.of("", "+", "-", "()");
  private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{Cf}]");
  private static final Pattern DASHES = Pattern.compile("[\\u2212\\u2010-\\u2014]");
  private static final Pattern FULL_WIDTH = Pattern.compile("[\\uff0b-\\uff19]");
  private static final Pattern WRAPPED = Pattern.compile("^(?:'|=\"(?=.*\"$))|\"$");
  private static final Pattern SPACE_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}([ '\\u2019]\\d{3})+([.,]\\d+)?");
  private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3}(\\.\\d+)?");
  private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");
  private static final Pattern DATE = Pattern.compile("\\d{1,4}\\. ?\\d{1,2}\\. ?\\d{1,4}\\.?");
  private static final Pattern FORMAT = Pattern.compile(
      "(?<before>[-+( ]*(?:[A-Z]{0,2}\\p{Sc})?[-+( ]*)(?<digits>[.,]?\\d(?:[\\d., '\\u2019]*\\d)?)"
          + "(?<after>[%\\p{Sc}) ]*)");
  private static final Pattern ODD = Pattern.compile(
      "(?i)[+-]?(inf|infinity|\\u221e)|#[a-z/0]+[!?]|[-+(<>=~ \\p{Sc}]*[.,]?\\d[\\d., ']*(e[+-]?\\d+)?[-%) \\p{Sc}]*");

  private final Decimals decimals = new Decimals();
  private double value;
  private Mark mark = Mark.NONE;

  double value() {
    return value;
  }

  Mark mark() {
    return mark;
  }

  Kind read(Row row, int column) {
    if (row.blank(column)) {
      return Kind.MISSING;
    }
    if (scan(row.bytes(), row.start(column), row.end(column))) {
      return Double.isFinite(value) ? Kind.NUMBER : Kind.ODD;
    }
    // Most labels are told by their first letter: only words such as Inf and NaN are not text.
    int letter = row.bytes()[row.start(column)] | 0x20;
    if (letter >= 'a' && letter <= 'z' && letter != 'i' && letter != 'n' && !row.holds(column, '$')) {
      return Kind.TEXT;
    }
    String text = row.text(column);
    return text.length() > LONGEST_SPELLING ? Kind.TEXT : respell(text);
  }

  /** Tells whether a cell is a number or is meant as one. */
  boolean numeric(Row row, int column) {
    Kind kind = read(row, column);
    return kind.usable() || kind == Kind.ODD;
  }

  /** Returns the number of cells of a row that are numbers or are meant as such. */
  int numbers(Row row) {
    int count = 0;
    for (int j = 0; j < row.size(); j++) {
      count += numeric(row, j) ? 1 : 0;
    }
    return count;
  }

  /** Scans a plain number with either decimal mark. */
  private boolean scan(byte[] text, int from, int to) {
    int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
    int at = skipDigits(text, first);
    byte sign = text[at];
    if (sign == ',' && Decimals.isDigit(text[at + 1])) {
      text[at] = '.';
    }
    value = decimals.scan(text, from);
    text[at] = sign;
    boolean likeThousands =
        to - at == 4 && at > first && at - first <= 3 && text[first] != '0' && skipDigits(text, at + 1) == to;
    mark = switch (sign) {
      case '.' -> likeThousands ? Mark.LIKELY_POINT : Mark.POINT;
      case ',' -> likeThousands ? Mark.LIKELY_COMMA : Mark.COMMA;
      default -> Mark.NONE;
    };
    return !Double.isNaN(value) && decimals.end() == to;
  }

  private static int skipDigits(byte[] text, int from) {
    int i = from;
    while (Decimals.isDigit(text[i])) {
      i++;
    }
    return i;
  }

  /** Undoes what typography and spreadsheets do to a number. */
  private Kind respell(String original) {
    String text = DASHES.matcher(SPACES.matcher(original).replaceAll(" ")).replaceAll("-").strip();
    text = FULL_WIDTH.matcher(text).replaceAll(wide -> Normalizer.normalize(wide.group(), Normalizer.Form.NFKC));
    text = WRAPPED.matcher(text).replaceAll("");
    if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
      return Kind.MISSING;
    }
    if (scanGrouped(text)) {
      return Double.isFinite(value) ? Kind.NUMBER : Kind.ODD;
    }
    if (scanFormatted(text)) {
      return Kind.FORMATTED;
    }
    value = Double.NaN;
    return ODD.matcher(text).matches() && !DATE.matcher(text).matches() ? Kind.ODD : Kind.TEXT;
  }

  private boolean scanFormatted(String text) {
    Matcher parts = FORMAT.matcher(text);
    if (!parts.matches()) {
      return false;
    }
    String signs = (parts.group("before") + parts.group("after")).replaceAll("[^-+()]", "");
    if (!SIGNS.contains(signs) || !scanGrouped(parts.group("digits"))) {
      return false;
    }
    value = signs.isEmpty() || signs.equals("+") ? value : -value;
    return true;
  }

  private boolean scanGrouped(String text) {
    return scanAs(text, Mark.NONE)
        || (SPACE_GROUPS.matcher(text).matches() && scanAs(text.replaceAll("[^-\\d.,]", ""), Mark.NONE))
        || (COMMA_GROUPS.matcher(text).matches() && scanAs(text.replace(",", ""), Mark.POINT))
        || (POINT_GROUPS.matcher(text).matches() && scanAs(text.replace(".", ""), Mark.COMMA));
  }

  private boolean scanAs(String text, Mark implied) {
    byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
    boolean number = scan(bytes, 0, bytes.length - 1);
    mark = implied == Mark.NONE ? mark : implied;
    return number;
  }
}
