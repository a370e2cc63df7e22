package org.ojanewton.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How the pages spell numbers and labels. */
final class Text {
  private static final int LONGEST_LABEL = 20;

  private Text() {}

  static <T> List<T> list(int size, IntFunction<T> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }

  static String shorten(String label) {
    return shorten(label, LONGEST_LABEL);
  }

  /** Cuts out the middle, since names that begin alike tend to differ at their ends. */
  static String shorten(String label, int longest) {
    return label.codePointCount(0, label.length()) <= longest ? label
        : label.substring(0, label.offsetByCodePoints(0, longest / 2)) + "…"
            + label.substring(label.offsetByCodePoints(label.length(), 1 - longest / 2));
  }

  static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  /** Returns 1, 2 and so on. */
  static double[] ranks(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }
}
