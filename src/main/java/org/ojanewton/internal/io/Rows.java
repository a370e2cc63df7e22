package org.ojanewton.internal.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text or a sheet that are not blank. */
interface Rows {
  int HEAD_ROWS = 200;
  int HEAD_CELLS = 1 << 17;
  int FEWEST_HEAD_ROWS = 8;

  /** Returns the next row, which the following call may overwrite, or null at the end. */
  @Nullable Row next();

  /** Takes the first rows, from which the layout is settled. */
  default List<Row> head() {
    List<Row> head = new ArrayList<>();
    long cells = 0;
    while (head.size() < FEWEST_HEAD_ROWS || (head.size() < HEAD_ROWS && cells < HEAD_CELLS)) {
      Row row = next();
      if (row == null) {
        break;
      }
      head.add(row.copy());
      cells += row.size();
    }
    return head;
  }
}
