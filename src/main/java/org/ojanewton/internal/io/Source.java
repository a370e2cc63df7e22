package org.ojanewton.internal.io;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * The bytes of a file, which can be looked at before they are consumed.
 *
 * @param name what messages call the file
 * @param size an upper bound on the number of bytes in the stream
 */
record Source(String name, BufferedInputStream stream, long size) {
  static final long UNKNOWN_SIZE = Long.MAX_VALUE;

  private static final int BUFFER = 1 << 16;

  static Source of(String name, InputStream stream, long size) {
    return new Source(name, new BufferedInputStream(new Unmeasured(stream), BUFFER), size);
  }

  /** Returns up to {@code count} of the next bytes, one to a character, and leaves them unread. */
  String peek(int count) throws IOException {
    stream.mark(count);
    byte[] bytes = stream.readNBytes(count);
    stream.reset();
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Returns the first lines that are not blank, and leaves them unread. A very long first line is cut short. */
  List<String> head() throws IOException {
    String start = peek(BUFFER);
    List<String> lines = new String(start.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
        .replace((char) 0xa0, ' ').replace('\032', ' ').lines().filter(line -> !line.isBlank()).toList();
    return start.length() == BUFFER && lines.size() > 2 ? lines.subList(0, lines.size() - 1) : lines;
  }

  /** Returns the same text with a blank for each delimiter. */
  Source withBlanksFor(char delimiter) {
    return of(name, new FilterInputStream(stream) {
      @Override
      public int read() throws IOException {
        int b = in.read();
        return b == delimiter ? ' ' : b;
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = in.read(target, offset, length);
        for (int k = offset; k < offset + count; k++) {
          target[k] = target[k] == delimiter ? (byte) ' ' : target[k];
        }
        return count;
      }
    }, size);
  }

  /** Refuses a promise that would take more bytes than there are. */
  void requireBytes(String promise, double bytes) {
    if (size != UNKNOWN_SIZE && bytes > (double) size) {
      throw new BadFileException(name, promise + ", more than the file's " + size + " bytes can hold");
    }
  }

  boolean gzipped() throws IOException {
    return peek(2).equals("\037\213");
  }

  Source gunzipped() throws IOException {
    return of(name, new GZIPInputStream(new Unmeasured(stream), BUFFER), UNKNOWN_SIZE);
  }

  /** Returns the same text without a byte-order mark, in an encoding of which ASCII is a subset. */
  Source text() throws IOException {
    String start = peek(4);
    if (start.startsWith("\357\273\277")) {
      stream.skipNBytes(3);
      return text();
    }
    // With no mark, the zero bytes of the first characters tell the width and the order.
    String zeros = start.replaceAll("[^\0]", "x").replace('\0', '0');
    if (start.equals("\377\376\0\0") || zeros.equals("x000")) {
      return transcoded(Charset.forName("UTF-32LE"));
    } else if (start.equals("\0\0\376\377") || zeros.equals("000x")) {
      return transcoded(Charset.forName("UTF-32BE"));
    } else if (start.startsWith("\377\376") || (zeros.equals("x0x0") && !start.startsWith("\376\377"))) {
      return transcoded(StandardCharsets.UTF_16LE);
    } else if (start.startsWith("\376\377") || zeros.equals("0x0x")) {
      return transcoded(StandardCharsets.UTF_16BE);
    }
    return this;
  }

  private Source transcoded(Charset charset) throws IOException {
    Source utf8 = of(name, new Utf8Stream(stream, charset), size == UNKNOWN_SIZE ? size : 2 * size);
    if (utf8.peek(3).equals("\357\273\277")) {
      utf8.stream.skipNBytes(3);
    }
    return utf8;
  }

  /**
   * Always claims that more may come. Asking a pipe opened by name fails, and gzip takes a pipe that is empty for a
   * moment to have no further member.
   */
  private static final class Unmeasured extends FilterInputStream {
    Unmeasured(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
