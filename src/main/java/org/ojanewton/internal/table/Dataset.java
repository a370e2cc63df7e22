package org.ojanewton.internal.table;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Table;

/**
 * Observations that are ready to analyse.
 *
 * @param table finite values, with one note for each decision that was taken after the file was read
 */
public record Dataset(Table table, Groups groups) {

  /** Applies the choices to a table that was read as observations, and decides what they leave open. */
  public static Dataset of(String file, Table table, Choices choices) {
    return prepare(file, table, choices, null);
  }

  /** Prepares further rows. They keep this table's columns and all their rows, and take its means where they lack. */
  public Dataset further(String file, Table rows, Choices choices) {
    return prepare(file, rows, choices, table);
  }

  private static Dataset prepare(String file, Table table, Choices choices, @Nullable Table fitted) {
    List<String> known = fitted == null ? List.of() : fitted.columnNames();
    Frame frame = new Frame(file, table, known);
    Selection selection = new Selection(choices);
    if (choices.transpose()) {
      selection.applyToFileColumns(frame);
      Identifiers.leaveOut(frame, selection.named(frame));
      if (fitted == null) {
        Summaries.leaveOut(frame, choices.totals());
      }
      frame.transpose();
    }
    boolean follows = !known.isEmpty() && frame.named() && Set.copyOf(frame.names()).containsAll(known);
    if (!choices.transpose()) {
      Identifiers.leaveOut(frame, follows ? frame.columnsNamed(known) : selection.named(frame));
    }
    if (fitted == null) {
      Summaries.leaveOut(frame, choices.totals());
    }
    Groups groups = Groups.of(frame, choices.group(), fitted != null);
    if (follows) {
      frame.keepOnly(frame.columnsNamed(known));
    } else {
      selection.apply(frame);
    }
    Gaps.settle(frame, choices.missing(), fitted);
    Sentinels.remark(frame);
    if (fitted == null && choices.columns().isEmpty()) {
      OddColumns.remark(frame, choices.transpose());
    }
    return new Dataset(frame.table(), groups.ofRows(frame.rows));
  }
}
