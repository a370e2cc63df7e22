package org.ojanewton.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.TableOptions;
import org.ojanewton.internal.table.Choices;
import picocli.CommandLine.Option;

/** The options of {@code oja pca} that say how its table is read. */
final class PcaOptions {
  enum Answer {
    YES,
    NO
  }

  enum Mark {
    POINT,
    COMMA
  }

  @Option(names = "--columns", paramLabel = "LIST", order = 10,
      description = "Analyse only these: names, positions from 1, and ranges such as 2-5.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "LIST", order = 11, description = "Leave these columns out.")
  List<String> excluded = new ArrayList<>();

  @Option(names = "--group", paramLabel = "COLUMN", order = 12,
      description = "Colour the report's scores by this column, and do not analyse it.")
  @Nullable String group;

  @Option(names = "--missing", paramLabel = "drop|mean", order = 13,
      description = "Drop the rows with missing cells, or fill in the column's mean.")
  Choices.@Nullable Missing missing;

  @Option(names = "--na", paramLabel = "CODE", split = ",", order = 14,
      description = "Numbers or words that stand for a missing cell, such as -999.")
  List<String> codes = new ArrayList<>();

  @Option(names = "--transpose", order = 15, description = "The observations are the columns, as with genes in rows.")
  boolean transpose;

  @Option(names = "--header", paramLabel = "yes|no", order = 16,
      description = "Whether the first row names the columns (default: from the data).")
  @Nullable Answer header;

  @Option(names = "--totals", paramLabel = "keep|drop", order = 17,
      description = "Keep the rows that summarise the others, or drop even doubtful ones.")
  Choices.@Nullable Totals totals;

  @Option(names = "--decimal", paramLabel = "point|comma", order = 18,
      description = "The decimal mark, which settles 1,234 and 1.234.")
  @Nullable Mark decimal;

  @Option(names = "--sheet", paramLabel = "NAME", order = 19,
      description = "The sheet of a workbook, by name or number (default: the first).")
  @Nullable String sheet;

  TableOptions reading() {
    return new TableOptions(true, header == null ? null : Boolean.valueOf(header == Answer.YES),
        decimal == null ? null : Character.valueOf(decimal == Mark.POINT ? '.' : ','), sheet, codes, List.of());
  }

  Choices choices() {
    return new Choices(columns, excluded, group, transpose, missing, totals);
  }
}
