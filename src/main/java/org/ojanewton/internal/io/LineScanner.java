package org.ojanewton.internal.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Walks whole lines of blank-separated numbers without making a string of any. Lines end in LF, CR LF or CR; the last
 * has its end too, so that a scan within a line needs no other test for one.
 */
final class LineScanner {
  private static final int END_OF_FILE_MARK = 0x1a;
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(DIV/0!|N/A|NAME\\?|NULL!|NUM!|REF!|VALUE!)");

  private final String file;
  private final byte[] buffer;
  private final int limit;
  private final Decimals decimals = new Decimals();
  private int position;
  private long line;

  LineScanner(String file, byte[] buffer, int from, int to) {
    this.file = file;
    this.buffer = buffer;
    position = from;
    limit = to;
  }

  /** Returns a scanner of what is left, which gives its first line that number. */
  LineScanner numberedFrom(long first) {
    LineScanner copy = new LineScanner(file, buffer, position, limit);
    copy.line = first;
    return copy;
  }

  long line() {
    return line;
  }

  BadFileException error(String problem) {
    return new BadFileException(file, line, problem);
  }

  /** Moves over white space and line ends, and tells whether anything is left. */
  boolean nextLine() {
    for (; position < limit; position++) {
      byte b = buffer[position];
      if (b == '\n' || (b == '\r' && buffer[position + 1] != '\n')) {
        line++;
      } else if (b > ' ' || (b != '\r' && b != END_OF_FILE_MARK && !isBlank(b))) {
        return true;
      }
    }
    return false;
  }

  /** Like {@link #nextLine}, but also moves over comments. */
  boolean nextData() {
    while (nextLine()) {
      if (buffer[position] != '%' && buffer[position] != '#') {
        return true;
      }
      int from = position;
      if (!isComment(rest())) {
        position = from;
        return true;
      }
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

  /** Consumes the line and returns it from its first column. What is not UTF-8 is taken for Windows-1252. */
  String wholeLine() {
    while (position > 0 && !isLineEnd(buffer[position - 1])) {
      position--;
    }
    int from = position;
    String text = rest();
    return text.indexOf(0xfffd) < 0 ? text
        : new String(buffer, from, position - from, Charset.forName("windows-1252")).replace((char) 0xa0, ' ');
  }

  static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("%") || (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt());
  }

  /** Returns the number that is the whole of a word, or NaN. */
  static double number(String word) {
    Decimals decimals = new Decimals();
    double value = decimals.scan((word + "\n").getBytes(StandardCharsets.ISO_8859_1), 0);
    return decimals.end() == word.length() ? value : Double.NaN;
  }

  /** Requires that nothing but a comment is left of the line, and may move on to the next. */
  void endLine(String expected) {
    if (buffer[position] == '\n') {
      position++;
      line++;
      return;
    }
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
    long value = decimals.whole(text, from);
    int i = decimals.end();
    if (i > from && i - from <= 18 && endsWord(text[i])) {
      position = text[i] == ' ' ? i + 1 : i;
      return value;
    }
    return wholeSpelledAsReal(what);
  }

  /** Programs that hold everything in doubles print the index 3 as 3.0e+00. */
  private long wholeSpelledAsReal(String what) {
    double real = decimals.scan(buffer, position);
    if (!(real >= 0 && real < 1e15 && real == Math.rint(real) && endsWord(buffer[decimals.end()]))) {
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
    if (buffer[i] > ' ') {
      return i;
    }
    while (isBlank(buffer[i])) {
      i++;
    }
    position = i;
    return i;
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
