package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.operator.StoredMatrix;

/** What the diagonal of a stored pencil says about the low end of its spectrum, in working units. */
public final class Diagonal {
  /** A row is stiff at this multiple of the softest, and a tie counts from the root of that. */
  public static final double STIFF = 1000;

  private static final int SAMPLES = 101;
  /** Discs are alike if their ends differ by no more than this share of the largest row. */
  private static final double ALIKE = 0.002;
  /** Lanczos takes in the eigenvalues of this many large rows at less cost than a preconditioner has. */
  private static final int HUBS = 6;

  private final Eigenproblem problem;
  private final double[] entries;
  private final double[] masses;
  private double @Nullable [] units;

  /**
   * Takes a problem whose A is stored, or has an outline and then keeps the caller's scale. A mass that is an operator
   * counts as a multiple of the identity.
   */
  Diagonal(Eigenproblem problem) {
    WorkingMatrix mass = problem.mass;
    this.problem = problem;
    PassOperator.Outline outline = problem.matrix.outline;
    this.entries = outline == null ? problem.matrix.diagonal()
        : IntStream.range(0, problem.order).mapToDouble(i -> problem.matrix.factor * outline.diagonal(i)).toArray();
    this.masses = mass != null && mass.stored != null ? mass.diagonal()
        : SmallArrays.filled(entries.length, mass == null ? 1 : mass.norm());
  }

  private double largestEntry() {
    WorkingMatrix a = problem.matrix;
    return a.outline != null ? a.outline.largest() : Math.abs(a.factor) * Objects.requireNonNull(a.stored).largest();
  }

  private IntToDoubleFunction sumsOfRows() {
    if (problem.matrix.outline != null) {
      return problem.matrix.outline::sumOfRow;
    }
    StoredMatrix stored = Objects.requireNonNull(problem.matrix.stored);
    if (units == null) {
      units = SmallArrays.filled(entries.length, Math.abs(problem.matrix.factor));
    }
    double[] weights = units;
    return i -> stored.sumOfRow(i, weights);
  }

  /** Whether A looks positive semidefinite, as a stiffness or a Laplacian does. Such a low end is crowded. */
  public boolean looksSemidefinite() {
    double least = 0;
    double largest = 0;
    for (double entry : entries) {
      least = entry < least ? entry : least;
      largest = entry > largest ? entry : largest;
    }
    return least == 0 && 2 * largest > largestEntry();
  }

  /** Whether a third of some rows' Gershgorin discs reach about as low as any of them does. */
  public boolean isUniform() {
    IntToDoubleFunction sums = sumsOfRows();
    int[] rows = sample().toArray();
    double[] reach = Arrays.stream(rows).mapToDouble(i -> entries[i] + Math.abs(entries[i]) - sums.applyAsDouble(i))
        .sorted().toArray();
    return reach[SAMPLES / 3] - reach[0] <= ALIKE * Arrays.stream(rows).mapToDouble(sums).max().orElseThrow();
  }

  /**
   * Whether stiff rows of a stored A are tied to each other, so that they might move as one at little cost. A hub or a
   * support is not: its ties are to soft rows.
   */
  public boolean hasStiffPart() {
    StoredMatrix stored = Objects.requireNonNull(problem.matrix.stored);
    double[] shifted = shifted(problem.query.count());
    double[] stiffness = stiffness(shifted);
    double[] ties =
        Arrays.stream(stiffness).map(ratio -> ratio > Math.sqrt(STIFF) ? Math.abs(problem.matrix.factor) : 0).toArray();
    return IntStream.range(0, entries.length).anyMatch(i -> masses[i] > 0 && stiffness[i] > STIFF
        && stored.sumOfRow(i, ties) - Math.abs(entries[i]) > shifted[i] / 2);
  }

  /** Returns how many times as stiff as the softest each row of a {@link #shifted} diagonal is, for its mass. */
  public double[] stiffness(double[] shifted) {
    double[] quotients = new double[entries.length];
    Arrays.setAll(quotients, i -> shifted[i] / Math.abs(masses[i]));
    double softest = Arrays.stream(quotients).min().orElseThrow();
    return Arrays.stream(quotients).map(quotient -> quotient / softest).toArray();
  }

  /** Returns the ratio of the largest entry of the {@link #shifted} diagonal to the least, a few hubs aside. */
  public double spread(int wanted) {
    double least = Double.POSITIVE_INFINITY;
    double[] largest = new double[problem.isEven() ? Math.min(HUBS + 1, entries.length) : 1];
    for (double entry : shifted(wanted)) {
      least = entry < least ? entry : least;
      if (entry > largest[0]) {
        largest[0] = entry;
        Arrays.sort(largest);
      }
    }
    return largest[0] / least;
  }

  /** Returns the number of rows with mass, which bounds that of the finite eigenvalues. */
  public int rowsWithMass() {
    return (int) Arrays.stream(masses).filter(entry -> entry != 0).count();
  }

  /** Returns the number of zeros on the diagonal of A, which bounds that of the Lagrange multipliers. */
  public int zeros() {
    return (int) Arrays.stream(entries).filter(entry -> entry == 0).count();
  }

  /** Returns the least aᵢᵢ/mᵢᵢ. Unless there are constraints, the lowest eigenvalue is no higher. */
  public double leastQuotient() {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < entries.length; i++) {
      least = masses[i] > 0 && entries[i] / masses[i] < least ? entries[i] / masses[i] : least;
    }
    return least;
  }

  /** Whether most of the diagonal of a stored A − σM is below this share of the {@link #coupling} of its rows. */
  boolean vanishesAt(double shift, double share) {
    IntToDoubleFunction sums = sumsOfRows();
    return sample().filter(i -> {
      double pivot = Math.abs(entries[i] - shift * masses[i]);
      // The first test spares the sizes of the rows.
      return masses[i] > 0 && pivot < share * sums.applyAsDouble(i) && pivot < share * coupling(i);
    }).count() > SAMPLES / 2;
  }

  /** Returns about the median coupling of a row over its mass, among the rows that have both; or zero. */
  double usualCoupling() {
    double[] ratios = sample().filter(i -> masses[i] > 0).mapToDouble(i -> coupling(i) / masses[i])
        .filter(ratio -> ratio > 0).sorted().toArray();
    return ratios.length == 0 ? 0 : ratios[ratios.length / 2];
  }

  /** Returns the sum of a row off the diagonal, or its size if that is less, as for a spring under a constraint. */
  private double coupling(int i) {
    return Math.min(sumsOfRows().applyAsDouble(i) - Math.abs(entries[i]), problem.scales().weight(i, 0));
  }

  /** Returns the rows without mass. */
  long massless() {
    return Arrays.stream(masses).filter(mass -> mass <= 0).count();
  }

  /** Seeded, and not evenly spaced, which might meet only the boundary of a grid. */
  private IntStream sample() {
    return new SplittableRandom(0).ints(SAMPLES, 0, entries.length);
  }

  /** Returns the decile of aᵢᵢ/mᵢᵢ that is nearest to a value. A quotient that many rows share is one of them. */
  public double quotientNear(double value) {
    double[] quotients = IntStream.range(0, entries.length).filter(i -> masses[i] > 0)
        .mapToDouble(i -> entries[i] / masses[i]).sorted().toArray();
    return IntStream.range(1, 10).mapToObj(k -> quotients[(int) (0.1 * k * quotients.length)])
        .min(Comparator.comparingDouble(quotient -> Math.abs(quotient - value))).orElseThrow();
  }

  /** Returns Gershgorin's bound on the eigenvalues from above (side 1) or below (side −1); none with a mass. */
  public double bound(int side) {
    if (problem.mass != null) {
      return side * Double.POSITIVE_INFINITY;
    }
    IntToDoubleFunction sums = sumsOfRows();
    double bound = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < entries.length; i++) {
      double reach = side * entries[i] + (sums.applyAsDouble(i) - Math.abs(entries[i]));
      bound = reach > bound ? reach : bound;
    }
    return side * bound;
  }

  /**
   * Returns the diagonal of A − σM, for a σ about as far below the wanted eigenvalues as they are spread. All its
   * entries are positive.
   */
  public double[] shifted(int wanted) {
    double least = leastQuotient();
    int[] rows = new int[entries.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[count] = i;
      count += masses[i] > 0 ? 1 : 0;
    }
    IntToDoubleFunction sums = sumsOfRows();
    double[] radii = new double[Math.min(SAMPLES, count)];
    for (int k = 0; k < radii.length; k++) {
      int i = rows[(int) ((long) k * count / radii.length)];
      radii[k] = (sums.applyAsDouble(i) - Math.abs(entries[i])) / masses[i];
    }
    Arrays.sort(radii);
    double distance = radii[radii.length / 2];
    if (distance <= problem.rounding() * Math.abs(least)) {
      distance = Arrays.stream(rows, 0, count).mapToDouble(i -> entries[i] / masses[i] - least).filter(gap -> gap > 0)
          .sorted().limit(wanted).max().orElse(1);
    }
    double shift = least > 0 && looksSemidefinite() ? Math.max(0, least - distance) : least - distance;
    double[] shifted = new double[entries.length];
    for (int i = 0; i < shifted.length; i++) {
      shifted[i] = entries[i] == shift * masses[i] ? largestEntry() : Math.abs(entries[i] - shift * masses[i]);
    }
    return shifted;
  }
}
