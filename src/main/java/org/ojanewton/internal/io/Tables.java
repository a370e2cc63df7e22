package org.ojanewton.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.Request.Use;

/** Reads a file in the format that its contents show, and writes one in the format that its extension names. */
public final class Tables {
  private static final int SNIFFED_BYTES = 1 << 12;
  private static final Map<String, String> FOREIGN = Map.of(
      "\320\317\021\340", "an old .xls or a password-protected workbook; save it as .xlsx or CSV",
      "MATLAB 7.3 MAT", "a MATLAB file of version 7.3, which is HDF5; save it with -v7",
      "\211HDF", "an HDF5 file; save the matrix as .npy or .npz",
      "BZh91AY", "compressed with bzip2; unpack it, or use gzip",
      "\3757zXZ", "compressed with xz; unpack it, or use gzip",
      "(\265/\375", "compressed with zstd; unpack it, or use gzip");

  private Tables() {}

  /** Reads a table of real numbers. A fault in its contents is a {@link BadFileException}. */
  public static Table read(Path file) throws IOException {
    return read(file, TableOptions.MATRIX);
  }

  /** Reads a table of real numbers, with rules for its cells. */
  public static Table read(Path file, TableOptions cells) throws IOException {
    return read(file, Request.of(Use.TABLE).with(cells)).real(file.toString());
  }

  /** Reads a file. A fault in its contents is a {@link BadFileException}. */
  public static Contents read(Path file, Request request) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadFileException(file.toString(), "is a directory");
    }
    try (InputStream in = Files.newInputStream(file)) {
      boolean regular = Files.isRegularFile(file);
      return read(Source.of(file.toString(), in, regular ? Files.size(file) : Source.UNKNOWN_SIZE),
          regular && file.getFileSystem().equals(FileSystems.getDefault()) ? file : null, request);
    }
  }

  /** Reads a table of real numbers from a stream, and leaves it open. Messages call it {@code name}. */
  public static Table read(InputStream in, String name) throws IOException {
    return read(in, name, TableOptions.MATRIX);
  }

  /** Reads a table of real numbers from a stream, with rules for its cells. */
  public static Table read(InputStream in, String name, TableOptions cells) throws IOException {
    return read(in, name, Request.of(Use.TABLE).with(cells)).real(name);
  }

  /** Reads a stream and leaves it open. Messages call it {@code name}. */
  public static Contents read(InputStream in, String name, Request request) throws IOException {
    return read(Source.of(name, in, Source.UNKNOWN_SIZE), null, request);
  }

  private static Contents read(Source source, @Nullable Path file, Request request) throws IOException {
    try {
      return source.gzipped() ? decode(source.gunzipped(), null, request) : decode(source, file, request);
    } catch (ZipException | EOFException e) {
      String detail = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
      throw new BadFileException(source.name(), "the compressed data is damaged or cut short" + detail);
    } catch (OutOfMemoryError e) {
      // All that was allocated belongs to the abandoned reader, so the heap is as it was.
      throw new BadFileException(source.name(), "too large for the free memory; " + Limits.heapAdvice());
    }
  }

  private static Contents decode(Source source, @Nullable Path file, Request request) throws IOException {
    String start = source.peek(SNIFFED_BYTES);
    if (start.startsWith(NpzReader.MAGIC)) {
      return file == null ? decodeCopy(source, request) : decodeArchive(source.name(), file, request);
    }
    // The version and the mark of the byte order end the header of a MAT-file.
    if (start.startsWith("\0\1IM", 124) || start.startsWith("\1\0MI", 124)) {
      Optionals.requireMatlab(source.name());
      return MatlabReader.read(source, request);
    }
    FOREIGN.forEach((magic, problem) -> {
      if (start.startsWith(magic)) {
        throw new BadFileException(source.name(), "this is " + problem);
      }
    });
    if (start.startsWith("ustar", 257)) {
      throw new BadFileException(source.name(), "this is a tar archive; unpack it and name the matrix inside");
    }
    if (!request.variable().isEmpty()) {
      throw new BadFileException(source.name(), "only a MATLAB file or an .npz archive has named arrays");
    }
    return start.startsWith(NpyArray.MAGIC) ? new NpyArray(source).matrix() : decodeText(source.text(), request);
  }

  /** The index of an archive is at its end, so one that is not a plain file is first copied to one. */
  private static Contents decodeCopy(Source source, Request request) throws IOException {
    Path copy = Files.createTempFile("oja", ".zip");
    try {
      try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
        source.stream().transferTo(out);
      }
      return decodeArchive(source.name(), copy, request);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static Contents decodeArchive(String name, Path file, Request request) throws IOException {
    return Workbooks.holds(file)
        ? Contents.of(Workbooks.read(name, file, request.cells())) : NpzReader.read(name, file, request.variable());
  }

  private static Contents decodeText(Source text, Request request) throws IOException {
    String start = text.peek(SNIFFED_BYTES);
    if (start.isBlank() && start.length() < SNIFFED_BYTES) {
      throw new BadFileException(text.name(), "the file is empty");
    }
    if (start.indexOf('\0') >= 0) {
      throw new BadFileException(text.name(), "neither text nor a NumPy file nor a MATLAB file of version 5 to 7");
    }
    if (start.toLowerCase(Locale.ROOT).contains("%matrixmarket") || MatrixMarketReader.BANNER.matcher(start).find()) {
      return MatrixMarketReader.read(text, request.workers());
    }
    if (HarwellBoeingReader.begins(start)) {
      return HarwellBoeingReader.read(text);
    }
    // Its variables follow each other with only comments between, so their entries would be added up.
    if (request.use() != Use.TABLE && start.startsWith("# Created by Octave") && start.contains("# type: sparse")) {
      throw new BadFileException(text.name(), "this is Octave's own text format; save the matrix with -v7");
    }
    try {
      return request.use() == Use.GRAPH ? EdgeList.read(text, request.text()) : EntryGuess.read(text, request);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Tells whether a name has one of the extensions, before any {@code .gz}. */
  public static boolean isNamed(String file, String... extensions) {
    return file.matches("(?is).*\\.(" + String.join("|", extensions) + ")(\\.gz)?");
  }

  /** Writes a file, which appears whole or not at all. */
  public static void write(Path file, Table table) throws IOException {
    try (OutputFiles files = new OutputFiles()) {
      files.write(file, table);
      files.commit();
    }
  }
}
