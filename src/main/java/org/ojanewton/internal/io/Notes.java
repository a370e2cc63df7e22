package org.ojanewton.internal.io;

import java.util.List;

/** The phrases that notes and messages about a table share. */
public final class Notes {
  private static final int MOST_NAMES = 10;

  private Notes() {}

  /** Returns a list of names, cut short if it is long. */
  public static String abridged(List<String> names) {
    int shown = Math.min(names.size(), MOST_NAMES);
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }

  /** Returns a count with its noun. */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Quotes a piece of a file. */
  public static String quoted(String text) {
    return BadFileException.quote(text);
  }

  /** Returns what a column without a name is called. */
  public static String nameless(int position) {
    return "column " + position;
  }

  /** Describes a cell by its row and column, counted from 1. The name and the text may be empty. */
  public static String cell(int row, int position, String name, String text) {
    return "row " + row + ", column " + position + (name.isEmpty() ? "" : " " + quoted(name))
        + (text.isEmpty() ? "" : " (" + quoted(text) + ")");
  }

  /** Returns the note on columns that hold no numbers. */
  public static String leftOut(List<String> names) {
    return "left out " + (names.size() == 1 ? "a column" : "columns") + " of labels, text or blanks: "
        + abridged(names);
  }
}
