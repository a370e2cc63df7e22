package org.ojanewton.testing;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * A well-conditioned banded pencil, spoilt by factors up to 1e±20 on its rows and columns or by penalties from 1e10 to
 * 1e30 on its diagonal. Its entries still determine every eigenvalue to high relative accuracy.
 *
 * @param mass null for the standard problem
 * @param recipe the choices that the seed made
 */
public record ScaledProblem(DMatrixSparseCSC matrix, @Nullable DMatrixSparseCSC mass, String recipe) {
  private static final int LARGEST_FULL_ORDER = 16;

  private enum Base { CHAIN, DEFINITE, INDEFINITE }

  private enum Mass { NONE, DIAGONAL, BANDED }

  private enum Damage { SCALED_MATRIX, PENALTIES, SCALED_AND_PENALISED, SCALED_ALIKE, SCALED_MASS }

  private enum Grading { FALLING, RISING, SHUFFLED, TWO_LEVELS }

  private enum Sign { POSITIVE, NEGATIVE, MIXED }

  /** Returns the problem of any seed, at any order from 3. */
  public static ScaledProblem of(long seed, int n) {
    Random random = Seeds.random(seed);
    Base base = Seeds.pick(Base.values(), random);
    Damage damage = Seeds.pick(Damage.values(), random);
    boolean scalesMass = damage == Damage.SCALED_ALIKE || damage == Damage.SCALED_MASS;
    Mass kind = scalesMass || random.nextBoolean() ? Mass.values()[1 + random.nextInt(2)] : Mass.NONE;
    int band = n <= LARGEST_FULL_ORDER && random.nextBoolean() ? n - 1 : 1 + random.nextInt(3);
    DMatrixSparseCSC a = base == Base.CHAIN ? Lattices.grid(n) : dominant(n, band, base == Base.INDEFINITE, random);
    DMatrixSparseCSC m = dominant(n, kind == Mass.BANDED ? band : 0, false, random);
    String recipe = "seed " + seed + ", order " + n + ", " + base + ", mass " + kind + ", " + damage;
    if (damage != Damage.PENALTIES) {
      Grading grading = Seeds.pick(Grading.values(), random);
      int reach = random.nextBoolean() ? 20 : 1 + random.nextInt(20);
      int top = random.nextInt(3) == 0 ? 0 : reach;
      double[] factors = factors(n, grading, top, -reach, random);
      a = damage == Damage.SCALED_MASS ? a : Assembly.scaled(a, factors);
      m = scalesMass ? Assembly.scaled(m, factors) : m;
      recipe += ", " + grading + " from 1e" + top + " to 1e-" + reach;
    }
    if (damage == Damage.PENALTIES || damage == Damage.SCALED_AND_PENALISED) {
      Sign sign = Seeds.pick(Sign.values(), random);
      int count = 1 + random.nextInt(Math.max(2, n / 4));
      a = penalised(a, count, sign, random);
      recipe += ", " + count + " " + sign;
    }
    return new ScaledProblem(a, kind == Mass.NONE ? null : m, recipe);
  }

  public ExtendedSpectrum spectrum() {
    return new ExtendedSpectrum(matrix, mass == null ? CommonOps_DSCC.identity(matrix.numRows) : mass);
  }

  /** Returns a random band matrix whose diagonal, of size 1 to 2, outweighs the rest of each row. */
  public static DMatrixSparseCSC dominant(int n, int band, boolean indefinite, Random random) {
    Assembly a = new Assembly(n);
    for (int i = 0; i < n; i++) {
      a.add(i, i, (indefinite && random.nextBoolean() ? -1 : 1) * random.nextDouble(1, 2));
      for (int j = Math.max(0, i - band); j < i; j++) {
        a.add(i, j, random.nextDouble(-0.49, 0.49) / band);
      }
    }
    return a.matrix();
  }

  private static double[] factors(int n, Grading grading, int top, int bottom, Random random) {
    int[] shuffled = Matrices.shuffled(n, random);
    double[] factors = new double[n];
    Arrays.setAll(factors, i -> Math.pow(10, top + (bottom - top) / (n - 1.0) * switch (grading) {
      case FALLING -> i;
      case RISING -> n - 1 - i;
      case SHUFFLED -> shuffled[i];
      case TWO_LEVELS -> shuffled[i] % 2 * (n - 1);
    }));
    return factors;
  }

  /** The penalties are all of one size, as a finite-element code makes them, or each of its own. */
  private static DMatrixSparseCSC penalised(DMatrixSparseCSC a, int count, Sign sign, Random random) {
    Assembly sum = new Assembly(a.numRows).add(1, a);
    boolean alike = random.nextBoolean();
    int common = random.nextInt(10, 31);
    for (int i : Arrays.copyOf(Matrices.shuffled(a.numRows, random), count)) {
      boolean negative = sign == Sign.MIXED ? random.nextBoolean() : sign == Sign.NEGATIVE;
      sum.add(i, i, (negative ? -1 : 1) * Math.pow(10, alike ? common : random.nextDouble(10, 30)));
    }
    return sum.matrix();
  }
}
