package org.ojanewton.internal.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One record of a delimited file. Its cells are trimmed, undecoded bytes, each followed by a zero byte. */
final class Row {
  private long line;
  private int size;
  private byte[] bytes = new byte[64];
  private int[] starts = new int[16];
  private boolean[] quoted = new boolean[16];

  void clear(long firstLine) {
    line = firstLine;
    size = 0;
  }

  /** Appends a cell whose characters each stand for one byte. */
  void add(char[] text, int offset, int length, boolean inQuotes) {
    int from = offset;
    int to = offset + length;
    while (from < to && isPadding(text[from])) {
      from++;
    }
    while (from < to && isPadding(text[to - 1])) {
      to--;
    }
    if (size + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * size + 2);
      quoted = Arrays.copyOf(quoted, starts.length);
    }
    int at = starts[size];
    if (at + to - from >= bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.multiplyExact(2, at + to - from + 1));
    }
    for (int i = from; i < to; i++) {
      bytes[at++] = (byte) text[i];
    }
    bytes[at++] = 0;
    quoted[size++] = inQuotes;
    starts[size] = at;
  }

  /** Appends a cell whose characters each stand for one byte. */
  void add(String text, boolean inQuotes) {
    add(text.toCharArray(), 0, text.length(), inQuotes);
  }

  /** White space, and the mark with which DOS ended a file. */
  private static boolean isPadding(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a;
  }

  Row copy() {
    Row copy = new Row();
    copy.line = line;
    copy.size = size;
    copy.bytes = Arrays.copyOf(bytes, starts[size]);
    copy.starts = Arrays.copyOf(starts, size + 1);
    copy.quoted = Arrays.copyOf(quoted, size);
    return copy;
  }

  long line() {
    return line;
  }

  int size() {
    return size;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int column) {
    return starts[column];
  }

  int end(int column) {
    return starts[column + 1] - 1;
  }

  boolean quoted(int column) {
    return column < size && quoted[column];
  }

  /** A cell past the end of the row is blank. */
  boolean blank(int column) {
    return column >= size || start(column) == end(column);
  }

  /** Tells whether a cell holds an ASCII character. */
  boolean holds(int column, char character) {
    for (int i = start(column); i < end(column); i++) {
      if (bytes[i] == character) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number of cells that are not blank. */
  int filled() {
    int count = 0;
    for (int j = 0; j < size; j++) {
      count += blank(j) ? 0 : 1;
    }
    return count;
  }

  /** Returns the first cell that is not blank, or the size if there is none. */
  int firstFilled() {
    int j = 0;
    while (j < size && blank(j)) {
      j++;
    }
    return j;
  }

  /** Returns the last cell that is not blank, or -1 if there is none. */
  int lastFilled() {
    int j = size - 1;
    while (j >= 0 && blank(j)) {
      j--;
    }
    return j;
  }

  /** Tells whether the row begins with the comment sign of NumPy and R, or of MATLAB. */
  boolean comment() {
    return !blank(0) && !quoted(0) && (bytes[0] == '#' || bytes[0] == '%');
  }

  /** Decodes a cell as UTF-8 or, if it is not that, as Windows-1252. */
  String text(int column) {
    if (blank(column)) {
      return "";
    }
    Charset charset = utf8(column) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    return new String(bytes, start(column), end(column) - start(column), charset);
  }

  boolean utf8(int column) {
    int i = blank(column) ? 0 : start(column);
    int end = blank(column) ? 0 : end(column);
    while (i < end && bytes[i] >= 0) {
      i++;
    }
    try {
      return i == end || StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, i, end - i)).hasRemaining();
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
