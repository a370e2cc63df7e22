package org.ojanewton.proofs;

import java.util.Locale;

/** KeY's verdict on one contract: a row of {@code proofs.tsv}. */
record Attempt(String contract, boolean proved, double seconds) {
  static final String HEADER = "contract\tstatus\tseconds";

  static Attempt parse(String row) {
    String[] cells = row.split("\t", -1);
    return new Attempt(cells[0], cells[1].equals("proved"), Double.parseDouble(cells[2]));
  }

  String row() {
    return String.format(Locale.ROOT, "%s\t%s\t%.1f", contract, proved ? "proved" : "open", seconds);
  }
}
