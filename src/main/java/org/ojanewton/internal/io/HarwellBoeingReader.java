package org.ojanewton.internal.io;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the Harwell-Boeing format and its successor, Rutherford-Boeing: four or five lines of header, then the starts
 * of the columns, the rows and the values, in fields whose widths Fortran formats give. Right-hand sides are ignored.
 */
final class HarwellBoeingReader {
  /** The third line: field, symmetry, assembled or elemental, then rows, columns and entries. */
  private static final String TYPE =
      "[ \t]*([RCIPQ])([SUHZR])([AE])[ \t]+(\\d{1,18})[ \t]+(\\d{1,18})[ \t]+(\\d{1,18})";
  private static final Pattern HEADER =
      Pattern.compile("(?im)^[ \t\\d]+(?:\r\n?|\n)" + TYPE + "[ \t\\d]*(?:\r\n?|\n)[ \t]*\\(");
  private static final Pattern TYPE_LINE = Pattern.compile("(?i)" + TYPE);
  /** Such as (16I5), (1P,4D20.12) or (3(1PE25.16)), without blanks. */
  private static final Pattern FORMAT = Pattern.compile(
      "\\((?:(-?\\d{1,2})P,?)?(\\d{0,4})\\(?(?:(-?\\d{1,2})P,?)?"
          + "(?:E[SN]|[IEDFG])([1-9]\\d?)(?:\\.(\\d\\d?)(?:E\\d)?)?\\)+");

  private final Source source;
  private final Lines lines;

  private HarwellBoeingReader(Source source) {
    this.source = source;
    lines = new Lines(source);
  }

  static boolean begins(String start) {
    return HEADER.matcher(start).find();
  }

  static Contents read(Source source) throws IOException {
    return new HarwellBoeingReader(source).read();
  }

  private Contents read() throws IOException {
    String counts = "";
    String line = line();
    Matcher type = TYPE_LINE.matcher(line);
    while (!type.lookingAt()) {
      counts = line;
      line = line();
      type.reset(line);
    }
    String kind = (type.group(1) + type.group(2) + type.group(3)).toUpperCase(Locale.ROOT);
    long rows = Long.parseLong(type.group(4));
    long columns = Long.parseLong(type.group(5));
    long count = Long.parseLong(type.group(6));
    String promise = "the header promises a " + rows + " x " + columns + " matrix with " + count + " entries";
    int mirror = "SH".indexOf(kind.charAt(1)) >= 0 ? 1 : kind.charAt(1) == 'Z' ? -1 : 0;
    if (kind.charAt(2) == 'E' || kind.charAt(0) == 'Q') {
      throw error("the type " + kind + (kind.charAt(2) == 'E' ? " is a set of element matrices; assemble them"
          : " keeps its values in another file"));
    }
    if (rows == 0 || columns == 0 || (mirror != 0 && rows != columns)) {
      throw error(promise + ", which is " + (rows == 0 || columns == 0 ? "empty" : "symmetric but not square"));
    }
    source.requireBytes(promise, (double) columns + (double) count);
    boolean complex = kind.charAt(0) == 'C';
    Limits.require(source.name(), promise, (double) columns + 1, (complex ? 60.0 : 32.0) * (double) count
        + 8.0 * (double) columns);
    Triplets real = new Triplets(source.name(), promise, rows, columns, count);
    Triplets imaginary = new Triplets(source.name(), promise, rows, columns, complex ? count : 0);
    List<Fields> formats = formats(kind.charAt(0) == 'P' ? 2 : 3);
    String[] cards = counts.strip().split("\\s+", -1);
    if (cards.length > 4 && LineScanner.number(cards[4]) > 0) {
      line();
    }
    int[] starts = starts(formats.get(0), (int) columns, (int) count);
    int[] indices = formats.get(1).indices((int) count, rows, "a row");
    for (int j = 0; j < columns; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        real.add(indices[k], j, formats.size() == 2 ? 1 : formats.get(2).next());
        if (complex) {
          imaginary.add(indices[k], j, formats.get(2).next());
        }
      }
    }
    return Contents.of(real.compressTriangle(mirror),
        complex ? imaginary.compressTriangle(kind.charAt(1) == 'H' ? -1 : mirror) : null);
  }

  private int[] starts(Fields format, int columns, int count) throws IOException {
    int[] starts = format.indices(columns + 1, count + 1L, "the start of a column");
    for (int j = 0; j < columns; j++) {
      if (starts[0] != 0 || starts[j] > starts[j + 1] || starts[columns] != count) {
        throw error("the starts of the columns must ascend from 1 to " + (count + 1));
      }
    }
    return starts;
  }

  private List<Fields> formats(int needed) throws IOException {
    String line = line();
    List<Fields> formats = FORMAT.matcher(line.replaceAll("\\s", "").toUpperCase(Locale.ROOT)).results().limit(needed)
        .map(format -> new Fields(Integer.parseInt(format.group(4)),
            format.group(2).isEmpty() ? 1 : Integer.parseInt(format.group(2)),
            format.group(5) == null ? 0 : Integer.parseInt(format.group(5)),
            Integer.parseInt(format.group(1) != null ? format.group(1) : format.group(3) != null ? format.group(3)
                : "0")))
        .toList();
    if (formats.size() < needed) {
      throw error("expected " + needed + " Fortran formats such as (16I5) or (4E20.12), but found "
          + BadFileException.quote(line.strip()));
    }
    return formats;
  }

  /** One section of numbers, which begins on a line of its own. */
  private final class Fields {
    private final int width;
    private final int perLine;
    private final int decimals;
    private final int scale;
    private final Deque<String> waiting = new ArrayDeque<>();

    Fields(int width, int perLine, int decimals, int scale) {
      this.width = width;
      this.perLine = perLine;
      this.decimals = decimals;
      this.scale = scale;
    }

    /** Returns indices from 0, of which the file counts from 1 to {@code most}. */
    int[] indices(int count, long most, String what) throws IOException {
      int[] indices = new int[count];
      for (int k = 0; k < count; k++) {
        double index = next();
        if (index != Math.rint(index) || index < 1 || index > (double) most) {
          throw error(what + " must be a whole number from 1 to " + most + ", not " + index);
        }
        indices[k] = (int) index - 1;
      }
      return indices;
    }

    /** As in Fortran, the format places the point of a field that has none, and scales one without an exponent. */
    double next() throws IOException {
      while (waiting.isEmpty()) {
        split(line().stripTrailing());
      }
      String field = waiting.remove();
      double value = LineScanner.number(field);
      if (!Double.isFinite(value)) {
        throw error("expected a finite number but found " + BadFileException.quote(field));
      }
      boolean exponent = field.chars().skip(1).anyMatch(c -> c != '.' && !Character.isDigit(c));
      int shift = (field.indexOf('.') < 0 ? decimals : 0) + (exponent ? 0 : scale);
      return shift == 0 ? value : value / Math.pow(10, shift);
    }

    /** Some programs, SciPy among them, do not keep to the widths that they state; blanks then separate the fields. */
    private void split(String line) {
      String[] words = line.strip().split("[ \t]+", -1);
      boolean apart = words.length <= perLine;
      for (String word : words) {
        apart &= word.length() <= width && Double.isFinite(LineScanner.number(word));
      }
      if (apart) {
        waiting.addAll(List.of(words));
        return;
      }
      for (int from = 0; from < Math.min(line.length(), perLine * width); from += width) {
        // An exponent may have a blank for its sign.
        waiting.add(line.substring(from, Math.min(line.length(), from + width)).replace(" ", ""));
      }
    }
  }

  private String line() throws IOException {
    String line = lines.next();
    if (line == null) {
      throw new BadFileException(source.name(), "the file ends before all that its Harwell-Boeing header promises");
    }
    return line;
  }

  private BadFileException error(String problem) {
    return lines.current().error(problem);
  }
}
