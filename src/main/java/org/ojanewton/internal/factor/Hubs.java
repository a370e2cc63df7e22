package org.ojanewton.internal.factor;

/** The few rows far fuller than the rest. They hide the shape of a graph, yet cost little if they come last. */
final class Hubs {
  private Hubs() {}

  /** Returns {@link Separator#CUT} for each hub and 0 for each other row, given where the rows start. */
  static byte[] mark(int[] start, int n) {
    byte[] marks = new byte[n];
    for (double crowded = 8.0 * start[n] / Math.max(1, n) + 8; ; crowded *= 2) {
      int hubs = 0;
      for (int v = 0; v < n; v++) {
        boolean hub = start[v + 1] - start[v] > crowded;
        marks[v] = hub ? Separator.CUT : 0;
        hubs += hub ? 1 : 0;
      }
      if (hubs <= 2 * Math.sqrt(n)) {
        return marks;
      }
    }
  }
}
