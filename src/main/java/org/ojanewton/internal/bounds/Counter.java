package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.ojanewton.internal.factor.Inertia;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.factor.Rounding;

/** Counts the eigenvalues of a scaled matrix, as in {@code proofs-notes/certificate-inertia.md}. */
final class Counter {
  /** The most operations that one factorisation may take: those of a dense matrix of order 31,000. */
  private static final double MOST_FLOPS = 1e13;

  private final ScaledEntries b;
  private final Pencil pencil;

  private Counter(ScaledEntries b) {
    this.b = b;
    this.pencil = Pencil.of(b.entries(), null, b.workers());
  }

  /** Runs a proof that needs counts. If they are too costly, or are cut short, it tells {@code otherwise} why. */
  static <T> T run(ScaledEntries b, Function<Counter, T> proof, Function<String, T> otherwise) {
    try {
      Counter counter = new Counter(b);
      if (counter.pencil.flops() > MOST_FLOPS) {
        return otherwise.apply(String.format(Locale.ROOT,
            "the matrix is too large: factorising it takes %.1e operations, and the limit is %.0e",
            counter.pencil.flops(), MOST_FLOPS));
      }
      long megabytes = (counter.pencil.entries() * Pencil.BYTES_PER_ENTRY) >> 20;
      if (megabytes > Runtime.getRuntime().maxMemory() >> 21) {
        return otherwise.apply("the matrix is too large: its factor takes " + megabytes
            + " MB, and the limit is half of the heap (see java -Xmx)");
      }
      return proof.apply(counter);
    } catch (CancellationException e) {
      return otherwise.apply("the thread was interrupted");
    } catch (OutOfMemoryError e) {
      return otherwise.apply("the matrix is too large: its factor does not fit in the free heap (see java -Xmx)");
    }
  }

  /**
   * Counts at {@code origin + offset}, trying to keep the bound that faces the origin close to that shift. Where
   * rounding would pull it back by more than a quarter of the offset, each row gets a margin for its own error.
   */
  @SuppressWarnings("UnusedVariable") // the first factor is dropped on purpose
  Optional<Inertia> at(double origin, double offset) {
    double shift = origin + offset;
    double[] shifts = new double[b.size()];
    Arrays.fill(shifts, shift);
    Optional<Inertia> first = pencil.inertia(b.alpha(), shifts);
    if (first.isEmpty()
        || Math.abs(shift - (offset > 0 ? first.get().floor() : first.get().ceiling())) <= Math.abs(offset) / 4) {
      return first;
    }
    for (int i = 0; i < shifts.length; i++) {
      shifts[i] += Math.copySign(2 * first.get().error(i), offset);
    }
    // Only one factor at a time may hold memory.
    first = Optional.empty();
    return pencil.inertia(b.alpha(), shifts);
  }

  /** Returns a positive number below every eigenvalue, or zero if none was found. */
  double positiveFloor() {
    double shift = Double.POSITIVE_INFINITY;
    for (int i = 0; i < b.size(); i++) {
      shift = Math.min(shift, 0.75 * b.alpha() * b.entries().get(i, i));
    }
    for (int attempt = 0; attempt < 14 && shift > Rounding.TINY; attempt++) {
      double floor = at(0, shift).filter(inertia -> inertia.count() == 0).map(Inertia::floor).orElse(0.0);
      if (floor > Rounding.TINY) {
        return floor;
      }
      shift /= 15;
    }
    return 0;
  }
}
