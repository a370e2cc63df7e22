package org.ojanewton.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ejml.data.DMatrix;
import org.ojanewton.internal.io.NpyArray.Numbers;

/** Reads what {@code scipy.sparse.save_npz} writes, and a dense array of an archive. */
final class NpzReader {
  static final String MAGIC = "PK\3\4";

  private final String file;
  private final ZipFile zip;
  private long rows;
  private long columns;

  private interface Content<T> {
    T read(NpyArray array) throws IOException;
  }

  private NpzReader(String file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
  }

  /** Reads the sparse matrix of an archive, or else the array of that name, or the only one if the name is empty. */
  static Contents read(String name, Path file, String variable) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      NpzReader reader = new NpzReader(name, zip);
      return variable.isEmpty() ? reader.matrix() : reader.member(variable + ".npy", NpyArray::matrix);
    }
  }

  private Contents matrix() throws IOException {
    if (zip.getEntry("format.npy") == null) {
      return onlyArray();
    }
    String format = member("format.npy", NpyArray::text);
    double[] shape = numbers("shape");
    if (shape.length != 2) {
      throw error("expected a matrix, but the array has " + shape.length + " dimensions");
    }
    rows = index("shape", shape[0], 1, Long.MAX_VALUE);
    columns = index("shape", shape[1], 1, Long.MAX_VALUE);
    Numbers data = member("data.npy", NpyArray::numbers);
    return Contents.of(part(format, data),
        data.imaginary() == null ? null : part(format, new Numbers(data.shape(), data.imaginary(), null, false)));
  }

  private DMatrix part(String format, Numbers data) throws IOException {
    String promise = "the archive promises a " + rows + " x " + columns + " matrix";
    Triplets entries = new Triplets(file, promise, rows, columns, data.real().length);
    switch (format) {
      case "csr", "csc", "bsr" -> addCompressed(format, data, entries);
      case "coo" -> addCoordinates(data.real(), entries);
      case "dia" -> addDiagonals(data, entries);
      default -> throw error("the sparse format " + BadFileException.quote(format) + " is not supported");
    }
    // True plus true is true.
    return (data.logical() ? entries.merging((i, j, first, second) -> Math.max(first, second)) : entries).compress(0);
  }

  private Contents onlyArray() throws IOException {
    List<String> names = zip.stream().map(ZipEntry::getName).toList();
    if (names.size() == 1 && names.get(0).endsWith(".npy")) {
      return member(names.get(0), NpyArray::matrix);
    }
    throw error(names.contains("[Content_Types].xml") || names.contains("mimetype")
        ? "this is a spreadsheet or a document; save the table as CSV"
        : "the archive holds neither a matrix from scipy.sparse.save_npz nor a single array, but "
            + BadFileException.quote(String.join(", ", names)) + "; name an array as in " + file + ":NAME");
  }

  /** CSR is BSR with blocks of one entry, and CSC is its transpose. */
  private void addCompressed(String format, Numbers data, Triplets entries) throws IOException {
    boolean blocked = format.equals("bsr");
    boolean byColumn = format.equals("csc");
    require(data.shape().length == (blocked ? 3 : 1), "data");
    long height = blocked ? data.shape()[1] : 1;
    long width = blocked ? data.shape()[2] : 1;
    require(height > 0 && width > 0 && rows % height == 0 && columns % width == 0, "data");
    double[] starts = numbers("indptr");
    double[] indices = numbers("indices");
    require(starts.length == (byColumn ? columns : rows / height) + 1 && starts[0] == 0, "indptr");
    require(indices.length == data.shape()[0], "indices");
    int at = 0;
    for (int major = 0; major + 1 < starts.length; major++) {
      int from = (int) starts[major];
      long to = index("indptr", starts[major + 1], from, indices.length);
      for (int k = from; k < to; k++) {
        long minor = index("indices", indices[k], 0, (byColumn ? rows : columns / width) - 1);
        for (long cell = 0; cell < height * width; cell++) {
          long i = major * height + cell / width;
          long j = minor * width + cell % width;
          entries.addChecked(byColumn ? j : i, byColumn ? i : j, data.real()[at++]);
        }
      }
    }
  }

  private void addCoordinates(double[] values, Triplets entries) throws IOException {
    boolean joined = zip.getEntry("coords.npy") != null;
    double[] row = numbers(joined ? "coords" : "row");
    double[] column = joined ? row : numbers("col");
    int offset = joined ? values.length : 0;
    require(row.length == (long) offset + values.length && column.length == row.length, "data");
    for (int k = 0; k < values.length; k++) {
      entries.addChecked(index("row", row[k], 0, rows - 1), index("col", column[offset + k], 0, columns - 1),
          values[k]);
    }
  }

  private void addDiagonals(Numbers data, Triplets entries) throws IOException {
    double[] offsets = numbers("offsets");
    require(data.shape().length == 2 && data.shape()[0] == offsets.length, "data");
    long length = data.shape()[1];
    for (int d = 0; d < offsets.length; d++) {
      long offset = index("offsets", offsets[d], Integer.MIN_VALUE, Integer.MAX_VALUE);
      for (long j = Math.max(0, offset); j < Math.min(Math.min(length, columns), rows + offset); j++) {
        double value = data.real()[(int) (d * length + j)];
        if (value != 0) {
          entries.addChecked(j - offset, j, value);
        }
      }
    }
  }

  private long index(String name, double value, long least, long most) {
    long whole = (long) value;
    if (value != Math.rint(value) || whole < least || whole > most) {
      throw error("'" + name + "' holds " + (value == Math.rint(value) ? Long.toString(whole) : Double.toString(value))
          + ", which is out of range");
    }
    return whole;
  }

  private void require(boolean fits, String name) {
    if (!fits) {
      throw error("'" + name + "' does not fit the other arrays of a " + rows + " x " + columns + " matrix");
    }
  }

  private double[] numbers(String name) throws IOException {
    return member(name + ".npy", NpyArray::numbers).real();
  }

  private <T> T member(String name, Content<T> content) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw error("the archive lacks '" + name + "'");
    }
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      T result = content.read(new NpyArray(Source.of(file + ": " + name, in, entry.getSize())));
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum for " + name);
      }
      return result;
    }
  }

  private BadFileException error(String problem) {
    return new BadFileException(file, problem);
  }
}
