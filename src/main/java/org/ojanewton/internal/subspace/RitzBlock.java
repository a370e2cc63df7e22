package org.ojanewton.internal.subspace;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Sums;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Selection;

/**
 * The current iterate: one block X of Ritz vectors, the wanted ones first, with R = AX − MX diag(values).
 *
 * <p>Where the rows of A − θM differ in size it is {@linkplain #isScaled scaled}: its norms weigh each row, so that
 * they are those of the equilibrated pencil.
 */
public final class RitzBlock {
  /** A step aims this far below the threshold of the test. */
  public static final double MARGIN = 0.6;
  /** Single precision is given up once ‖A‖‖k‖ / ‖r‖ is so large that a step could gain only two digits. */
  public static final double SINGLE_CONDITION = 1e5;

  /** ‖x‖·‖Mx‖ is 1 in the scaled norms for a vector on rows of one size. It multiplies those errors. */
  private static final double STRADDLING = 16;
  /** While its guards tie with a pair, a search is held to these shares of the value and of the {@link #spread}. */
  private static final double TIGHT = 1e-10;
  private static final double TIGHT_SPREAD = 1e-6;

  public final Blocks supply;
  public final Block<double[]> x;
  /** M X, which is {@link #x} itself when there is no mass matrix. */
  public final Block<double[]> weighted;
  public final Block<double[]> residual;
  public final double[] values;
  /** The columns in use; the others are zero. */
  public int count;
  /** The norm of each column of R. */
  public double[] norms;
  /** The norm of each column of X. */
  public double[] lengths;
  /** The norm of each column of M X. */
  public double[] weightedLengths;

  private final Eigenproblem problem;
  private final double[] thresholds;
  private double[] plainNorms;
  private boolean scaled;
  private boolean searching;
  /** About the width of the spectrum, from the residuals of the random columns. */
  private double spread;

  /** Makes an iterate with no columns yet, whose blocks have unspecified entries. */
  public RitzBlock(Blocks supply) {
    this.supply = supply;
    this.problem = supply.problem;
    this.x = supply.take();
    this.weighted = problem.mass == null ? x : supply.take();
    this.residual = supply.take();
    this.values = new double[supply.width];
    this.thresholds = new double[supply.width];
    this.norms = new double[supply.width];
    this.plainNorms = norms;
    this.lengths = SmallArrays.filled(supply.width, 1);
    this.weightedLengths = lengths;
  }

  /** Sets X = V C. The values are Rayleigh quotients, which keep more digits than the eigenvalues of V'AV do. */
  void extract(Basis vectors, Basis images, Basis weightedVectors, DMatrixRMaj coordinates) {
    count = coordinates.numCols;
    DMatrixRMaj c = SmallArrays.padded(coordinates, vectors.blocks() * x.width(), x.width());
    Sums<double[]> quotients = new Sums<>(x.precision(), x.slices(), x.width());
    Sums<double[]> squares = new Sums<>(x.precision(), x.slices(), x.width());
    x.compute((slice, from, to) -> {
      x.clear(from, to);
      vectors.addProduct(c, x, from, to);
      residual.clear(from, to);
      images.addProduct(c, residual, from, to);
      if (problem.mass != null) {
        weighted.clear(from, to);
        weightedVectors.addProduct(c, weighted, from, to);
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
    double[] ones = SmallArrays.filled(values.length, 1);
    x.stream((slice, from, to) -> {
      residual.combine(ones, weighted, negated, from, to);
      residual.addDots(residual, squares.of(slice), from, to);
    });
    measure(SmallArrays.roots(squares.collect()));
  }

  /**
   * Takes the values of pairs whose vectors were written to X by a search, and the norms that it estimates for their
   * residuals. R holds those residuals if the search wrote them too.
   */
  public void assign(double[] newValues, double[] estimates) {
    count = newValues.length;
    System.arraycopy(newValues, 0, values, 0, count);
    if (problem.mass != null) {
      problem.mass.apply(x, weighted, Slices.Task.NONE);
    }
    measure(Arrays.copyOf(estimates, values.length));
  }

  /** Sets the norms, and the threshold that meets the test both in them and in the plain ones. */
  private void measure(double[] residualNorms) {
    plainNorms = residualNorms;
    norms = residualNorms;
    lengths = problem.mass == null ? SmallArrays.filled(values.length, 1) : SmallArrays.roots(x.dots(x));
    weightedLengths = problem.mass == null ? lengths : SmallArrays.roots(weighted.dots(weighted));
    scaled = false;
    for (int j = 0; j < count; j++) {
      problem.matrix.sawNorm(
          (Math.abs(values[j]) * weightedLengths[j] - (problem.mass == null ? 0 : norms[j])) / lengths[j]);
      spread = Math.max(spread, norms[j] / weightedLengths[j]);
      scaled |= !problem.isEvenAt(values[j]);
    }
    for (int j = 0; j < count; j++) {
      thresholds[j] = problem.threshold(size(j), problem.shiftedNorm(values[j]), lengths[j], weightedLengths[j]);
    }
    if (scaled) {
      norms = normsOf(residual, true);
      lengths = normsOf(x, false);
      weightedLengths = normsOf(weighted, true);
      for (int j = 0; j < count; j++) {
        double threshold = problem.threshold(size(j), 1, lengths[j], weightedLengths[j]);
        thresholds[j] = plainNorms[j] > thresholds[j] && norms[j] > 0
            ? Math.min(threshold, thresholds[j] / plainNorms[j] * norms[j]) : threshold;
      }
    }
  }

  /** Returns the magnitude that the tolerance is a share of for pair j. */
  private double size(int j) {
    double size = Math.abs(values[j]);
    if (!searching) {
      return size;
    }
    Selection selection = problem.selection();
    double gap = selection.key(values[count - 1]) - selection.key(values[j]);
    double tight = Math.min(TIGHT * size, TIGHT_SPREAD * spread);
    return Math.min(size, Math.max(tight, telling(problem.order) * gap) / problem.tolerance());
  }

  /**
   * Returns the share of a gap at which a residual is telling: a pair's part along any eigenvector beyond that gap is
   * then far below the 1/√n that a random vector begins with.
   */
  public static double telling(int order) {
    return Math.min(1e-2, 0.1 / Math.sqrt(order));
  }

  /**
   * Sets whether a pair must also have a residual that is telling for its gap to the last guard. Otherwise a loose
   * tolerance passes any mixture from a crowded part of the spectrum, however far from the wanted values.
   */
  public void setSearching(boolean searches) {
    if (searching != searches) {
      searching = searches;
      if (count > 0) {
        measure(plainNorms);
      }
    }
  }

  /** Whether the norms weigh each row by its size. */
  public boolean isScaled() {
    return scaled;
  }

  /**
   * Whether a vector lies partly on stiff rows and partly on soft ones. A Rayleigh–Ritz step then carries the rounding
   * errors of a product from the former to the latter, where they are too large for the test.
   */
  boolean straddles() {
    return scaled && IntStream.range(0, count).anyMatch(j -> lengths[j] * weightedLengths[j] > STRADDLING);
  }

  /**
   * Whether such a vector's rounding errors also exceed the wanted values. The projections of an inner solve then carry
   * those of its products over as well.
   */
  public boolean floats() {
    double edge = Math.abs(values[problem.query.count() - 1]);
    return straddles() && IntStream.range(0, count).anyMatch(j -> sensitivity(j) > edge);
  }

  /** Returns the norms of a block whose columns belong to those of X. It is {@code dual} if it is like a residual. */
  double[] normsOf(Block<double[]> y, boolean dual) {
    return normsOf(y, values, dual);
  }

  /** Returns the same norms, with the rows of each column weighed at a value of its own. */
  double[] normsOf(Block<double[]> y, double[] at, boolean dual) {
    return SmallArrays.roots(scaled ? problem.scales().squares(y, at, count, dual) : y.dots(y));
  }

  /** Returns about the largest angle by which a step turns a wanted vector. */
  public double turn(Block<double[]> change) {
    double[] steps = normsOf(change, false);
    return IntStream.range(0, problem.query.count()).mapToDouble(j -> steps[j] / lengths[j]).max().orElse(0);
  }

  /** Returns the norm of A − θM at pair j. */
  public double shiftedNorm(int j) {
    return scaled ? 1 : problem.shiftedNorm(values[j]);
  }

  /** Returns a copy of the first columns of X. */
  public DMatrixRMaj columns(int first) {
    DMatrixRMaj columns = new DMatrixRMaj(problem.order, first);
    x.stream((slice, from, to) -> x.write(columns.data, first, from, to));
    return columns;
  }

  /** Adds X to a block, and returns it. */
  Block<double[]> addedTo(Block<double[]> change) {
    double[] ones = SmallArrays.filled(x.width(), 1);
    change.stream((slice, from, to) -> change.combine(ones, x, ones, from, to));
    return change;
  }

  /** Returns ‖Ax − θMx‖ for each pair, unweighted. */
  public double[] plainNorms() {
    return plainNorms;
  }

  /** Returns the largest of them among the wanted pairs, in the caller's units. */
  public double callersResidual() {
    return problem.callersResidual(SmallArrays.largest(plainNorms, problem.query.count()));
  }

  /** Returns the largest residual norm at which pair j has converged. */
  public double threshold(int j) {
    return thresholds[j];
  }

  /** Whether pair j passes the test. */
  public boolean converged(int j) {
    return norms[j] <= thresholds[j];
  }

  /** Returns those of the first columns that are not yet well within the test. */
  public int[] unlocked(int first) {
    return IntStream.range(0, first).filter(j -> norms[j] > MARGIN * thresholds[j]).toArray();
  }

  /** Whether the gap to the last guard is wide enough for corrections in single precision. */
  public boolean suitsSingles() {
    return !scaled
        && (values[count - 1] - values[problem.query.count() - 1]) * SINGLE_CONDITION > problem.matrix.norm();
  }

  /** Returns about how far value j is from an eigenvalue, at most. */
  public double uncertainty(int j) {
    return norms[j] / weightedLengths[j];
  }

  /** Returns the number of pairs before the first guard whose uncertainty reaches a wanted value. */
  public int placed() {
    int p = problem.query.count();
    return IntStream.range(p, count).filter(j -> !converged(j)
        && IntStream.range(0, p).anyMatch(i -> Math.abs(values[j] - values[i]) < uncertainty(j))).findFirst()
        .orElse(count);
  }

  /** Returns how far value j can move if each entry of the matrices is rounded. */
  public double sensitivity(int j) {
    return problem.rounding() * shiftedNorm(j) * lengths[j] * lengths[j];
  }

  /** Returns the change of value j that makes a residual of rounding level. */
  public double noise(int j) {
    return problem.rounding() * shiftedNorm(j) / massNear(j);
  }

  /** Returns the distance within which the convergence test cannot tell value j from another. */
  public double blur(int j) {
    return 2 * Math.max(problem.tolerance() * Math.abs(values[j]), noise(j));
  }

  /** Returns the size of M along column j. */
  public double massNear(int j) {
    return weightedLengths[j] / lengths[j];
  }

  /** Returns the factor by which the worst of the first pairs misses the convergence test. */
  public double excess(int first) {
    double excess = 0;
    for (int j = 0; j < first; j++) {
      excess = Math.max(excess, norms[j] == 0 ? 0 : norms[j] / thresholds[j]);
    }
    return excess;
  }

  /** Returns the value that comes nearest to a tie with a wanted one, among the guards and one {@code other} or NaN. */
  public double next(double other) {
    Selection selection = problem.selection();
    int p = problem.query.count();
    if (count == p) {
      return other;
    }
    double edge = values[selection.order(Arrays.copyOf(values, p))[p - 1]];
    double next = other;
    for (int j = p; j < count; j++) {
      next = Math.abs(selection.gap(edge, next)) <= Math.abs(selection.gap(edge, values[j])) ? next : values[j];
    }
    return next;
  }
}
