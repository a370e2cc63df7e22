package org.ojanewton.internal.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook, as fastexcel gives them. Text counts as quoted, and dates as text. */
final class SheetReader implements Rows {
  /** The numbers of the built-in formats of dates and times. */
  private static final Pattern DATE_FORMAT = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");
  private static final int LAST_DAY = 2_958_465;
  private static final int MOST_COLUMNS = 16_384;
  private static final int MOST_DIGITS = 15;

  private final String file;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final Row row = new Row();
  private long cells;
  private long emptyFormulas;

  private SheetReader(String file, Iterator<org.dhatim.fastexcel.reader.Row> rows) {
    this.file = file;
    this.rows = rows;
  }

  /** Only a workbook that is {@code styled} can have dates. */
  static Table read(String file, Path archive, boolean styled, TableOptions options) throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(archive.toFile(), new ReadingOptions(styled, false))) {
      List<Sheet> sheets = book.getSheets().toList();
      Sheet sheet = choose(file, sheets, options.sheet());
      String choice = "read the sheet " + Notes.quoted(sheet.getName())
          + (options.observations() ? "; --sheet chooses among " + names(sheets) : "");
      boolean chosen = sheets.size() == 1 || options.sheet() != null;
      try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
        SheetReader reader = new SheetReader(file, stream.iterator());
        Layout layout = new Layout(file, reader.head(), '\t', options);
        Table table = new TableBuilder(file, layout, '\t', options).read(reader);
        if (reader.emptyFormulas > 0) {
          table = table.noting("took as blank " + Notes.counted(reader.emptyFormulas, "formula") + " with no stored"
              + " value; a spreadsheet stores the values when it saves the file");
        }
        return chosen ? table : table.noting(choice);
      } catch (BadFileException e) {
        String problem = Objects.toString(e.getMessage()).substring(file.length() + ": ".length());
        throw chosen ? e : new BadFileException(file, problem + " (" + choice + ")");
      }
    } catch (BadFileException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports malformed parts with whatever exception its parser meets.
      throw new BadFileException(file,
          "the workbook is damaged (" + Objects.toString(e.getMessage(), "no detail") + ")");
    }
  }

  private static Sheet choose(String file, List<Sheet> sheets, @Nullable String wanted) {
    Stream<Sheet> matches = wanted == null
        ? Stream.concat(sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE),
            sheets.stream())
        : Stream.concat(sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted)),
            sheets.stream().filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1))));
    return matches.findFirst().orElseThrow(() -> new BadFileException(file,
        "has no sheet" + (wanted == null ? "" : " " + Notes.quoted(wanted) + "; its sheets are " + names(sheets))));
  }

  private static String names(List<Sheet> sheets) {
    return Notes.abridged(sheets.stream().map(Sheet::getName).toList());
  }

  @Override
  public @Nullable Row next() {
    while (rows.hasNext()) {
      org.dhatim.fastexcel.reader.Row next = rows.next();
      int size = next.getCellCount();
      if (size > MOST_COLUMNS) {
        throw new BadFileException(file, next.getRowNum(),
            "has a cell past Excel's limit of " + MOST_COLUMNS + " columns");
      }
      // Gaps take no room in the file, but they take time.
      cells += size;
      Limits.require(file, "the sheet spans over " + cells + " cells", (double) cells, (double) cells);
      row.clear(next.getRowNum());
      int gaps = 0;
      for (int j = 0; j < size; j++) {
        org.dhatim.fastexcel.reader.Cell cell = next.getCell(j);
        String text = cell == null ? "" : text(cell);
        if (text.isEmpty()) {
          gaps++;
          continue;
        }
        for (; gaps > 0; gaps--) {
          row.add("", false);
        }
        row.add(new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1),
            cell.getValue() instanceof String);
      }
      if (row.filled() > 0) {
        return row;
      }
    }
    return null;
  }

  private String text(org.dhatim.fastexcel.reader.Cell cell) {
    Object value = cell.getValue();
    if (!(value instanceof BigDecimal number)) {
      // The library does not tell a formula that gave "" from one that no spreadsheet has worked out.
      emptyFormulas += cell.getType() == CellType.FORMULA && value == null ? 1 : 0;
      return Objects.toString(value == null ? cell.getRawValue() : value, "");
    }
    double plain = number.doubleValue();
    if (plain >= 0 && plain <= LAST_DAY && isDate(cell)) {
      LocalDateTime date = cell.asDate();
      return plain < 1 ? date.toLocalTime().toString()
          : date.toLocalTime().equals(LocalTime.MIDNIGHT) ? date.toLocalDate().toString() : date.toString();
    }
    // Excel writes 17 digits where fewer identify the number, which would show in a name or a label.
    String text = number.precision() > MOST_DIGITS ? Double.toString(plain) : number.toString();
    // A fourth decimal keeps the point from being taken for a thousands separator.
    return text.indexOf('.') == text.length() - 4 && text.indexOf('.') > 0 && text.indexOf('E') < 0
        && Math.abs(plain) >= 1 && Math.abs(plain) < 1000 ? text + "0" : text;
  }

  private boolean isDate(org.dhatim.fastexcel.reader.Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null && dateFormats.computeIfAbsent(format, id -> DATE_FORMAT.matcher(id.toString()).matches()
        || DATE_CODE.matcher(LITERAL.matcher(Objects.toString(cell.getDataFormatString(), "")).replaceAll("")).find());
  }
}
