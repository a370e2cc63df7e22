package org.ojanewton.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file of any supported format, which is told from its contents. */
public final class Tables {
  private Tables() {}

  /** Reads a file. A fault in its contents is a {@link BadFileException}. */
  public static Table read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Table.of(MatrixMarketReader.read(Source.of(file.toString(), in, Files.size(file)).text()));
    }
  }
}
