package org.ojanewton.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a text into pieces of whole lines, which can be scanned side by side. */
final class LineBlocks {
  private static final int FIRST_BLOCK = 1 << 14;
  private static final int BLOCK = 1 << 21;
  private static final int PIECE = 1 << 17;

  private final Source source;
  private byte[] buffer = new byte[FIRST_BLOCK];
  private int limit;
  private int filled;
  private boolean exhausted;

  LineBlocks(Source source) {
    this.source = source;
  }

  /** Returns the pieces of the next block, or none at the end. They are valid until the next call. */
  List<LineScanner> next() throws IOException {
    refill();
    List<LineScanner> pieces = new ArrayList<>();
    for (int from = 0; from < limit; ) {
      int to = Math.min(limit, from + PIECE);
      while (!endsLine(to)) {
        to++;
      }
      pieces.add(new LineScanner(source.name(), buffer, from, to));
      from = to;
    }
    return pieces;
  }

  private void refill() throws IOException {
    byte[] previous = buffer;
    if (limit > 0 && !exhausted && buffer.length < BLOCK) {
      buffer = new byte[BLOCK];
    }
    filled -= limit;
    System.arraycopy(previous, limit, buffer, 0, filled);
    limit = 0;
    while (limit == 0 && !exhausted) {
      if (filled == buffer.length) {
        if (filled >= Limits.LONGEST_LINE) {
          throw new BadFileException(source.name(), "a line is longer than " + Limits.LONGEST_LINE + " bytes");
        }
        buffer = Arrays.copyOf(buffer, 2 * filled);
      }
      filled += source.stream().readNBytes(buffer, filled, buffer.length - filled);
      exhausted = filled < buffer.length;
      if (exhausted) {
        buffer[filled++] = '\n';
      }
      limit = filled;
      while (limit > 0 && !endsLine(limit)) {
        limit--;
      }
    }
  }

  /** Tells whether a line ends just before an index. CR LF is never cut in two. */
  private boolean endsLine(int at) {
    return buffer[at - 1] == '\n' || (buffer[at - 1] == '\r' && at < filled && buffer[at] != '\n');
  }
}
