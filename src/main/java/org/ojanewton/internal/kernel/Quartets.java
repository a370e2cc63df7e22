package org.ojanewton.internal.kernel;

/**
 * A step of a {@link Recurrence} with a sparse matrix whose rows are stored four at a time and padded to one length. A
 * loop then has four reads under way, and seldom another length than the last. It works on <em>panels</em>: blocks of
 * {@link #WIDTH} columns whose row i begins at {@link #place}.
 */
public interface Quartets {
  int ROWS = 4;
  int WIDTH = Precision.GRANULE;

  /**
   * A matrix. Quartet q has the entries from {@code starts[q]}, one of each row in turn.
   *
   * @param places the {@link #place} of each entry's column
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Entries(int[] starts, int[] places, float[] values) {}

  /** Returns where a row of a panel begins. A large array begins 16 bytes into a cache line, so no row crosses one. */
  static int place(int row) {
    return row * WIDTH + WIDTH / 2;
  }

  /** Takes a step on panels for some quartets, with its coefficients from this column on. */
  void recur(Entries matrix, Recurrence<float[]> step, int column, int from, int to);

  /** Sets some rows k of a panel to the rows {@code order[k]} of a block, from this column on. */
  void pack(Block<float[]> block, int column, int[] order, float[] panel, int from, int to);

  /** Does the reverse. */
  void unpack(Block<float[]> block, int column, int[] order, float[] panel, int from, int to);
}
