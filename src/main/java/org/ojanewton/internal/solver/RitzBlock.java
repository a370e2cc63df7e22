package org.ojanewton.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Sums;

/** The current iterate: one block X of Ritz vectors, the wanted ones first, with R = AX - MX diag(values). */
final class RitzBlock {
  final Block<double[]> x;
  /** M X, which is {@link #x} itself when there is no mass matrix. */
  final Block<double[]> weighted;
  final Block<double[]> residual;
  final double[] values;
  /** The columns in use; the others are zero. */
  int count;
  /** The norm of each column of R. */
  double[] norms;
  /** The norm of each column of X. */
  double[] lengths;
  /** The norm of each column of M X. */
  double[] weightedLengths;

  private final Problem problem;

  RitzBlock(Problem problem) {
    this.problem = problem;
    this.x = problem.take();
    this.weighted = problem.mass == null ? x : problem.take();
    this.residual = problem.take();
    this.values = new double[problem.width];
    this.norms = new double[problem.width];
    this.lengths = Small.filled(problem.width, 1);
    this.weightedLengths = lengths;
  }

  /** Sets X = V C. The values are Rayleigh quotients, which keep more digits than the eigenvalues of V'AV do. */
  void extract(SearchSpace space, DMatrixRMaj coordinates) {
    count = coordinates.numCols;
    DMatrixRMaj c = new DMatrixRMaj(space.blocks() * x.width(), x.width());
    CommonOps_DDRM.insert(coordinates, c, 0, 0);
    Sums<double[]> quotients = new Sums<>(x.precision(), x.slices(), x.width());
    Sums<double[]> squares = new Sums<>(x.precision(), x.slices(), x.width());
    x.compute((slice, from, to) -> {
      x.clear(from, to);
      space.vectors.addProduct(c, x, from, to);
      residual.clear(from, to);
      space.images.addProduct(c, residual, from, to);
      if (problem.mass != null) {
        weighted.clear(from, to);
        space.weighted.addProduct(c, weighted, from, to);
      }
      x.addDots(residual, quotients.of(slice), from, to);
      x.addDots(weighted, squares.of(slice), from, to);
    });
    double[] numerators = quotients.collect();
    double[] denominators = squares.collect();
    double[] negated = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = j < count ? numerators[j] / denominators[j] : 0;
      negated[j] = -values[j];
    }
    double[] ones = Small.filled(values.length, 1);
    x.stream((slice, from, to) -> {
      residual.combine(ones, weighted, negated, from, to);
      residual.addDots(residual, squares.of(slice), from, to);
    });
    norms = Small.roots(squares.collect());
    if (problem.mass != null) {
      lengths = Small.roots(x.dots(x));
      weightedLengths = Small.roots(weighted.dots(weighted));
    }
    for (int j = 0; j < values.length; j++) {
      problem.sawNorm((Math.abs(values[j]) * weightedLengths[j] - (problem.mass == null ? 0 : norms[j])) / lengths[j]);
    }
  }

  /** Takes Ritz pairs that were found elsewhere, without a mass matrix. */
  void assign(Columns<double[]> columns, List<double[]> vectors, double[] newValues, List<double[]> residuals,
      double[] newNorms) {
    count = vectors.size();
    for (Block<double[]> block : List.of(x, residual)) {
      block.clear(0, problem.order);
    }
    columns.write(vectors, x, Small.range(0, count), Small.filled(count, 1));
    columns.write(residuals, residual, Small.range(0, count), Small.filled(count, 1));
    System.arraycopy(newValues, 0, values, 0, count);
    norms = Arrays.copyOf(newNorms, values.length);
  }

  /** Adds X to a block, and returns it. */
  Block<double[]> addedTo(Block<double[]> change) {
    double[] ones = Small.filled(x.width(), 1);
    change.stream((slice, from, to) -> change.combine(ones, x, ones, from, to));
    return change;
  }

  /** Returns the largest residual norm at which pair j has converged. */
  double threshold(int j) {
    return problem.threshold(values[j], lengths[j], weightedLengths[j]);
  }

  boolean converged(int j) {
    return norms[j] <= threshold(j);
  }

  /** Returns about how far value j is from an eigenvalue, at most. */
  double uncertainty(int j) {
    return norms[j] / weightedLengths[j];
  }

  /** Returns the size of M along column j. */
  double massNear(int j) {
    return weightedLengths[j] / lengths[j];
  }

  /** Returns the factor by which the worst of the first pairs misses the convergence test. */
  double excess(int count) {
    double excess = 0;
    for (int j = 0; j < count; j++) {
      excess = Math.max(excess, norms[j] == 0 ? 0 : norms[j] / threshold(j));
    }
    return excess;
  }

  /** Whether a later pair ranks with one of the first p, as far as the convergence test can tell. */
  boolean tied(Selection selection, int p) {
    for (int j = 0; j < p; j++) {
      for (int guard = p; guard < count; guard++) {
        double blur = 2 * threshold(j) / weightedLengths[j];
        if (Math.abs(selection.key(values[guard]) - selection.key(values[j])) <= blur) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the first p pairs in the caller's units. */
  Outcome outcome(Outcome.Ending ending, int p, boolean tied) {
    DMatrixRMaj basis = new DMatrixRMaj(problem.order, p);
    double factor = problem.vectorFactor();
    x.stream((slice, from, to) -> {
      for (int i = from; i < to; i++) {
        for (int j = 0; j < p; j++) {
          basis.data[i * p + j] = factor * x.data()[i * x.width() + j];
        }
      }
    });
    double[] callersValues = new double[p];
    double[] residuals = new double[p];
    for (int j = 0; j < p; j++) {
      callersValues[j] = problem.callersValue(values[j]);
      residuals[j] = problem.callersResidual(norms[j]);
    }
    double orthogonality = Small.distanceFromIdentity(x.gram(weighted), x.width(), p);
    return new Outcome(ending, callersValues, basis, residuals, orthogonality, tied, problem.products());
  }
}
