package org.ojanewton.proofs;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A prover's verdict on one contract: a row of {@code proofs.tsv}. */
record Attempt(String contract, Result result, double seconds) {
  static final String HEADER = "contract\tstatus\tseconds";

  /** Only {@code OPEN} refutes a control. */
  enum Result {
    /** Every obligation was closed. */
    PROVED,
    /** The prover came to an end, at an obligation that does not follow from what it knows. */
    OPEN,
    /** The prover ran into a limit, or failed. */
    UNDECIDED
  }

  static Attempt parse(String row) {
    String[] cells = row.split("\t", -1);
    return new Attempt(cells[0], Result.valueOf(cells[1].toUpperCase(Locale.ROOT)), Double.parseDouble(cells[2]));
  }

  /** Returns the methods that have a contract with one of some results. */
  static Set<String> methods(List<Attempt> attempts, Result... results) {
    return attempts.stream().filter(attempt -> List.of(results).contains(attempt.result))
        .map(attempt -> attempt.contract.replaceFirst("#.*", "")).collect(Collectors.toCollection(TreeSet::new));
  }

  String row() {
    return String.format(Locale.ROOT, "%s\t%s\t%.1f", contract, result.name().toLowerCase(Locale.ROOT), seconds);
  }
}
