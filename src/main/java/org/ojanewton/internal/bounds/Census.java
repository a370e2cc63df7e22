package org.ojanewton.internal.bounds;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.bounds.Counter.Count;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * Counts the negative eigenvalues of A − xM, in the caller's units. For a semidefinite M, the difference of two counts
 * is the number of finite eigenvalues between them. These counts steer a search; unlike those of a certificate they
 * are used when their margins fall a little short of the bound on their errors.
 */
public final class Census {
  /** Above the rounding of an exported matrix, so that a null vector of both A and M takes the margin's sign. */
  private static final double SHARE = 0x1p-40;
  /** A count whose errors may exceed this part of a row is not used. Up to the second they are seldom real. */
  private static final double WORST = 0x1p-14;
  private static final double HARMLESS = 0x1p-30;
  /** A larger shift, in the scaled units, would take the factor out of range. */
  private static final double FARTHEST = 0x1p180;

  private final ScaledPencil pencil;
  private final Counter counter;
  private final double[] stiffness;
  private final double blur;
  private final StoredMatrix matrix;
  private final @Nullable StoredMatrix mass;
  private final Workers workers;

  /**
   * Makes a census of a matrix with entries.
   *
   * @param ordering gives a pencil with the pattern of A and M
   * @throws IllegalArgumentException for an operator
   */
  public Census(SymmetricOperator a, @Nullable StoredMatrix mass, Supplier<Pencil> ordering, Workers workers) {
    if (!(a instanceof StoredMatrix stored)) {
      throw new IllegalArgumentException("an operator has no entries to count the eigenvalues of an interval with; "
          + "pass the matrix, or use nearest");
    }
    this.pencil = new ScaledPencil(a, mass, false, OptionalDouble.empty(), workers);
    this.counter = new FactorCounter(pencil, ordering);
    this.stiffness = pencil.diagonalBound(1, 0);
    double[] ratios = pencil.rowRatios().sorted().toArray();
    double median = ratios.length == 0 ? 1 : ratios[ratios.length / 2];
    this.blur = Math.nextUp(pencil.distance(Math.max(16 * SHARE * median, 0x1p-300)));
    this.matrix = stored;
    this.mass = mass;
    this.workers = workers;
  }

  /** Returns the order of the matrix. */
  public int size() {
    return stiffness.length;
  }

  /** Returns a magnitude beyond which no eigenvalue is looked for. Without a mass matrix there is none. */
  public double limit() {
    double limit = pencil.distance(pencil.hasMass ? FARTHEST : 1.1 * Blocks.largest(stiffness));
    return Math.min(Math.nextUp(limit), Double.MAX_VALUE / 4);
  }

  /** Returns a distance that exceeds what the margins do to an eigenvalue, if the rows are alike. */
  public double blur() {
    return blur;
  }

  /**
   * Returns the count with the eigenvalues near x left out, or −1 if the factorisation is unstable there: if its errors
   * could carry a value to x from the given distance, or are gross.
   */
  public int atLeast(double x, double distance) {
    return count(x, distance, Counter.AT_LEAST);
  }

  /** The same with the eigenvalues near x taken in. */
  public int atMost(double x, double distance) {
    return count(x, distance, Counter.AT_MOST);
  }

  private int count(double x, double distance, int side) {
    double shift = Math.scalb(x, pencil.m.exponent() - pencil.a.exponent());
    // A shift that is lost among the margins need not be exact.
    shift = Math.abs(shift) < Rounding.TINY ? 0 : shift;
    Count count = counter.at(shift, side, SHARE, tried -> false);
    double[] sizes = pencil.diagonalBound(1, shift);
    double allowed = Math.min(WORST, Math.max(HARMLESS, 16 * SHARE * (distance / blur)));
    return IntStream.range(0, size()).allMatch(i -> count.errors()[i] <= allowed * sizes[i] + 16 * Rounding.TINY)
        ? count.negatives() : Count.NONE;
  }

  /** Returns the Rayleigh quotients of pairs with unit mass. A solve's values may be off by the rounding of ‖A‖. */
  public double[] quotients(DMatrixRMaj vectors, double[] values) {
    DMatrixRMaj image = vectors.createLike();
    matrix.multiply(vectors, image, workers);
    DMatrixRMaj weighted = mass == null ? vectors : vectors.createLike();
    if (mass != null) {
      mass.multiply(vectors, weighted, workers);
    }
    double[] corrections = new double[values.length];
    for (int at = 0; at < vectors.getNumElements(); at++) {
      int j = at % values.length;
      corrections[j] += vectors.data[at] * (image.data[at] - values[j] * weighted.data[at]);
    }
    return Blocks.vector(values.length, j -> values[j] + corrections[j]);
  }

  /** Returns by how much rounding may have moved each such quotient, given vectors of unit mass. */
  public double[] rounding(DMatrixRMaj vectors, double[] values) {
    DMatrixRMaj y = Blocks.like(vectors,
        at -> Math.scalb(vectors.data[at], pencil.rowExponents[at / vectors.numCols] + pencil.m.exponent() / 2));
    double[] norms = Blocks.columnNorms(y, i -> stiffness[i]);
    // The value of a mode on empty rows of A is all noise, from the other rows.
    double least = pencil.rowRatios().min().orElse(0);
    return Blocks.vector(values.length,
        j -> pencil.distance(16 * Rounding.UNIT * (norms[j] * norms[j] + least)) + 16 * Math.ulp(values[j]));
  }
}
