package org.ojanewton.internal.io;

import java.util.List;
import java.util.Map;

/**
 * What stands around the numbers in a table of observations. Among such numbers, NaN marks a missing cell and infinity
 * one that holds something else.
 *
 * @param textColumns the columns that are not among the numbers
 * @param textRows the rows that describe the columns of numbers, with one cell for each
 * @param positions the place in the file of each column of numbers, from 1; none if they are its only columns
 * @param lines the line on which each row begins; none unless the file has cells
 * @param faults the first few cells of each column that are not numbers, by their index among the numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Margins(
    List<Text> textColumns, List<Text> textRows, int[] positions, long[] lines, Map<Integer, String> faults) {

  /** The margins of bare numbers. */
  public static final Margins NONE = new Margins(List.of(), List.of(), new int[0], new long[0], Map.of());

  /** The most different values of which a column of text is kept, unless it labels the rows. */
  public static final int MOST_VALUES = 4096;

  /**
   * A column or a row of text.
   *
   * @param position its place among the columns of the file, from 1, or 0 if it has none
   * @param cells its cells, or none if it has more than {@link #MOST_VALUES} different ones
   */
  public record Text(String name, int position, List<String> cells) {}
}
