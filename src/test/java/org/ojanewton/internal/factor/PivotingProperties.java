package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.internal.factor.PencilProperties.backwardError;
import static org.ojanewton.internal.factor.PencilProperties.stored;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.ojanewton.internal.kernel.Workers;

/** Factors of matrices that are badly scaled, indefinite or singular. */
class PivotingProperties {
  private static final Workers ONE = Workers.of(1);

  enum Kind { DEFINITE, PENALISED, INTERIOR, SADDLE, NO_DIAGONAL }

  /** Returns a nonsingular matrix with rows of one size. */
  private static DMatrixRMaj matrix(Kind kind, int side, Random random) {
    int n = 2 * side * side;
    DMatrixRMaj h = new DMatrixRMaj(kind == Kind.SADDLE ? n + side : n, kind == Kind.SADDLE ? n + side : n);
    for (int[] edge : Patterns.box(2, side, side, 1)) {
      // The edges between the two layers outweigh the rest, and give a matrix with no diagonal an inverse.
      join(h, edge[0], edge[1], edge[0] - edge[1] == n / 2 ? 1 : 0.2 * random.nextDouble());
    }
    join(h, 0, side + 1, 0.1);
    for (int i = 0; i < n; i++) {
      h.set(i, i, kind == Kind.NO_DIAGONAL ? 0 : kind == Kind.INTERIOR ? random.nextDouble() - 0.5 : 2);
    }
    for (int k = 0; kind == Kind.SADDLE && k < side; k++) {
      join(h, n + k, 0, 1);
      join(h, n + k, 1 + k * side + random.nextInt(side), -1);
    }
    for (int k = 0; kind == Kind.PENALISED && k < side; k++) {
      int i = random.nextInt(n);
      for (int j = 0; j < n; j++) {
        join(h, i, j, i == j ? 1 : 1e-15 * h.get(i, j));
      }
    }
    return h;
  }

  private static void join(DMatrixRMaj h, int i, int j, double value) {
    h.set(i, j, value);
    h.set(j, i, value);
  }

  /** Returns the factor of DHD, seen as one of H. */
  private static Factor inUnits(DMatrixRMaj h, double[] d, boolean sparse, boolean definite) {
    DMatrixRMaj scaled = h.copy();
    Arrays.setAll(scaled.data, at -> h.data[at] * (d[at / d.length] * d[at % d.length]));
    Pencil pencil = Pencil.of(stored(scaled, sparse), null, ONE);
    Factor factor = definite ? pencil.definite(1, 0).orElseThrow() : pencil.indefinite(1, 0);
    return new Factor() {
      @Override
      public void solve(double[] block, int width) {
        Arrays.setAll(block, at -> block[at] * d[at / width]);
        factor.solve(block, width);
        Arrays.setAll(block, at -> block[at] * d[at / width]);
      }

      @Override
      public int negatives() {
        return factor.negatives();
      }

      @Override
      public long entries() {
        return factor.entries();
      }

      @Override
      public double perturbation() {
        return factor.perturbation();
      }
    };
  }

  @Property(seed = "1", tries = 120)
  void aSolveIsAccurateAndTheCountRightInAnyUnits(@ForAll Kind kind, @ForAll @IntRange(min = 2, max = 9) int side,
      @ForAll boolean sparse, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj h = matrix(kind, side, random);
    double[] units = random.doubles(h.numRows, -20, 20).map(power -> Math.pow(10, power)).toArray();
    boolean definite = kind == Kind.DEFINITE || kind == Kind.PENALISED;
    Factor factor = inUnits(h, units, sparse, definite && random.nextBoolean());
    double error = backwardError(h, factor, random);
    assertTrue(error < (definite ? 1e-15 : 2e-12), "backward error " + error);
    assertTrue(error < 30 * factor.perturbation() && factor.perturbation() <= 1e-12, "said " + factor.perturbation());
    if (kind != Kind.INTERIOR) {
      assertEquals(definite ? 0 : kind == Kind.SADDLE ? side : side * side, factor.negatives());
    }
  }

  @Property(seed = "2", tries = 60)
  void unitsThatArePowersOfTwoChangeOnlyRounding(@ForAll Kind kind, @ForAll boolean sparse, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj h = matrix(kind, 5, random);
    double[] ones = new double[h.numRows];
    Arrays.fill(ones, 1);
    double[] units = random.ints(h.numRows, -66, 66).mapToDouble(power -> Math.scalb(1.0, power)).toArray();
    double[] plain = ones.clone();
    double[] scaled = ones.clone();
    inUnits(h, ones, sparse, false).solve(plain, 1);
    inUnits(h, units, sparse, false).solve(scaled, 1);
    assertArrayEquals(plain, scaled, kind == Kind.NO_DIAGONAL ? 1e-10 : 0);
  }

  @Property(seed = "3", tries = 40)
  void aSemidefiniteMatrixHasNoNegativePivotsAndAnAccurateFactor(@ForAll @IntRange(min = 8, max = 150) int n,
      @ForAll @IntRange(min = 1, max = 6) int nullity, @ForAll boolean sparse, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj root = RandomMatrices_DDRM.rectangle(n, n - nullity, -1, 1, random);
    int empty = random.nextInt(n);
    Arrays.fill(root.data, empty * root.numCols, (empty + 1) * root.numCols, 0);
    DMatrixRMaj h = CommonOps_DDRM.multTransB(root, root, null);
    Pencil pencil = Pencil.of(stored(h, sparse), null, ONE);
    assertTrue(pencil.definite(1, 0).isEmpty());
    Factor factor = pencil.indefinite(1, 0);
    assertEquals(0, factor.negatives());
    double error = backwardError(h, factor, random);
    assertTrue(error < 1e-10, "backward error " + error);
  }

  @Property(seed = "4", tries = 25)
  void aShiftOnOrBetweenTheEigenvaluesOfAGridGivesItsCount(@ForAll @IntRange(min = 2, max = 20) int rows,
      @ForAll @IntRange(min = 2, max = 20) int columns, @ForAll long seed, @ForAll boolean on) {
    Random random = new Random(seed);
    double[] values = new double[rows * columns];
    Arrays.setAll(values, k -> 4 - 2 * Math.cos(Math.PI * (k % rows + 1) / (rows + 1))
        - 2 * Math.cos(Math.PI * (k / rows + 1.0) / (columns + 1)));
    double shift = on ? values[random.nextInt(values.length)] : 8 * random.nextDouble();
    DMatrixSparseCSC a = Patterns.grid(rows, columns, 4);
    Factor factor = Pencil.of(a, null, ONE).indefinite(1, -shift);
    assertTrue(Arrays.stream(values).filter(value -> value < shift - 1e-6).count() <= factor.negatives());
    assertTrue(Arrays.stream(values).filter(value -> value < shift + 1e-6).count() >= factor.negatives());
    DMatrixRMaj h = DConvertMatrixStruct.convert(Patterns.grid(rows, columns, 4 - shift), (DMatrixRMaj) null);
    double error = backwardError(h, factor, random);
    assertTrue(error < (on ? 1e-6 : 2e-12) && error < 30 * factor.perturbation(), "backward error " + error);
  }
}
