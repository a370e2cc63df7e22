package org.ojanewton.internal.kernel;

/**
 * The rows of tall blocks, cut into slices for threads and each slice into chunks that stay in cache. A task that
 * does several things to one chunk reads memory once. The cuts do not depend on the number of threads, so neither
 * does the order of any sum.
 */
public final class Slices {
  private static final int MOST_SLICES = 64;
  private static final int CHUNK_ROWS = 128;

  private final int rows;
  private final int sliceRows;
  private final Workers workers;

  /** Work on one chunk. */
  @FunctionalInterface
  public interface Task {
    /** Does nothing. */
    Task NONE = (slice, from, to) -> { };

    /** Works on rows {@code from} to {@code to - 1}. The chunks of one slice run in order, on one thread. */
    void run(int slice, int from, int to);
  }

  /** Cuts blocks of this size. A slice has at least {@code width} rows, which bounds the memory for its sums. */
  public Slices(int rows, int width, Workers workers) {
    int least = Math.max(Math.max(2 * CHUNK_ROWS, width), rows / MOST_SLICES);
    this.rows = rows;
    this.sliceRows = (least + CHUNK_ROWS - 1) / CHUNK_ROWS * CHUNK_ROWS;
    this.workers = workers;
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of slices. */
  public int count() {
    return (rows + sliceRows - 1) / sliceRows;
  }

  /** Returns the most rows in a chunk. */
  public int chunkRows() {
    return CHUNK_ROWS;
  }

  /** Returns the most additions in a row within a sum over all rows: in a chunk, of the chunks, and of the slices. */
  public int longestChain() {
    return Math.min(rows, CHUNK_ROWS) + sliceRows / CHUNK_ROWS + count();
  }

  /** Returns the threads. */
  public Workers workers() {
    return workers;
  }

  /** Runs the task on every chunk, in parallel if that pays at about this many multiplications a row. */
  public void forEach(long workPerRow, Task task) {
    workers.forWork(workPerRow * rows).run(count(), slice -> runSlice(slice, task));
  }

  private void runSlice(int slice, Task task) {
    int end = Math.min(rows, (slice + 1) * sliceRows);
    for (int from = slice * sliceRows; from < end; from += CHUNK_ROWS) {
      task.run(slice, from, Math.min(end, from + CHUNK_ROWS));
    }
  }
}
