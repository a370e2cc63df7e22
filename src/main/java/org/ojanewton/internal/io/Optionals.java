package org.ojanewton.internal.io;

/** Looks for the dependencies that the command bundles and that a user of the library may have left out. */
final class Optionals {
  private Optionals() {}

  static boolean present(String className) {
    try {
      Class.forName(className, false, Optionals.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  static void requireCsv(String file) {
    if (!present("de.siegmar.fastcsv.reader.CsvReader")) {
      throw new IllegalStateException(file + ": CSV and TSV need de.siegmar:fastcsv 4.1 or later on the class path");
    }
  }
}
