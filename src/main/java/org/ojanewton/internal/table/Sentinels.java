package org.ojanewton.internal.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ojanewton.internal.io.Notes;

/** Points out numbers, such as -999, that may stand for a missing cell. Only the user can tell, so they stay. */
final class Sentinels {
  private static final Pattern NINES = Pattern.compile("-?99+(\\.9+)?");
  private static final int MOST_CODES = 3;

  private Sentinels() {}

  static void remark(Frame frame) {
    int[] columns = frame.hasCells() ? frame.columns.stream().toArray() : new int[0];
    End[] lows = new End[columns.length];
    End[] highs = new End[columns.length];
    Arrays.setAll(lows, k -> new End(-1));
    Arrays.setAll(highs, k -> new End(1));
    for (int i = frame.rows.nextSetBit(0); i >= 0; i = frame.rows.nextSetBit(i + 1)) {
      for (int k = 0; k < columns.length; k++) {
        double value = frame.get(i, columns[k]);
        lows[k].add(value);
        highs[k].add(value);
      }
    }
    Set<String> codes = new LinkedHashSet<>();
    List<String> names = new ArrayList<>();
    for (int k = 0; k < columns.length; k++) {
      List<String> found = new ArrayList<>();
      lows[k].addIfCode(highs[k], found);
      highs[k].addIfCode(lows[k], found);
      if (!found.isEmpty()) {
        codes.addAll(found);
        names.add(frame.name(columns[k]));
      }
    }
    // Among thousands of genes a few have 99 as an outlier, by chance.
    if (!codes.isEmpty() && names.size() > columns.length / 100) {
      String list = String.join(",", codes.stream().limit(MOST_CODES).toList());
      frame.note("analysed what may be a code for a missing cell, far from the other values of "
          + Notes.abridged(names) + "; if it is one, say --na " + list);
    }
  }

  /** The two outermost values at one end of a column, times the sign of that end. */
  private static final class End {
    private final int sign;
    private double last = Double.NEGATIVE_INFINITY;
    private double next = Double.NEGATIVE_INFINITY;
    private int copies;

    End(int sign) {
      this.sign = sign;
    }

    void add(double value) {
      double outward = sign * value;
      if (outward > last) {
        next = last;
        last = outward;
        copies = 1;
      } else if (outward == last) {
        copies++;
      } else if (outward > next) {
        next = outward;
      }
    }

    /** A code lies further from the other values than they spread, and is nines, or negative, whole and repeated. */
    void addIfCode(End opposite, List<String> codes) {
      double spread = next + opposite.last;
      if (spread > 0 && last - next > spread) {
        double value = sign * last;
        String spelling = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        if (NINES.matcher(spelling).matches() || (value < 0 && value % 1 == 0 && copies > 1)) {
          codes.add(spelling);
        }
      }
    }
  }
}
