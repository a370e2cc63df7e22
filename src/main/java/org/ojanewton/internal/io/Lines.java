package org.ojanewton.internal.io;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks a text from its first line to its last, one piece after another. */
final class Lines {
  private final LineBlocks blocks;
  /** The pieces of the current block that come after {@link #current}. */
  private final Deque<LineScanner> ahead = new ArrayDeque<>();
  private LineScanner current;

  Lines(Source source) {
    blocks = new LineBlocks(source);
    current = new LineScanner(source.name(), new byte[0], 0, 0).numberedFrom(1);
  }

  LineScanner current() {
    return current;
  }

  /** Moves from piece to piece until one has what is sought. */
  boolean advance(Predicate<LineScanner> seek) throws IOException {
    while (!seek.test(current)) {
      if (ahead.isEmpty() && !ahead.addAll(blocks.next())) {
        return false;
      }
      current = ahead.remove().numberedFrom(current.line());
    }
    return true;
  }

  /** Returns the next line that is not blank, with the blanks that begin it, or null at the end. */
  @Nullable String next() throws IOException {
    return advance(LineScanner::nextLine) ? current.wholeLine() : null;
  }

  /** Hands over the pieces that are left of the current block, and then each later block; none at the end. */
  List<LineScanner> nextBlock(boolean first) throws IOException {
    if (!first) {
      return blocks.next();
    }
    ahead.addFirst(current);
    return List.copyOf(ahead);
  }
}
