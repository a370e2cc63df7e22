package org.ojanewton.internal.io;

/** Looks for the dependency that the command bundles and that a user of the library may have left out. */
final class Optionals {
  private Optionals() {}

  static void requireCsv(String file) {
    try {
      Class.forName("de.siegmar.fastcsv.reader.CsvReader", false, Optionals.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(file + ": CSV and TSV need de.siegmar:fastcsv 4.1 on the class path", e);
    }
  }
}
