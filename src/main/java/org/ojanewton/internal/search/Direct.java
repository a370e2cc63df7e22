package org.ojanewton.internal.search;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.dense.Tridiagonal;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.WorkingMatrix;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.RitzBlock;

/** The search when n is small, or only a few times p: it decomposes the whole matrix. */
final class Direct implements Search {
  /** The reduction to a standard problem loses as many digits as M has condition; a worse M is left to its inverse. */
  private static final double LEAST_MASS = 1e-4;
  private static final double WELL_CONDITIONED = 0.1;
  private static final int MOST_PASSES = 8;

  private final Eigenproblem problem;
  private final int n;
  private final int p;

  Direct(Eigenproblem problem) {
    this.problem = problem;
    this.n = problem.order;
    this.p = problem.query.count();
  }

  @Override
  public Finding run() {
    DMatrixRMaj start = problem.query.kind() == Selection.Kind.FOLLOWING ? problem.query.start() : null;
    boolean reduced = start == null && problem.isEven();
    // The reduction makes a scaled copy of its own, and takes what asymmetry is left for one more rounding error.
    boolean asGiven = reduced && problem.mass == null;
    DMatrixRMaj a = asGiven ? entries(problem.matrix) : dense(problem.matrix);
    InverseRoot root = problem.mass == null ? null : new InverseRoot(dense(problem.mass));
    if (root != null && !(root.leastPivot() > LEAST_MASS)) {
      return Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
    }
    DMatrixRMaj reduction = root == null ? null : root.matrix(false);
    DMatrixRMaj standard = reduction == null ? a : SmallArrays.congruent(a, reduction);
    double[] values;
    int[] order;
    DMatrixRMaj vectors;
    if (reduced) {
      Tridiagonal tridiagonal = new Tridiagonal(standard, problem.workers);
      values = tridiagonal.values().clone();
      for (int j = 0; j < n && asGiven; j++) {
        values[j] *= problem.matrix.factor;
      }
      order = problem.selection().order(values);
      vectors = tridiagonal.vectors(Arrays.copyOf(order, p));
    } else {
      Eigenpairs pairs = problem.isEven() ? Eigenpairs.of(standard) : Eigenpairs.byRotations(standard);
      values = pairs.values;
      order = start == null ? problem.selection().order(values)
          : Overlap.order(problem, pairs, orthonormal(root == null ? start : SmallArrays.times(root.root(), start)));
      vectors = pairs.columns(order, 0, p);
    }
    for (int j = 0; j < n && root == null; j++) {
      problem.matrix.sawNorm(Math.abs(values[j]));
    }
    RitzBlock ritz = new RitzBlock(new Blocks(problem, p, false));
    ritz.x.clear(0, n);
    ritz.residual.clear(0, n);
    ritz.x.read((reduction == null ? vectors : SmallArrays.times(reduction, vectors)).data, p, 0, n);
    ritz.assign(SmallArrays.pick(values, Arrays.copyOf(order, p)), new double[p]);
    return Finding.of(Basin.of(ritz, root == null ? Basin.Residuals.NEGLIGIBLE : Basin.Residuals.ESTIMATED,
        next(values, order, start != null), true));
  }

  /** Returns the value outside the result that comes nearest to a tie. */
  private double next(double[] values, int[] order, boolean scattered) {
    double next = p < n ? values[order[p]] : Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (int outside = p; scattered && outside < n; outside++) {
      for (int j = 0; j < p; j++) {
        double distance = Math.abs(values[order[outside]] - values[order[j]]);
        double relative = distance / (Math.abs(values[order[j]]) + problem.scaleAt(0));
        next = relative < least ? values[order[outside]] : next;
        least = Math.min(least, relative);
      }
    }
    return next;
  }

  private DMatrixRMaj entries(WorkingMatrix matrix) {
    DMatrix entries = Objects.requireNonNull(matrix.stored).entries();
    return entries instanceof DMatrixSparseCSC sparse ? DConvertMatrixStruct.convert(sparse, new DMatrixRMaj(n, n))
        : (DMatrixRMaj) entries;
  }

  private DMatrixRMaj dense(WorkingMatrix matrix) {
    DMatrixRMaj dense = new DMatrixRMaj(n, n);
    CommonOps_DDRM.scale(matrix.factor, entries(matrix), dense);
    SmallArrays.symmetrise(dense);
    return dense;
  }

  private static DMatrixRMaj orthonormal(DMatrixRMaj columns) {
    DMatrixRMaj x = columns;
    double least = 0;
    for (int pass = 0; pass < MOST_PASSES && least < WELL_CONDITIONED; pass++) {
      InverseRoot root = new InverseRoot(SmallArrays.times(CommonOps_DDRM.transpose(x, null), x));
      least = root.least();
      x = SmallArrays.times(x, root.matrix(false));
    }
    return x;
  }
}
