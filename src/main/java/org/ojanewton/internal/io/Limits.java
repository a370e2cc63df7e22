package org.ojanewton.internal.io;

/** The sizes past which a file is refused before anything is allocated for it. */
public final class Limits {
  /** The most elements that every JVM allows in one array. */
  static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

  /** The most bytes in one line of a list of entries or edges, or in one cell of a table. */
  static final int LONGEST_LINE = 1 << 24;

  private Limits() {}

  /** Says how large the heap is and how to enlarge it. */
  public static String heapAdvice() {
    return "the Java heap is " + megabytes((double) Runtime.getRuntime().maxMemory())
        + "; raise it with -Xmx (for the oja command, in JAVA_OPTS)";
  }

  /** Refuses a promise of more elements than an array holds, or of more bytes than the heap does. */
  static void require(String file, String promise, double elements, double bytes) {
    if (elements > LONGEST_ARRAY) {
      throw new BadFileException(file, promise + ", past the limit of " + LONGEST_ARRAY + " rows, columns or entries");
    }
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw new BadFileException(file, promise + ", which needs " + megabytes(bytes) + " of memory; " + heapAdvice());
    }
  }

  private static String megabytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20)) + " MB";
  }
}
