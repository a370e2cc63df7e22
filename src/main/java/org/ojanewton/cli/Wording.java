package org.ojanewton.cli;

/** Turns the calls that the library's messages advise into the commands and options that do the same. */
final class Wording {
  private Wording() {}

  static String ofCommand(String message) {
    return message.replace("use buckling", "use 'oja buckling K --geometric KG'")
        .replace("smallest and nearest give", "'oja smallest' and 'oja nearest' give")
        .replace("Eigensolver.symmetrized", MatrixOptions.SYMMETRIZE)
        .replaceAll("\\btolerance\\(([^)]+)\\)", "--tol $1")
        .replaceAll("(?:java )?-Xmx\\b(?!.*JAVA_OPTS)", "-Xmx in JAVA_OPTS");
  }
}
