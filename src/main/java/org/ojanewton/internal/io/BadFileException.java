package org.ojanewton.internal.io;

/** A fault in a file. The message is one line that begins with the name of the file. */
public final class BadFileException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  /** Blames a file as a whole. */
  public BadFileException(String file, String problem) {
    super(printable(file + ": " + problem));
  }

  /** Blames one line, counted from 1. */
  BadFileException(String file, long line, String problem) {
    this(file, "line " + line + ": " + problem);
  }

  /** Returns an entry, whose indices count from 0, or refuses NaN and infinity. */
  static double requireFinite(String file, long i, long j, double entry) {
    if (!Double.isFinite(entry)) {
      throw new BadFileException(file, "row " + (i + 1) + ", column " + (j + 1) + " is " + entry);
    }
    return entry;
  }

  /** Quotes a piece of a file, shortened to fit in a message. */
  static String quote(String text) {
    return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  /** Replaces the characters that would break a line or drive a terminal. */
  public static String printable(String text) {
    StringBuilder result = new StringBuilder(text);
    for (int i = 0; i < result.length(); i++) {
      char c = result.charAt(i);
      if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
        result.setCharAt(i, Character.isWhitespace(c) ? ' ' : '?');
      }
    }
    return result.toString();
  }
}
