package org.ojanewton.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. Picocli's own guess, from shared pairs of letters, misses "pac". */
final class Spelling {
  private static final int LONGEST_WORD = 40;

  private Spelling() {}

  /** Returns the word that begins with what was typed, or else the nearest, unless half its letters would change. */
  static Optional<String> nearest(String typed, Collection<String> words) {
    String lower = typed.substring(0, Math.min(typed.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
    return words.stream().filter(word -> lower.length() > 2 && word.startsWith(lower)).findFirst()
        .or(() -> words.stream().min(Comparator.comparingInt(word -> distance(lower, word)))
            .filter(word -> 2 * distance(lower, word) <= word.replace("-", "").length()));
  }

  /** Counts the letters to insert, delete or replace, and the neighbours to swap. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        cost[i][j] = i == 0 || j == 0 ? i + j : Math.min(1 + Math.min(cost[i - 1][j], cost[i][j - 1]),
            cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
