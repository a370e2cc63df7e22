package org.ojanewton.internal.solver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * Chooses the preconditioner as the solve goes: the caller's, none, the diagonal, or a factorisation of A - shift M.
 * A factorisation is made once it is predicted to cost less than the products it saves. Costs are counted in
 * operations, never timed, so that the choice is the same in every run.
 */
final class Preconditioning {
  /** Products, spent or predicted, from which a problem is worth the time and memory of a large factor. */
  private static final double HARD = 1500;
  /** The same for a sparse matrix of at most {@link #MODEST_ENTRIES}, which is ordered in milliseconds. */
  private static final double HARD_IF_MODEST = 250;
  private static final long MODEST_ENTRIES = 300_000;
  private static final double SOLVES_PER_FACTOR = 30;
  /** A factorisation does this many more operations a second than a sparse product. */
  private static final double FACTOR_SPEED = 2;
  private static final int MOST_FACTORS = 24;
  private static final double POOR_STEP = 0.1;
  private static final double NARROW = 0.01;
  private static final double VARIED_DIAGONAL = 10;

  private final Problem problem;
  private final int wanted;
  private @Nullable BlockProduct<double[]> current;
  private @Nullable Pencil pencil;
  private boolean factored;
  private int attempts;
  private double lastExcess = Double.POSITIVE_INFINITY;
  private double shift = Double.NEGATIVE_INFINITY;

  Preconditioning(Problem problem, int wanted) {
    this.problem = problem;
    this.wanted = wanted;
    SymmetricOperator own = problem.settings.preconditioner();
    this.current = own == null ? null : new UserProduct("the preconditioner", own, 1);
  }

  /** Returns the present approximation of the inverse of A - shift M, if any. */
  @Nullable BlockProduct<double[]> current() {
    return current;
  }

  /** Whether the present preconditioner is a factorisation. */
  boolean factored() {
    return factored;
  }

  /** Reconsiders the choice before a step. */
  void review(RitzBlock ritz, Selection selection) {
    StoredMatrix a = problem.stored;
    if (a == null || problem.settings.preconditioner() != null) {
      return;
    }
    if (selection instanceof Selection.Lowest) {
      reviewLowEnd(a, ritz);
    } else if (selection instanceof Selection.Nearest nearest) {
      if (!factored) {
        reviewInterior(a, nearest.shift(), Math.max(100 * HARD, (double) problem.blockProducts()));
      }
    } else if (!factored) {
      double expected = Math.max(problem.mass == null ? 0 : HARD, 4.0 * problem.blockProducts());
      reviewInterior(a, ritz.values[wanted / 2], expected);
    } else {
      moveToWorstPair(ritz);
    }
  }

  /** One factor serves only the values near its shift, so after a poor step it moves to the pair that lags most. */
  private void moveToWorstPair(RitzBlock ritz) {
    double excess = ritz.excess(wanted);
    if (pencil != null && excess > POOR_STEP * lastExcess) {
      int worst = 0;
      while (worst < wanted - 1 && ritz.excess(worst + 1) < excess) {
        worst++;
      }
      use(pencil.indefinite(problem.factor, -ritz.values[worst] * problem.massFactor), ritz.values[worst]);
    }
    lastExcess = excess;
  }

  private void reviewInterior(StoredMatrix a, double centre, double expected) {
    Pencil cheaper = cheaperThan(a, expected);
    if (cheaper != null) {
      use(cheaper.indefinite(problem.factor, -centre * problem.massFactor), centre);
    }
  }

  private void reviewLowEnd(StoredMatrix a, RitzBlock ritz) {
    double lowest = ritz.values[0];
    double spread = Math.max(ritz.values[problem.width - 1] - lowest, ritz.threshold(0) / ritz.weightedLengths[0]);
    if (factored) {
      if (pencil != null && lowest - shift > 4 * spread && ritz.excess(wanted) > 1e3) {
        factorBelow(pencil, lowest, spread);
      }
      return;
    }
    double expected = expectedProducts(ritz);
    // A shift beyond the lowest value stretches the gap only if the block is narrow beside the whole spectrum.
    boolean narrow = problem.mass != null || spread < NARROW * problem.norm();
    Pencil cheaper = narrow ? cheaperThan(a, expected) : null;
    if (cheaper != null) {
      factorBelow(cheaper, lowest, spread);
    } else if (expected >= HARD) {
      useDiagonal(a, lowest - spread);
    }
  }

  /** The Krylov bound from the gap to the last guard, or what was spent so far if that is more. */
  private double expectedProducts(RitzBlock ritz) {
    double gap = ritz.values[problem.width - 1] - ritz.values[wanted - 1];
    double rate = 2 * Math.sqrt(Math.max(gap, 0) * ritz.massNear(wanted - 1) / problem.shiftedNorm(ritz.values[0]));
    double predicted = Math.log(Math.max(1, ritz.excess(wanted))) / Math.max(rate, 1e-9);
    // Early Ritz values say little about the gap, so the prediction is trusted in step with the work behind it.
    double spent = (double) problem.blockProducts();
    double expected = Math.max(Math.min(predicted, 50 * spent), spent);
    return problem.mass == null ? expected : Math.max(expected, HARD);
  }

  /** Returns the ordered pencil if its factor fits in memory and costs less than this many products. */
  private @Nullable Pencil cheaperThan(StoredMatrix a, double products) {
    if (products < (a instanceof SparseMatrix && a.stored() <= MODEST_ENTRIES ? HARD_IF_MODEST : HARD)) {
      return null;
    }
    StoredMatrix m = problem.settings.mass();
    if (pencil == null) {
      pencil = Pencil.of(a.entries(), m == null ? null : m.entries(), problem.settings.workers());
    }
    double product = (2.0 * a.stored() + 4.0 * problem.order * problem.width) * problem.width;
    double cost = pencil.flops() / FACTOR_SPEED + SOLVES_PER_FACTOR * 4.0 * pencil.entries() * problem.width;
    return Sizing.fitsInMemory(pencil) && cost < products * product ? pencil : null;
  }

  /**
   * Looks for a shift below the spectrum and close to it, where Cholesky succeeds. Most matrices whose low end is
   * wanted are semidefinite, so a shift just below zero is tried before a lower one.
   */
  private void factorBelow(Pencil ordered, double lowest, double spread) {
    double belowZero = -Math.max(1e-6 * spread, 4 * problem.rounding() * problem.norm());
    boolean zeroLeft = lowest > belowZero && belowZero > shift;
    for (double distance = spread; attempts < MOST_FACTORS; attempts++) {
      double candidate = lowest - distance;
      if (zeroLeft && (candidate < belowZero || (!factored && lowest < 100 * spread))) {
        candidate = belowZero;
        zeroLeft = false;
      } else {
        distance *= 4;
      }
      if (factored && lowest - candidate > (lowest - shift) / 2) {
        attempts += 2;
        return;
      }
      Optional<Factor> factor = ordered.definite(problem.factor, -candidate * problem.massFactor);
      if (factor.isPresent()) {
        attempts++;
        use(factor.get(), candidate);
        return;
      }
    }
  }

  private void use(Factor factor, double newShift) {
    factored = true;
    shift = newShift;
    current = (x, y, then) -> {
      y.stream((slice, from, to) -> y.copy(x, from, to));
      factor.solve(y.data(), y.width());
      y.compute(then);
    };
  }

  /** Uses the diagonal of A - below M, if it varies enough to matter. */
  private void useDiagonal(StoredMatrix a, double below) {
    StoredMatrix m = problem.settings.mass();
    double[] diagonal = a.diagonal();
    double[] masses = m == null ? Small.filled(diagonal.length, 1) : m.diagonal();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = problem.factor * diagonal[i] - below * problem.massFactor * masses[i];
      least = Math.min(least, diagonal[i]);
    }
    if (least > 0 && Small.largest(diagonal, diagonal.length) > VARIED_DIAGONAL * least) {
      current = (x, y, then) -> y.compute((slice, from, to) -> {
        for (int i = from; i < to; i++) {
          double inverse = 1 / diagonal[i];
          for (int e = i * y.width(); e < (i + 1) * y.width(); e++) {
            y.data()[e] = inverse * x.data()[e];
          }
        }
        then.run(slice, from, to);
      });
    }
  }
}
