package org.ojanewton.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Recognises an Excel workbook and checks its size, with the JDK alone, before a sheet is read. */
final class Workbooks {
  /** Sheets of numbers unpack to about ten times their size, and those of one repeated value to under a hundred. */
  private static final int GREATEST_RATIO = 200;
  private static final int ALLOWANCE = 1 << 25;

  private Workbooks() {}

  static boolean holds(Path archive) throws IOException {
    return hasPart(archive, "workbook\\d*\\.(xml|bin)");
  }

  private static boolean hasPart(Path archive, String name) throws IOException {
    Pattern pattern = Pattern.compile("(xl/)?" + name);
    try (ZipFile zip = open(archive)) {
      return zip.stream().anyMatch(entry -> pattern.matcher(entry.getName()).matches());
    }
  }

  static Table read(String name, Path archive, TableOptions options) throws IOException {
    Optionals.require(name, "org.dhatim.fastexcel.reader.ReadableWorkbook",
        ".xlsx needs org.dhatim:fastexcel-reader 0.20");
    requireModest(name, archive);
    return SheetReader.read(name, archive, hasPart(archive, "styles\\d*\\.xml"), options);
  }

  /** The sizes that an archive declares may be false, so it is unpacked once and counted. */
  private static void requireModest(String name, Path archive) throws IOException {
    long limit = ALLOWANCE + GREATEST_RATIO * Files.size(archive);
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = open(archive)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().equals("xl/workbook.bin")) {
          throw new BadFileException(name, "this is a binary workbook; save it as .xlsx or CSV");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            if (total > limit) {
              throw new BadFileException(name, "the workbook unpacks to over " + (limit >> 20) + " MB, past the"
                  + " limit of " + GREATEST_RATIO + " times its size; save the sheet as CSV");
            }
          }
        }
      }
    }
  }

  private static ZipFile open(Path archive) throws IOException {
    return new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1);
  }
}
