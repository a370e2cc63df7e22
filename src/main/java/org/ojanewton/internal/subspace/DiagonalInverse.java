package org.ojanewton.internal.subspace;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.Couplings;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.problem.Eigenproblem;

/**
 * What the diagonal D of A − σM gives of its inverse.
 *
 * <p>If the diagonal of a sparse A about dominates it, as that of a Laplacian does, this is q(D⁻¹(A − σ))·D⁻¹ for a few
 * steps q of Chebyshev's iteration. They are in single precision and need no inner product, so all cost less than the
 * one step in double precision that they serve. As q is positive below the top of the spectrum, the whole is definite.
 */
final class DiagonalInverse implements BlockProduct<double[]> {
  private static final int DEGREE = 6;
  /** The polynomial is near the inverse from this share of the top of the scaled spectrum. */
  private static final double CUT = 0.05;
  /** With larger couplings the top is overrated, or the polynomial grows steeply below zero. */
  private static final double MOST_RADIUS = 1.5;
  /** Entries of D farther from 1 would take the iterates out of the range of single precision. */
  private static final double RANGE = 1e18;

  private final Eigenproblem problem;
  private final double[] inverses;
  private final boolean single;
  private boolean decided;
  private @Nullable Couplings couplings;

  /** Takes D, and whether single precision may be used, which it is not with a mass. */
  DiagonalInverse(Eigenproblem problem, double[] diagonal, boolean single) {
    this.problem = problem;
    this.inverses = Arrays.stream(diagonal).map(size -> 1 / size).toArray();
    this.single = single;
  }

  /** Returns D⁻¹ alone. A solver that is itself in single precision would gain nothing from the polynomial. */
  <T> BlockProduct<T> plain(Precision<T> precision) {
    T factors = precision.store(inverses, 1, precision.allocate(inverses.length));
    return (x, y, then) -> scale(factors, x, y, then);
  }

  /** Whether there is a polynomial. */
  boolean isPolynomial() {
    return couplings() != null;
  }

  /** The first call makes the copy, which a solve from a good start never needs. */
  private @Nullable Couplings couplings() {
    if (!decided && single && problem.matrix.stored instanceof SparseMatrix a
        && Arrays.stream(inverses).allMatch(inverse -> inverse < RANGE && inverse * RANGE > 1)) {
      Couplings copy = Couplings.of(a, problem.matrix.factor, inverses, problem.workers, problem.loans);
      couplings = copy.radius() <= MOST_RADIUS ? copy : null;
    }
    decided = true;
    return couplings;
  }

  @Override
  public void apply(Block<double[]> x, Block<double[]> y, Slices.Task then) {
    Couplings scaled = couplings();
    if (scaled == null) {
      scale(inverses, x, y, then);
      return;
    }
    int w = x.width();
    Loans loans = new Loans();
    Block<float[]> residual = lend(x, loans);
    Block<float[]> origin = lend(x, loans);
    x.stream((slice, from, to) -> {
      origin.clear(from, to);
      for (int i = from; i < to; i++) {
        for (int e = i * w; e < (i + 1) * w; e++) {
          residual.data()[e] = (float) (-inverses[i] * x.data()[e]);
        }
      }
    });
    // The scaled matrix is the couplings plus the identity, so its zero is their −1.
    double top = 1 + scaled.radius();
    float[] solution = Chebyshev.between(CUT * top - 1, top - 1).run(problem.matrix.counted(scaled.product()),
        SmallArrays.filled(w, -1), DEGREE, residual, origin, false, lend(x, loans), lend(x, loans)).data();
    y.stream((slice, from, to) -> {
      for (int e = from * w; e < to * w; e++) {
        y.data()[e] = solution[e];
      }
      then.run(slice, from, to);
    });
    loans.repay();
  }

  private Block<float[]> lend(Block<double[]> like, Loans loans) {
    return Block.lent(problem.engine.floats(), like.slices(), like.width(), loans);
  }

  private static <T> void scale(T factors, Block<T> x, Block<T> y, Slices.Task then) {
    y.stream((slice, from, to) -> {
      y.precision().rows().scaleRows(y.data(), factors, x.data(), y.width(), from, to);
      then.run(slice, from, to);
    });
  }
}
