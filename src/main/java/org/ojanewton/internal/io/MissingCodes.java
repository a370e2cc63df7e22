package org.ojanewton.internal.io;

import java.util.List;
import org.ojanewton.internal.io.Cell.Kind;

/** The numbers and words that the user declares to stand for a missing cell. */
final class MissingCodes {
  private final List<String> words;
  private final double[] numbers;

  MissingCodes(List<String> codes) {
    words = codes.stream().map(String::strip).toList();
    numbers = words.stream().mapToDouble(LineScanner::number).filter(Double::isFinite).toArray();
  }

  /** Reads a cell. A number matches a code however it is spelled, so -99.990 is -99.99. */
  Kind read(Cell cell, Row row, int column) {
    Kind kind = cell.read(row, column);
    if (!kind.usable()) {
      return !words.isEmpty() && words.contains(row.text(column)) ? Kind.MISSING : kind;
    }
    for (double number : numbers) {
      if (cell.value() == number) {
        return Kind.MISSING;
      }
    }
    return kind;
  }
}
