package org.ojanewton.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.kernel.Workers;

/** Reads NIST's Matrix Market exchange format: a banner, a size line, and one entry a line. */
final class MatrixMarketReader {
  /** The start of a banner, on any line of a text. */
  static final Pattern BANNER = Pattern.compile("(?im)^[ \t]*%+[ \t]*MatrixMarket[ \t]+(?=matrix|vector)");

  private static final String EXAMPLE = "'%%MatrixMarket matrix coordinate real symmetric'";

  private final Source source;
  private final Workers workers;
  private final Lines lines;
  private boolean coordinate;
  private boolean pattern;
  private boolean complex;
  /** What multiplies an entry to give its image across the diagonal; 0 if the file lists every entry. */
  private int mirror;
  private int imaginaryMirror;
  private long rows;
  private long columns;
  private long sizeLine;

  private MatrixMarketReader(Source source, Workers workers) {
    this.source = source;
    this.workers = workers;
    lines = new Lines(source);
  }

  static Contents read(Source source, Workers workers) throws IOException {
    MatrixMarketReader reader = new MatrixMarketReader(source, workers);
    reader.readBanner();
    reader.readShape();
    return reader.coordinate ? reader.readCoordinates() : reader.readArray();
  }

  private void readBanner() throws IOException {
    String[] words = BANNER.matcher(findBanner()).replaceFirst("").toLowerCase(Locale.ROOT).strip().split("\\s+", -1);
    if (words.length < 4 || !words[0].equals("matrix")) {
      throw lines.current().error("the banner must name a matrix, its layout, field and symmetry, as in " + EXAMPLE);
    }
    coordinate = switch (words[1]) {
      case "coordinate" -> true;
      case "array" -> false;
      default -> throw unsupported("layout", words[1], "coordinate or array");
    };
    pattern = switch (words[2]) {
      case "pattern" -> true;
      case "real", "double", "float", "integer", "unsigned-integer", "complex" -> false;
      default -> throw unsupported("field", words[2], "real, complex, integer or pattern");
    };
    complex = words[2].equals("complex");
    mirror = switch (words[3]) {
      case "general" -> 0;
      case "symmetric", "hermitian" -> 1;
      case "skew-symmetric" -> -1;
      default -> throw unsupported("symmetry", words[3], "general, symmetric, hermitian or skew-symmetric");
    };
    imaginaryMirror = words[3].equals("hermitian") ? -1 : mirror;
    if (pattern && !coordinate) {
      throw lines.current().error("a pattern must have the coordinate layout");
    }
  }

  /** Passes over a title, but not over numbers. */
  private String findBanner() throws IOException {
    while (lines.advance(LineScanner::nextLine)) {
      String line = lines.current().rest();
      if (BANNER.matcher(line).lookingAt()) {
        return line;
      }
      if (Character.isDigit(line.charAt(0))) {
        break;
      }
    }
    throw noBanner(source.name());
  }

  static BadFileException noBanner(String file) {
    return new BadFileException(file, 1, "expected a Matrix Market banner such as " + EXAMPLE);
  }

  private BadFileException unsupported(String what, String word, String choices) {
    return lines.current()
        .error("the " + what + " " + BadFileException.quote(word) + " is not supported; it must be " + choices);
  }

  private void readShape() throws IOException {
    if (!lines.advance(LineScanner::nextData)) {
      throw new BadFileException(source.name(), "the file ends before the line that gives the size");
    }
    sizeLine = lines.current().line();
    rows = lines.current().whole("the number of rows");
    columns = lines.current().whole("the number of columns");
    if (rows == 0 || columns == 0) {
      throw lines.current().error("the matrix is empty: " + shape());
    }
    if (mirror != 0 && rows != columns) {
      throw lines.current().error("a symmetric matrix must be square, but the size is " + shape());
    }
  }

  private Contents readCoordinates() throws IOException {
    long count = lines.current().whole("the number of entries");
    lines.current().endLine("the rows, columns and entries");
    String promise = promise() + " with " + count + " entries";
    requireInFile(promise, (double) count);
    Triplets real = new Triplets(source.name(), promise, rows, columns, count);
    Triplets imaginary = new Triplets(source.name(), promise, rows, columns, complex ? count : 0);
    readEntries(count, batch -> {
      real.addAll(batch.row, batch.column, batch.value, batch.size);
      imaginary.addAll(batch.row, batch.column, batch.imaginary, complex ? batch.size : 0);
    });
    return Contents.of(real.compressTriangle(mirror), complex ? imaginary.compressTriangle(imaginaryMirror) : null);
  }

  private Contents readArray() throws IOException {
    lines.current().endLine("the rows and columns of an array");
    double cells = (double) rows * (double) columns;
    double listed = mirror == 0 ? cells : (cells + mirror * (double) rows) / 2;
    requireInFile(promise(), listed);
    Limits.require(source.name(), promise(), cells, (complex ? 2 : 1) * Double.BYTES * cells);
    DMatrixRMaj real = new DMatrixRMaj((int) rows, (int) columns);
    DMatrixRMaj imaginary = complex ? real.createLike() : null;
    int[] next = {firstRow(0), 0};
    readEntries((long) listed, batch -> {
      for (int k = 0; k < batch.size; k++) {
        set(real, next[0], next[1], batch.value[k], mirror);
        if (imaginary != null) {
          set(imaginary, next[0], next[1], batch.imaginary[k], imaginaryMirror);
        }
        if (++next[0] == real.numRows) {
          next[0] = firstRow(++next[1]);
        }
      }
    });
    return Contents.of(real, imaginary);
  }

  private static void set(DMatrixRMaj matrix, int i, int j, double value, int sign) {
    if (sign != 0) {
      matrix.unsafe_set(j, i, sign * value);
    }
    matrix.unsafe_set(i, j, value);
  }

  /** Returns the first row that an array lists of a column. */
  private int firstRow(int column) {
    return mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
  }

  /** Scans the pieces of each block in parallel, and hands on their entries in the order of the file. */
  private void readEntries(long count, Consumer<Batch> sink) throws IOException {
    List<Batch> batches = new ArrayList<>();
    long line = lines.current().line();
    long read = 0;
    for (List<LineScanner> block = lines.nextBlock(true); !block.isEmpty(); block = lines.nextBlock(false)) {
      List<LineScanner> pieces = block;
      while (batches.size() < pieces.size()) {
        batches.add(new Batch());
      }
      workers.run(pieces.size(), k -> batches.get(k).attempt(pieces.get(k)));
      for (int k = 0; k < pieces.size(); k++) {
        Batch batch = batches.get(k);
        if (batch.faulty || read + batch.size > count) {
          // Only now is the number of the piece's first line known, so a second scan can name the fault.
          batch.scan(pieces.get(k).numberedFrom(line), count - read);
        }
        sink.accept(batch);
        line += batch.lineEnds;
        read += batch.size;
      }
    }
    if (read < count) {
      throw new BadFileException(
          source.name(), sizeLine, "the header promises " + count + " entries, but the file ends after " + read);
    }
  }

  /** The entries of one piece of the file, with indices from 0. */
  private final class Batch {
    int[] row = new int[16];
    int[] column = new int[16];
    double[] value = new double[16];
    double[] imaginary = new double[16];
    int size;
    long lineEnds;
    boolean faulty;

    void attempt(LineScanner piece) {
      try {
        LineScanner text = piece.numberedFrom(0);
        scan(text, Long.MAX_VALUE);
        lineEnds = text.line();
        faulty = false;
      } catch (BadFileException e) {
        faulty = true;
      }
    }

    void scan(LineScanner text, long most) {
      int count = 0;
      while (text.nextData()) {
        if (count == most) {
          throw text.error("the file goes on after all the entries that its header promises");
        }
        scanEntry(text, count++);
      }
      size = count;
    }

    private void scanEntry(LineScanner text, int at) {
      if (at == value.length) {
        grow();
      }
      if (coordinate) {
        long i = text.whole("a row index");
        long j = text.whole("a column index");
        if (i < 1 || i > rows || j < 1 || j > columns) {
          throw text.error(outside(i, j));
        }
        row[at] = (int) i - 1;
        column[at] = (int) j - 1;
      }
      value[at] = pattern ? 1 : text.real();
      if (complex) {
        imaginary[at] = text.real();
      }
      text.endLine(pattern ? "the indices of a pattern entry" : "the value of an entry");
    }

    private void grow() {
      value = Arrays.copyOf(value, 2 * value.length);
      imaginary = complex ? Arrays.copyOf(imaginary, value.length) : imaginary;
      row = Arrays.copyOf(row, value.length);
      column = Arrays.copyOf(column, value.length);
    }
  }

  private String outside(long i, long j) {
    return "entry (" + i + ", " + j + ") is outside the " + shape() + " matrix; indices start at 1";
  }

  /** An entry takes at least a digit and a line end. */
  private void requireInFile(String promise, double entries) {
    source.requireBytes(promise, 2 * entries);
  }

  private String promise() {
    return "line " + sizeLine + ": the header promises a " + shape() + " matrix";
  }

  private String shape() {
    return rows + " x " + columns;
  }
}
