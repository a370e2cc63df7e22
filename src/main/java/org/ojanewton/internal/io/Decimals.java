package org.ojanewton.internal.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Scans decimal numbers as C and Fortran print them, correctly rounded and whatever the locale. */
final class Decimals {
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
    1e20, 1e21, 1e22
  };
  private static final int EXACT_DIGITS = 15;
  private static final boolean FAST_PARSER = Optionals.present("ch.randelshofer.fastdoubleparser.JavaDoubleParser");

  private int end;

  /** Returns the index just past the number that was scanned last. */
  int end() {
    return end;
  }

  /**
   * Returns the number that begins at {@code from}, or NaN if none does. The text must go on past the number with a
   * byte that cannot be part of one.
   */
  double scan(byte[] text, int from) {
    boolean negative = text[from] == '-';
    int first = negative || text[from] == '+' ? from + 1 : from;
    int i = first;
    long significand = 0;
    for (; isDigit(text[i]); i++) {
      significand = 10 * significand + (text[i] - '0');
    }
    int digits = i - first;
    int decimals = 0;
    if (text[i] == '.') {
      int point = ++i;
      for (; isDigit(text[i]); i++) {
        significand = 10 * significand + (text[i] - '0');
      }
      decimals = i - point;
    }
    end = i;
    if (digits + decimals == 0) {
      return Double.NaN;
    }
    int power = exponent(text, i, decimals > 0) - decimals;
    if (digits + decimals <= EXACT_DIGITS && Math.abs(power) < POWERS.length) {
      // Both operands are exact, so the one rounding is the right one (Clinger).
      double value = power < 0 ? (double) significand / POWERS[-power] : (double) significand * POWERS[power];
      return negative ? -value : value;
    }
    return end == i || (text[i] | 0x20) == 'e' ? convert(text, from, end - from) : fortran(text, from, i);
  }

  /** Scans E+05, D+05, or the bare +105 to which Fortran shortens an exponent of three digits. */
  private int exponent(byte[] text, int from, boolean fractional) {
    boolean letter = (text[from] | 0x20) == 'e' || (text[from] | 0x20) == 'd';
    int sign = letter ? from + 1 : from;
    int first = text[sign] == '-' || text[sign] == '+' ? sign + 1 : sign;
    int i = first;
    int value = 0;
    for (; isDigit(text[i]); i++) {
      value = Math.min(10 * value + (text[i] - '0'), 100_000_000);
    }
    if (letter ? i == first : !fractional || i - first != 3 || value < 100) {
      return 0;
    }
    end = i;
    return text[sign] == '-' ? -value : value;
  }

  private double fortran(byte[] text, int from, int mark) {
    int exponent = (text[mark] | 0x20) == 'd' ? mark + 1 : mark;
    byte[] copy = Arrays.copyOfRange(text, from, mark + 1 + end - exponent);
    copy[mark - from] = 'e';
    System.arraycopy(text, exponent, copy, mark - from + 1, end - exponent);
    return convert(copy, 0, copy.length);
  }

  private static double convert(byte[] text, int from, int length) {
    return FAST_PARSER
        ? JavaDoubleParser.parseDouble(text, from, length)
        : Double.parseDouble(new String(text, from, length, StandardCharsets.ISO_8859_1));
  }

  static boolean isDigit(byte b) {
    return (char) (b - '0') < 10;
  }
}
