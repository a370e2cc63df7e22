package org.ojanewton.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Walks lines of blank-separated numbers without making a string of any. Lines end in LF, CR LF or CR. */
final class LineScanner {
  private static final int END_OF_FILE_MARK = 0x1a;

  private final Source source;
  private final Decimals decimals = new Decimals();
  private byte[] buffer = new byte[1 << 16];
  private int position;
  /** The end of the last whole line in the buffer, so that a scan within a line needs no test for the end. */
  private int limit;
  private int filled;
  private boolean exhausted;
  private boolean afterReturn;
  private long line = 1;

  LineScanner(Source source) {
    this.source = source;
  }

  long line() {
    return line;
  }

  BadFileException error(String problem) {
    return new BadFileException(source.name(), line, problem);
  }

  /** Moves over white space and line ends, and tells whether anything is left. */
  boolean nextLine() throws IOException {
    while (position < limit || refill()) {
      byte b = buffer[position];
      if (b == '\r' || (b == '\n' && !afterReturn)) {
        line++;
      } else if (b != '\n' && b != END_OF_FILE_MARK && !isBlank(b)) {
        afterReturn = false;
        return true;
      }
      afterReturn = b == '\r';
      position++;
    }
    return false;
  }

  /** Like {@link #nextLine}, but also moves over comments. */
  boolean nextData() throws IOException {
    while (nextLine()) {
      if (buffer[position] != '%' && buffer[position] != '#') {
        return true;
      }
      rest();
    }
    return false;
  }

  /** Consumes and returns what is left of the line. */
  String rest() {
    int from = position;
    while (!isLineEnd(buffer[position])) {
      position++;
    }
    return new String(buffer, from, position - from, StandardCharsets.UTF_8).replace((char) 0xa0, ' ');
  }

  /** Requires that nothing but a comment is left of the line. */
  void endLine(String expected) {
    if (!isLineEnd(buffer[skipBlanks()])) {
      String extra = rest();
      if (extra.charAt(0) != '%' && extra.charAt(0) != '#') {
        throw error("unexpected " + BadFileException.quote(extra) + " after " + expected);
      }
    }
  }

  /** Consumes a count or an index. */
  long whole(String what) {
    byte[] text = buffer;
    int from = skipBlanks();
    int i = from;
    long value = 0;
    for (; Decimals.isDigit(text[i]); i++) {
      value = 10 * value + (text[i] - '0');
    }
    if (i > from && i - from <= 18 && endsWord(text[i])) {
      position = i;
      return value;
    }
    // Programs that hold everything in doubles print the index 3 as 3.0e+00.
    double real = decimals.scan(text, from);
    if (!(real >= 0 && real < 1e15 && real == Math.rint(real) && endsWord(text[decimals.end()]))) {
      throw expected(what, real >= 1e15 ? ", which is too large" : "");
    }
    position = decimals.end();
    return (long) real;
  }

  /** Consumes a finite number. */
  double real() {
    double value = decimals.scan(buffer, skipBlanks());
    if (!Double.isFinite(value) || !endsWord(buffer[decimals.end()])) {
      throw expected("a finite number", buffer[decimals.end()] == ',' ? "; the decimal mark is a point" : "");
    }
    position = decimals.end();
    return value;
  }

  private BadFileException expected(String what, String advice) {
    String word = rest().split("[ \t]", 2)[0];
    String found = word.isEmpty() ? "the end of the line" : BadFileException.quote(word);
    return error("expected " + what + " but found " + found + advice);
  }

  private int skipBlanks() {
    int i = position;
    while (isBlank(buffer[i])) {
      i++;
    }
    position = i;
    return i;
  }

  private boolean refill() throws IOException {
    filled -= limit;
    System.arraycopy(buffer, limit, buffer, 0, filled);
    position = 0;
    limit = 0;
    while (limit == 0 && !exhausted) {
      if (filled == buffer.length) {
        if (filled >= Limits.LONGEST_LINE) {
          throw error("the line is longer than " + Limits.LONGEST_LINE + " bytes");
        }
        buffer = Arrays.copyOf(buffer, 2 * filled);
      }
      filled += source.stream().readNBytes(buffer, filled, buffer.length - filled);
      exhausted = filled < buffer.length;
      if (exhausted) {
        buffer[filled++] = '\n';
      }
      limit = filled;
      while (limit > 0 && !isLineEnd(buffer[limit - 1])) {
        limit--;
      }
    }
    return limit > 0;
  }

  private static boolean endsWord(byte b) {
    return isBlank(b) || isLineEnd(b);
  }

  /** The last two are the bytes of a no-break space, which text pasted from a web page has. */
  private static boolean isBlank(byte b) {
    return b <= ' ' && (b == ' ' || b == '\t' || b == '\f' || b == (byte) 0xc2 || b == (byte) 0xa0);
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }
}
