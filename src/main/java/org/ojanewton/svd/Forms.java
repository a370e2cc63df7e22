package org.ojanewton.svd;

import java.util.function.BiConsumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.Tiling;

/** The products of one solve with an m x n matrix B, and the symmetric matrices that are made of it. */
final class Forms {
  private static final int POWER_STEPS = 4;
  /** The bytes that forming one entry of a Gram matrix takes, with the share of the heap that is left to the solve. */
  private static final int BYTES_AN_ENTRY = 200;

  final int m;
  final int n;
  private final Rectangle b;
  private final Workers workers;

  private record Operator(int size, BiConsumer<DMatrixRMaj, DMatrixRMaj> product) implements SymmetricOperator {
    @Override
    public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
      product.accept(block, result);
    }
  }

  Forms(Rectangle b, Workers workers) {
    this.b = b;
    this.m = b.rows();
    this.n = b.columns();
    this.workers = workers;
  }

  /** Whether B is the transpose of the caller's matrix. */
  boolean isFlipped() {
    return b.flipped();
  }

  /** Returns the power of two that was taken out of the caller's matrix. */
  int exponent() {
    return b.exponent();
  }

  boolean isDense() {
    return b.stored() instanceof DMatrixRMaj;
  }

  /** Returns the entries of B, which must not be changed. */
  DMatrixRMaj dense() {
    return b.entries() instanceof DMatrixRMaj dense ? dense : times(CommonOps_DDRM.identity(n));
  }

  DMatrixRMaj times(DMatrixRMaj x) {
    DMatrixRMaj y = new DMatrixRMaj(m, x.numCols);
    b.forward().apply(x, y, workers);
    return y;
  }

  DMatrixRMaj transposedTimes(DMatrixRMaj y) {
    DMatrixRMaj x = new DMatrixRMaj(n, y.numCols);
    b.backward().apply(y, x, workers);
    return x;
  }

  /** Returns a lower bound on ‖B‖ that is seldom less than half of it. */
  double norm() {
    DMatrixRMaj x = Rectangle.random(n);
    for (int step = 0; step < POWER_STEPS; step++) {
      NormOps_DDRM.normalizeF(x);
      x = transposedTimes(times(x));
    }
    return Math.sqrt(NormOps_DDRM.normF(x));
  }

  /** Returns a solver for the operator BᵀB. */
  Eigensolver gram() {
    DMatrixRMaj between = new DMatrixRMaj(0, 0);
    return Eigensolver.of(new Operator(n, (x, result) -> {
      between.reshape(m, x.numCols);
      b.forward().apply(x, between, workers);
      b.backward().apply(between, result, workers);
    }));
  }

  /** Returns a solver for BᵀB that has its entries, and so can factorise it, if they are known and fit in memory. */
  Eigensolver storedGram() {
    DMatrix entries = b.entries();
    if (entries instanceof DMatrixRMaj dense) {
      return Eigensolver.symmetrized(transposedTimes(dense));
    }
    if (entries instanceof DMatrixSparseCSC sparse) {
      DMatrixSparseCSC byRow = CommonOps_DSCC.transpose(sparse, null, null);
      double terms = 0;
      for (int i = 0; i < m; i++) {
        terms += Math.pow(byRow.col_idx[i + 1] - byRow.col_idx[i], 2);
      }
      if (Math.min(terms, (double) n * n) * BYTES_AN_ENTRY < Runtime.getRuntime().maxMemory()) {
        return Eigensolver.symmetrized(CommonOps_DSCC.mult(byRow, sparse, null));
      }
    }
    return gram();
  }

  /** Returns a solver for the operator [upper·I B; Bᵀ lower·I]. */
  Eigensolver augmented(double upper, double lower) {
    return Eigensolver.of(new Operator(m + n, (x, result) -> {
      DMatrixRMaj top = top(x);
      DMatrixRMaj bottom = bottom(x);
      DMatrixRMaj left = times(bottom);
      DMatrixRMaj right = transposedTimes(top);
      CommonOps_DDRM.addEquals(left, upper, top);
      CommonOps_DDRM.addEquals(right, lower, bottom);
      CommonOps_DDRM.concatRows(left, right, result);
    }));
  }

  /** Returns a solver for the same matrix that has its entries, if they are known. */
  Eigensolver storedAugmented(double upper, double lower) {
    DMatrix entries = b.entries();
    return entries == null ? augmented(upper, lower) : augmented(entries, upper, lower);
  }

  static Eigensolver augmented(DMatrix entries, double upper, double lower) {
    int m = entries.getNumRows();
    int n = entries.getNumCols();
    return Eigensolver.of(new Tiling(m + n)
        .with(upper, CommonOps_DSCC.identity(m), 0, 0).with(1, entries, 0, m)
        .with(1, Rectangle.transposed(entries), m, 0).with(lower, CommonOps_DSCC.identity(n), m, m).matrix());
  }

  /** Returns the first m rows of vectors of the augmented matrix. */
  DMatrixRMaj top(DMatrixRMaj x) {
    return CommonOps_DDRM.extract(x, 0, m, 0, x.numCols);
  }

  /** Returns their last n rows. */
  DMatrixRMaj bottom(DMatrixRMaj x) {
    return CommonOps_DDRM.extract(x, m, m + n, 0, x.numCols);
  }
}
