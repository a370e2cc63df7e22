package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.ojanewton.internal.kernel.Workers;

/** The symmetric matrix H that is a sum of terms and a diagonal. It is never formed. */
final class Combination {
  private static final int ROWS_PER_TASK = 256;

  final int size;
  final Term[] terms;
  /** What is added to the diagonal of the terms. */
  final double[] shifts;

  Combination(List<Term> terms, double[] shifts) {
    this.size = shifts.length;
    this.terms = terms.stream().filter(term -> term.weight != 0).toArray(Term[]::new);
    this.shifts = shifts;
  }

  /** Returns H with multiples of some numbers added to its diagonal. */
  Combination plus(double factor, double[] diagonal) {
    double[] sum = new double[size];
    Arrays.setAll(sum, i -> shifts[i] + factor * diagonal[i]);
    return new Combination(List.of(terms), sum);
  }

  double diagonal(int i) {
    double sum = shifts[i];
    for (Term term : terms) {
      sum += term.diagonal(i);
    }
    return sum;
  }

  /** Returns the size that a diagonal entry would have if nothing in it cancelled. */
  double diagonalMagnitude(int i) {
    double sum = Math.abs(shifts[i]);
    for (Term term : terms) {
      sum += Math.abs(term.diagonal(i));
    }
    return sum;
  }

  /** Returns the sum of the magnitudes in row i of all terms, each multiplied by the factor of its column. */
  double rowSum(int i, double[] factors) {
    double sum = Math.abs(shifts[i]) * factors[i];
    for (Term term : terms) {
      for (int at = term.start(i), end = term.end(i); at < end; at++) {
        sum += Math.abs(term.weight * term.values[at]) * factors[term.index(i, at)];
      }
    }
    return sum;
  }

  /** Sets R to B − HX, for row-major blocks. R may be B. */
  void residual(double[] b, double[] x, double[] r, int width, Workers workers) {
    forRows(workers, i -> {
      for (int at = i * width; at < (i + 1) * width; at++) {
        r[at] = b[at] - shifts[i] * x[at];
      }
      for (Term term : terms) {
        term.subtractLineTimes(i, x, r, width);
      }
    });
  }

  /** Does something for each row, on all threads. */
  void forRows(Workers workers, IntConsumer action) {
    Thread caller = Thread.currentThread();
    workers.run((size + ROWS_PER_TASK - 1) / ROWS_PER_TASK, task -> {
      Interrupts.check(caller);
      for (int i = task * ROWS_PER_TASK; i < Math.min(size, (task + 1) * ROWS_PER_TASK); i++) {
        action.accept(i);
      }
    });
  }
}
