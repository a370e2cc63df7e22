package org.ojanewton.internal.io;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** Reads NIST's Matrix Market exchange format: a banner, a size line, and one entry a line. */
final class MatrixMarketReader {
  /** The start of a banner, on any line of a text. */
  static final Pattern BANNER = Pattern.compile("(?im)^[ \t]*%+[ \t]*MatrixMarket[ \t]+(?=matrix|vector)");

  private static final String EXAMPLE = "'%%MatrixMarket matrix coordinate real symmetric'";

  private final Source source;
  private final LineScanner lines;
  private boolean coordinate;
  private boolean pattern;
  /** What multiplies an entry to give its image across the diagonal; 0 if the file lists every entry. */
  private int mirror;
  private long rows;
  private long columns;
  private long sizeLine;

  private MatrixMarketReader(Source source) {
    this.source = source;
    lines = new LineScanner(source);
  }

  static DMatrix read(Source source) throws IOException {
    MatrixMarketReader reader = new MatrixMarketReader(source);
    reader.readBanner();
    reader.readShape();
    return reader.coordinate ? reader.readCoordinates() : reader.readArray();
  }

  private void readBanner() throws IOException {
    String[] words = BANNER.matcher(findBanner()).replaceFirst("").toLowerCase(Locale.ROOT).strip().split("\\s+", -1);
    if (words.length < 4 || !words[0].equals("matrix")) {
      throw lines.error("the banner must name a matrix, its layout, field and symmetry, as in " + EXAMPLE);
    }
    coordinate = switch (words[1]) {
      case "coordinate" -> true;
      case "array" -> false;
      default -> throw unsupported("layout", words[1], "coordinate or array");
    };
    pattern = switch (words[2]) {
      case "pattern" -> true;
      case "real", "double", "integer", "unsigned-integer" -> false;
      default -> throw unsupported("field", words[2], "real, integer or pattern");
    };
    mirror = switch (words[3]) {
      case "general" -> 0;
      case "symmetric", "hermitian" -> 1;
      case "skew-symmetric" -> -1;
      default -> throw unsupported("symmetry", words[3], "general, symmetric or skew-symmetric");
    };
    if (pattern && !coordinate) {
      throw lines.error("a pattern must have the coordinate layout");
    }
  }

  /** Passes over a title, but not over numbers. */
  private String findBanner() throws IOException {
    while (lines.nextLine()) {
      String line = lines.rest();
      if (BANNER.matcher(line).lookingAt()) {
        return line;
      }
      if (Character.isDigit(line.charAt(0))) {
        break;
      }
    }
    throw new BadFileException(source.name(), 1, "expected a Matrix Market banner such as " + EXAMPLE);
  }

  private BadFileException unsupported(String what, String word, String choices) {
    return lines.error("the " + what + " " + BadFileException.quote(word) + " is not supported; it must be " + choices);
  }

  private void readShape() throws IOException {
    if (!lines.nextData()) {
      throw new BadFileException(source.name(), "the file ends before the line that gives the size");
    }
    sizeLine = lines.line();
    rows = lines.whole("the number of rows");
    columns = lines.whole("the number of columns");
    if (rows == 0 || columns == 0) {
      throw lines.error("the matrix is empty: " + shape());
    }
    if (mirror != 0 && rows != columns) {
      throw lines.error("a symmetric matrix must be square, but the size is " + shape());
    }
  }

  private DMatrixSparseCSC readCoordinates() throws IOException {
    long count = lines.whole("the number of entries");
    lines.endLine("the rows, columns and entries");
    String promise = promise() + " with " + count + " entries";
    requireInFile(promise, (double) count);
    Triplets entries = new Triplets(source.name(), promise, rows, columns, count);
    boolean below = false;
    boolean above = false;
    for (long k = 0; k < count; k++) {
      nextEntry(k, count);
      long i = lines.whole("a row index");
      long j = lines.whole("a column index");
      if (i < 1 || i > rows || j < 1 || j > columns) {
        throw lines.error("entry (" + i + ", " + j + ") is outside the " + shape() + " matrix; indices start at 1");
      }
      entries.add((int) i - 1, (int) j - 1, pattern ? 1 : lines.real());
      lines.endLine(pattern ? "the indices of a pattern entry" : "the value");
      below |= i > j;
      above |= i < j;
    }
    requireEnd(count);
    if (mirror != 0 && below && above) {
      requireNoMirrorImages(entries.compress(0));
    }
    return entries.compress(mirror);
  }

  /** A pair listed on both sides of the diagonal of a symmetric file could mean the value or twice the value. */
  private void requireNoMirrorImages(DMatrixSparseCSC listed) {
    for (int j = 0; j < listed.numCols; j++) {
      for (int k = listed.col_idx[j]; k < listed.col_idx[j + 1]; k++) {
        int i = listed.nz_rows[k];
        if (i > j && listed.nz_index(j, i) >= 0) {
          throw new BadFileException(source.name(), "row " + (i + 1) + ", column " + (j + 1) + " and its mirror image"
              + " are both listed, but the banner promises one triangle; write 'general' there or remove one");
        }
      }
    }
  }

  private DMatrixRMaj readArray() throws IOException {
    lines.endLine("the rows and columns of an array");
    double cells = (double) rows * (double) columns;
    double listed = mirror == 0 ? cells : (cells + mirror * (double) rows) / 2;
    requireInFile(promise(), listed);
    Limits.require(source.name(), promise(), cells, Double.BYTES * cells);
    DMatrixRMaj matrix = new DMatrixRMaj((int) rows, (int) columns);
    long read = 0;
    for (int j = 0; j < matrix.numCols; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < matrix.numRows; i++) {
        nextEntry(read++, (long) listed);
        double value = lines.real();
        lines.endLine("the value; an array has one a line");
        if (mirror != 0) {
          matrix.unsafe_set(j, i, mirror * value);
        }
        matrix.unsafe_set(i, j, value);
      }
    }
    requireEnd(read);
    return matrix;
  }

  private void nextEntry(long read, long count) throws IOException {
    if (!lines.nextData()) {
      throw new BadFileException(
          source.name(), sizeLine, "the header promises " + count + " entries, but the file ends after " + read);
    }
  }

  private void requireEnd(long count) throws IOException {
    if (lines.nextData()) {
      throw lines.error("the file goes on after the " + count + " entries that its header promises");
    }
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
