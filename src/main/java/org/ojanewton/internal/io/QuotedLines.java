package org.ojanewton.internal.io;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The text inside lines that are each one quoted cell. A spreadsheet saves a table so after it has opened it with the
 * wrong delimiter.
 */
final class QuotedLines extends Reader {
  private static final int SAMPLE_LINES = 20;
  private static final Pattern WRAPPED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"");
  private static final Pattern DELIMITER = Pattern.compile("[,;\t]");
  private static final Pattern NUMBER =
      Pattern.compile("\"[^\\w,;\"]*+[\\d.]*+(,\\d{3}(?!\\d))*+([,.]\\d*+)?[^\\w,;\"]*+\"");

  private final Reader text;
  private boolean inside;
  private boolean afterQuote;

  QuotedLines(Reader text) {
    this.text = text;
  }

  /** Tells whether the first lines are wrapped, and hold delimiters that are not the marks of one number. */
  static boolean matches(String sample) {
    List<String> lines = sample.lines().filter(line -> !line.isBlank()).limit(SAMPLE_LINES + 1).toList();
    // The sample may end inside its last line.
    return lines.size() > 2 && lines.subList(0, lines.size() - 1).stream().allMatch(line ->
        WRAPPED.matcher(line).matches() && DELIMITER.matcher(line).find()) && !NUMBER.matcher(lines.get(1)).matches();
  }

  static String unwrap(String sample) throws IOException {
    StringWriter out = new StringWriter();
    try (Reader in = new QuotedLines(new StringReader(sample))) {
      in.transferTo(out);
    }
    return out.toString();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int end = offset;
    while (end == offset && length > 0) {
      int count = text.read(target, offset, length);
      if (count < 0) {
        return -1;
      }
      for (int k = offset; k < offset + count; k++) {
        boolean quote = target[k] == '"';
        if (!quote || (afterQuote && !inside)) {
          target[end++] = target[k];
        }
        inside ^= quote;
        afterQuote = quote;
      }
    }
    return end - offset;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
