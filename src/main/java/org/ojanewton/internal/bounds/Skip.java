package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojanewton.internal.bounds.Counter.Count;
import org.ojanewton.internal.factor.Rounding;

/** The proof that a basis leaves out an eigenvalue, as in {@code proofs-notes/certificate.md}. */
final class Skip {
  private Skip() {}

  /**
   * Tries to prove that more eigenvalues lie strictly between two thresholds than the basis has there.
   *
   * @param from the lower threshold, or −∞ at an end of the spectrum
   * @param share the margin for the counts
   * @return the finding in words
   */
  static Optional<String> between(ScaledPencil pencil, Enclosure enclosure, Counter counter, double from, double to,
      double share) {
    int p = enclosure.size();
    boolean end = from == Double.NEGATIVE_INFINITY;
    double[] leaks = Blocks.vector(p, j -> enclosure.centres[j] > to ? enclosure.leak(j, to)
        : enclosure.centres[j] < from ? enclosure.leak(j, from) : Double.POSITIVE_INFINITY);
    double most = 0.9 / Math.sqrt(p);
    double[] clear = Arrays.stream(leaks).filter(leak -> leak < most).toArray();
    boolean above = IntStream.range(0, p).anyMatch(j -> enclosure.centres[j] > to && leaks[j] < most);
    boolean below = IntStream.range(0, p).anyMatch(j -> enclosure.centres[j] < from && leaks[j] < most);
    if (!(from < to && above && (end || below) && Rounding.above(enclosure.drift + enclosure.sine(clear)) < 1)) {
      return Optional.empty();
    }
    int held = p - clear.length;
    Count upper = counter.at(to, Counter.AT_LEAST, share, count -> count.negatives() > held);
    if (!upper.proved() || upper.negatives() <= held) {
      return Optional.empty();
    }
    Count lower = end ? new Count(0, true, new double[0]) : counter.at(from, Counter.AT_MOST, share, count -> true);
    int skipped = upper.negatives() - lower.negatives() - held;
    if (!lower.proved() || skipped <= 0) {
      return Optional.empty();
    }
    double outer = pencil.negated ? Math.nextDown(pencil.value(to)) : Math.nextUp(pencil.value(to));
    return Optional.of("the basis skips at least " + skipped + (skipped == 1 ? " eigenvalue " : " eigenvalues ")
        + (end ? (pencil.negated ? "above " : "below ") : "between " + Math.nextDown(pencil.value(from)) + " and ")
        + outer);
  }
}
