package org.ojanewton.internal.io;

/** Looks for the dependencies that the command bundles and that a user of the library may have left out. */
final class Optionals {
  private Optionals() {}

  static void requireCsv(String file) {
    require(file, "de.siegmar.fastcsv.reader.CsvReader", "CSV and TSV need de.siegmar:fastcsv 4.1");
  }

  static void requireMatlab(String file) {
    require(file, "us.hebi.matlab.mat.format.Mat5", "MATLAB files need us.hebi.matlab.mat:mfl-core 0.5.15");
  }

  static void require(String file, String className, String need) {
    try {
      Class.forName(className, false, Optionals.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(file + ": " + need + " on the class path", e);
    }
  }
}
