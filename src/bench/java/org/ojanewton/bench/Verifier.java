package org.ojanewton.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.Eigenspace;

/**
 * Judges every solver's basis with EJML: it must be M-orthonormal and have small residuals. Solvers word their
 * tolerance differently, so residuals get a factor of 100. Of two such bases, one with worse values is wrong.
 */
final class Verifier {
  private static final double SLACK = 100;
  private static final double ROUNDING = 1e-14;
  private static final double AGREEMENT = 1e-9;
  /** A value this far below the largest is a zero, which only an absolute tolerance can meet. */
  private static final double ZERO = 1e-8;

  private final Workload workload;
  private final DMatrix a;
  /** The sum of the magnitudes in each row. */
  private final double[] rowSizes;

  /** A Rayleigh quotient, as a rank that is less for a better answer, and how far a right one may be off. */
  record Value(double rank, double error) {}

  Verifier(Workload workload) {
    this.workload = workload;
    a = workload.job() == Workload.Job.PCA ? JvmPeers.covariance((DMatrixRMaj) workload.matrix()) : workload.matrix();
    int n = a.getNumRows();
    rowSizes = IntStream.range(0, n).mapToDouble(i -> (a instanceof DMatrixSparseCSC sparse
        ? Arrays.stream(sparse.nz_values, sparse.col_idx[i], sparse.col_idx[i + 1])
        : Arrays.stream(((DMatrixRMaj) a).data, i * n, i * n + n)).map(Math::abs).sum()).toArray();
  }

  /** Returns the size to which the tolerance of each eigenvalue is relative. */
  static double[] sizes(double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    return Arrays.stream(values).map(value -> Math.abs(value) < ZERO * largest ? largest : Math.abs(value)).toArray();
  }

  /** Returns the values of our answer, best first. It is an {@link IllegalStateException} if that does not pass. */
  Value[] ours(Eigenspace result) {
    return values(result.basis(), SLACK * ROUNDING).filter(values -> result.converged()).orElseThrow(() ->
        new IllegalStateException(result.converged() ? "converged, but fails the check" : result.status().name()));
  }

  /** Shift-and-invert tests the residual of the inverse, so a peer may leave the tolerance times the norm of A. */
  Optional<Value[]> theirs(DMatrixRMaj basis) {
    return values(basis, Workload.TOLERANCE);
  }

  private Optional<Value[]> values(DMatrixRMaj x, double backwardError) {
    if (x.numCols != workload.p() || x.numRows != a.getNumRows()) {
      return Optional.empty();
    }
    DMatrixRMaj weighted = workload.mass() == null ? x : times(workload.mass(), x);
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, weighted, null);
    DMatrixRMaj residual = times(a, x);
    double[] quotients = dots(x, residual);
    Arrays.setAll(quotients, j -> quotients[j] / gram.get(j, j));
    for (int e = 0; e < residual.getNumElements(); e++) {
      residual.data[e] -= quotients[e % x.numCols] * weighted.data[e];
    }
    DMatrixRMaj rounding = x.copy();
    CommonOps_DDRM.multRows(rowSizes, rounding);
    double[] sizes = sizes(quotients);
    double[] residuals = dots(residual, residual);
    double[] lengths = dots(weighted, weighted);
    double[] squares = dots(x, x);
    double floor = backwardError * Arrays.stream(rowSizes).max().orElseThrow();
    double[] energies = dots(x, rounding);
    boolean right = NormOps_DDRM.normF(CommonOps_DDRM.subtract(gram, CommonOps_DDRM.identity(x.numCols), null)) < 1e-8;
    Value[] values = new Value[x.numCols];
    for (int j = 0; j < values.length; j++) {
      right &= Math.sqrt(residuals[j])
          <= SLACK * Workload.TOLERANCE * sizes[j] * Math.sqrt(lengths[j]) + floor * Math.sqrt(squares[j]);
      values[j] = new Value(switch (workload.job()) {
        case SMALLEST -> quotients[j];
        case LARGEST, PCA -> -quotients[j];
        case NEAREST -> Math.abs(quotients[j] - workload.target());
      }, AGREEMENT * sizes[j] + ROUNDING * energies[j]);
    }
    Arrays.sort(values, Comparator.comparingDouble(Value::rank));
    return right ? Optional.of(values) : Optional.empty();
  }

  /** Returns whether the first answer skips an eigenvalue that the second has, or is less accurate. */
  static boolean worse(Value[] first, Value[] second) {
    return IntStream.range(0, first.length).anyMatch(j -> first[j].rank - second[j].rank > first[j].error);
  }

  static DMatrixRMaj times(DMatrix a, DMatrixRMaj x) {
    return a instanceof DMatrixRMaj dense ? CommonOps_DDRM.mult(dense, x, null)
        : CommonOps_DSCC.mult((DMatrixSparseCSC) a, x, null);
  }

  private static double[] dots(DMatrixRMaj x, DMatrixRMaj y) {
    return CommonOps_DDRM.sumCols(CommonOps_DDRM.elementMult(x, y, null), null).data;
  }
}
