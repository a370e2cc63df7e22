package org.ojanewton.svd;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderTran_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Status;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.svd.Solves.Answer;

/**
 * Finds p triplets of a tall B by symmetric solves: of BᵀB, and where that loses digits, of the augmented matrix
 * [0 B; Bᵀ 0], whose eigenvalues are the ±σ and m − n zeros.
 *
 * @param start a guess at the right vectors
 */
record Reduction(Forms b, int p, @Nullable DMatrixRMaj start, Solves solves) {
  private static final String GRAM = "Gram matrix";
  private static final String AUGMENTED = "augmented matrix";
  /** BᵀB is trusted to rank the values down to this share of ‖B‖, whose squares keep half of their digits. */
  private static final double RANKED = 1e-4;
  /** The factors by which taking triplets out of eigenvectors may raise a residual; less while a better way is left. */
  private static final double STRICT = 2;
  private static final double LENIENT = 16;
  /** A stage keeps the values within this factor of its shift. */
  private static final double CLOSE = 32;
  /** The least shift, as a share of ‖B‖, that a factor without pivoting resolves well. */
  private static final double LEAST_SHIFT = 1e-6;
  /** A sparse matrix or an operator is made dense up to the first mn², and as a last resort up to the second. */
  private static final double CHEAP = 2e8;
  private static final double BEARABLE = 1e11;
  /** The bytes that this takes for each entry of B, and of its triangle. */
  private static final double BYTES = 50;
  private static final double TRIANGLE_BYTES = 400;

  Answer largest() {
    Eigenspace squares = solves.run(GRAM, warm(b.gram()), solver -> solver.largest(p));
    Triplets found = Triplets.fromRight(b, squares.basis());
    Answer rough = solves.answer(b, found, squares.tied(), found.largest(), STRICT);
    if (suffices(rough, found.least() >= RANKED * found.largest())) {
      return rough;
    }
    Eigenspace pairs = solves.run(AUGMENTED, b.augmented(0, 0), solver -> solver.largest(p));
    found = Triplets.fromRight(b, b.bottom(pairs.basis()));
    return solves.answer(b, found, pairs.tied() && p < b.n, found.largest(), LENIENT);
  }

  Answer smallest() {
    double norm = b.norm();
    Eigenspace squares = solves.run(GRAM, warm(b.storedGram()), solver -> solver.smallest(p));
    Triplets found = Triplets.fromRight(b, squares.basis());
    Answer rough = solves.answer(b, found, squares.tied(), norm, STRICT);
    if (suffices(rough, found.largest() >= RANKED * norm)) {
      return rough;
    }
    double work = (double) b.m * b.n * b.n;
    if (b.isDense() || work <= CHEAP) {
      return byComplement(found, norm);
    }
    Answer staged = inStages(found, norm);
    boolean fits = (BYTES * b.m + TRIANGLE_BYTES * b.n) * b.n < Runtime.getRuntime().maxMemory();
    return staged.isFinal() || work > BEARABLE || !fits ? staged : byComplement(staged.triplets(), norm);
  }

  private Eigensolver warm(Eigensolver gram) {
    return start == null ? gram : gram.start(start);
  }

  /** Small residuals do not show that BᵀB chose the right values, unless it can rank those at the edge. */
  private boolean suffices(Answer rough, boolean ranked) {
    return rough.converged() ? ranked || p == b.n : rough.isFinal();
  }

  /**
   * Finds the smallest triplets of B = QR as what the n − p largest of R leave over on each side, which pairs left and
   * right vectors even where values tie or vanish. Adding ‖B‖ to the diagonal asks only for accuracy beside ‖B‖. An
   * interrupt leaves the rough triplets.
   */
  private Answer byComplement(Triplets rough, double norm) {
    int n = b.n;
    QRDecompositionHouseholderTran_DDRM qr = new QRDecompositionHouseholderTran_DDRM() {
      @Override
      protected void updateA(int column) {
        if (!Thread.currentThread().isInterrupted()) {
          super.updateA(column);
        }
      }
    };
    // It reports a zero column as a failure, but the factors are right all the same.
    qr.decompose(b.dense());
    Eigenspace pairs = solves.run(AUGMENTED, Forms.augmented(qr.getR(null, true), norm, norm),
        solver -> solver.tolerance(Precision.U).largest(n));
    if (pairs.status() == Status.INTERRUPTED) {
      return solves.answer(b, rough, false, norm, LENIENT);
    }
    DMatrixRMaj x = pairs.basis();
    double[] values = pairs.eigenvalues();
    DMatrixRMaj left = SmallArrays.padded(leftOver(x, 0), b.m, p);
    qr.applyQ(left);
    Triplets found = Triplets.fromBoth(b, left, leftOver(x, n));
    return solves.answer(b, found, p < n && values[n - p - 1] - values[n - p] <= Solves.ROUNDING * norm, norm, LENIENT);
  }

  private DMatrixRMaj leftOver(DMatrixRMaj x, int firstRow) {
    int n = b.n;
    return CommonOps_DDRM.extract(Triplets.orthonormal(CommonOps_DDRM.extract(x, firstRow, firstRow + n, 0, n)),
        0, n, n - p, n);
  }

  /**
   * Finds the smallest triplets without a dense copy. With αI as the upper block of the augmented matrix, its m − n
   * zeros move to α, and each σ gives α/2 ± √(α²/4 + σ²). If α bounds the wanted values, as the largest value of any
   * span does, their eigenvectors are those nearest to zero. But only σ/α of such a vector is its left part. So a stage
   * keeps the values near α, and the next seeks the others with a lower α.
   */
  private Answer inStages(Triplets rough, double norm) {
    double noise = Solves.ROUNDING * norm;
    DMatrixRMaj left = rough.left().copy();
    DMatrixRMaj right = rough.right().copy();
    boolean tied = false;
    int done = 0;
    double shift = Math.max(rough.largest(), LEAST_SHIFT * norm);
    while (true) {
      Eigenspace pairs = nearZero(shift, 0, p - done);
      DMatrixRMaj x = pairs.basis();
      Triplets found = Triplets.fromRight(b, b.bottom(x));
      CommonOps_DDRM.insert(found.right(), right, 0, done);
      tied = done == 0 ? pairs.tied() : tied;
      if (!pairs.converged()) {
        return solves.answer(b, Triplets.fromRight(b, right), tied, norm, LENIENT);
      }
      CommonOps_DDRM.insert(Triplets.fromBoth(b, b.top(x), found.right()).left(), left, 0, done);
      double least = Math.max(shift / CLOSE, noise);
      int kept = (int) Arrays.stream(found.values()).filter(value -> value >= least).count();
      done += kept;
      if (done == p || found.values()[kept] <= noise) {
        break;
      }
      shift = found.values()[kept];
    }
    if (done < p) {
      // The rest are zero. With the shift in the lower block, the vectors nearest to zero are left null vectors.
      CommonOps_DDRM.insert(b.top(nearZero(0, shift, p - done).basis()), left, 0, done);
      solves.excuseStall();
    }
    return solves.answer(b, Triplets.fromBoth(b, left, right), tied, norm, LENIENT);
  }

  private Eigenspace nearZero(double upper, double lower, int count) {
    return solves.run(AUGMENTED, b.storedAugmented(upper, lower), solver -> solver.nearest(0, count));
  }
}
