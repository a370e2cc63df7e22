package org.ojanewton.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads a file in the format that its contents show, and writes one in the format that its extension names. */
public final class Tables {
  private static final int SNIFFED_BYTES = 1 << 12;
  private static final Map<String, String> FOREIGN = Map.of(
      "\320\317\021\340", "an Excel workbook; save the table as CSV",
      "MATLAB 5.0 MAT", "a MATLAB file; save the matrix as Matrix Market or CSV",
      "\211HDF", "an HDF5 file; save the matrix as .npy or .npz",
      "BZh91AY", "compressed with bzip2; unpack it, or use gzip",
      "\3757zXZ", "compressed with xz; unpack it, or use gzip",
      "(\265/\375", "compressed with zstd; unpack it, or use gzip");

  private Tables() {}

  /** Reads a file. A fault in its contents is a {@link BadFileException}. */
  public static Table read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadFileException(file.toString(), "is a directory");
    }
    try (InputStream in = Files.newInputStream(file)) {
      boolean regular = Files.isRegularFile(file);
      return read(Source.of(file.toString(), in, regular ? Files.size(file) : Source.UNKNOWN_SIZE),
          regular ? file : null);
    }
  }

  /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
  public static Table read(InputStream in, String name) throws IOException {
    return read(Source.of(name, in, Source.UNKNOWN_SIZE), null);
  }

  private static Table read(Source source, @Nullable Path file) throws IOException {
    try {
      return source.gzipped() ? decode(source.gunzipped(), null) : decode(source, file);
    } catch (ZipException | EOFException e) {
      String detail = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
      throw new BadFileException(source.name(), "the compressed data is damaged or cut short" + detail);
    } catch (OutOfMemoryError e) {
      // All that was allocated belongs to the abandoned reader, so the heap is as it was.
      throw new BadFileException(source.name(), "too large for the free memory; " + Limits.heapAdvice());
    }
  }

  private static Table decode(Source source, @Nullable Path file) throws IOException {
    String start = source.peek(SNIFFED_BYTES);
    if (start.startsWith(NpyArray.MAGIC)) {
      return Table.of(new NpyArray(source).matrix());
    }
    if (start.startsWith(NpzReader.MAGIC)) {
      return Table.of(file == null ? NpzReader.read(source) : NpzReader.read(source.name(), file));
    }
    FOREIGN.forEach((magic, problem) -> {
      if (start.startsWith(magic)) {
        throw new BadFileException(source.name(), "this is " + problem);
      }
    });
    if (start.startsWith("ustar", 257)) {
      throw new BadFileException(source.name(), "this is a tar archive; unpack it and name the matrix inside");
    }
    return decodeText(source.text());
  }

  private static Table decodeText(Source text) throws IOException {
    String start = text.peek(SNIFFED_BYTES);
    if (start.isBlank() && start.length() < SNIFFED_BYTES) {
      throw new BadFileException(text.name(), "the file is empty");
    }
    if (start.indexOf('\0') >= 0) {
      throw new BadFileException(text.name(), "neither text nor a NumPy file; the formats are Matrix Market, CSV, TSV,"
          + " .npy and .npz");
    }
    // Without its banner a Matrix Market file would pass for a table of three columns.
    String name = text.name().toLowerCase(Locale.ROOT);
    if (name.endsWith(".mtx") || name.endsWith(".mtx.gz") || start.toLowerCase(Locale.ROOT).contains("%matrixmarket")
        || MatrixMarketReader.BANNER.matcher(start).find()) {
      return Table.of(MatrixMarketReader.read(text));
    }
    try {
      return DelimitedReader.read(text);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Writes a file, which appears whole or not at all. */
  public static void write(Path file, Table table) throws IOException {
    try (OutputFiles files = new OutputFiles()) {
      files.write(file, table);
      files.commit();
    }
  }
}
