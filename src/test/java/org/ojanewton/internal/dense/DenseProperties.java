package org.ojanewton.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Matrices;

/** The small dense problems, against spectra that are known by construction. */
class DenseProperties {

  @Property(seed = "1", tries = 200)
  void bothMethodsGiveAnOrthonormalBasisOfEigenvectors(@ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 40) int distinct, @ForAll @IntRange(min = -200, max = 200) int power,
      @ForAll boolean byRotations, @ForAll long seed) {
    Random random = new Random(seed);
    double scale = Math.pow(10, power);
    double[] values = random.ints(n, -distinct / 2, distinct).mapToDouble(k -> scale * k / distinct).sorted().toArray();
    DMatrixRMaj a = Matrices.withSpectrum(RandomMatrices_DDRM.orthogonal(n, n, random), values);
    Eigenpairs pairs = byRotations ? Eigenpairs.byRotations(a) : Eigenpairs.of(a);
    DMatrixRMaj x = pairs.columns(SmallArrays.ascending(pairs.values), 0, n);
    assertArrayEquals(values, Arrays.stream(pairs.values).sorted().toArray(), 1e-13 * scale);
    assertEquals(0, SmallArrays.distanceFromIdentity(CommonOps_DDRM.multTransA(x, x, null).data, n, n), 1e-13);
    assertArrayEquals(CommonOps_DDRM.diag(values).data, SmallArrays.congruent(a, x).data, 1e-13 * scale);
  }

  /** Beyond order 128 the vectors come from inverse iteration, unless its test fails. */
  @Property(seed = "4", tries = 150)
  void aLargerMatrixHasOrthonormalVectorsWhateverItsClusters(@ForAll @IntRange(min = 129, max = 330) int n,
      @ForAll @IntRange(min = 1, max = 300) int distinct, @ForAll @IntRange(min = 3, max = 17) int blur,
      @ForAll boolean graded, @ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.ints(n, 0, distinct).mapToDouble(k -> (double) k / distinct)
        .map(t -> (graded ? Math.pow(1e-20, t) : t - 0.5) + Math.pow(10, -blur) * random.nextDouble()).toArray();
    DMatrixRMaj a = random.nextBoolean() ? Matrices.dense(Matrices.planted(values, seed)) : Matrices.reflected(values);
    int[] chosen = Arrays.copyOf(Matrices.shuffled(n, random), random.nextInt(1, n + 1));
    Tridiagonal reduced = new Tridiagonal(a, Workers.of(2));
    DMatrixRMaj x = reduced.vectors(chosen);
    assertArrayEquals(Arrays.stream(values).sorted().toArray(), Arrays.stream(reduced.values()).sorted().toArray(),
        1e-13);
    assertArrayEquals(CommonOps_DDRM.identity(x.numCols).data, CommonOps_DDRM.multTransA(x, x, null).data, 1e-13);
    DMatrixRMaj scaled = x.copy();
    CommonOps_DDRM.multCols(scaled, SmallArrays.pick(reduced.values(), chosen));
    assertArrayEquals(scaled.data, SmallArrays.times(a, x).data, 1e-13);
    assertArrayEquals(x.data, new Tridiagonal(a, Workers.of(1)).vectors(chosen).data);
  }

  @Example
  void inverseIterationRefusesAWrongValueAndACopyTooMany() {
    ShiftedSolves solves = new ShiftedSolves(new double[] {0, 0, 1}, new double[] {1, 0, 0});
    assertEquals(3, solves.vectors(new double[] {1, -1, 1}).length);
    assertNull(solves.vectors(new double[] {1 + 1e-12}));
    assertNull(solves.vectors(new double[] {-1, -1}));
  }

  @Property(seed = "2", tries = 100)
  void theBorderTimesEachVectorIsKnownWithoutTheVector(@ForAll @IntRange(min = 5, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 5) int height, @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll boolean plain, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj whole = RandomMatrices_DDRM.symmetric(n + 3, -1, 1, random);
    DMatrixRMaj border = RandomMatrices_DDRM.rectangle(height, width, -1, 1, random);
    Tridiagonal reduced = new Tridiagonal(whole, n, border, plain ? Engine.PLAIN : Engine.best(), Workers.of(2));
    DMatrixRMaj vectors = reduced.vectors(SmallArrays.range(0, n));
    assertArrayEquals(CommonOps_DDRM.diag(reduced.values()).data,
        SmallArrays.congruent(CommonOps_DDRM.extract(whole, 0, n, 0, n), vectors).data, 1e-13);
    for (int j = 0; j < n; j++) {
      DMatrixRMaj image = SmallArrays.times(border, CommonOps_DDRM.extract(vectors, n - width, n, j, j + 1));
      assertEquals(NormOps_DDRM.normF(image), reduced.borderNorm(j), 1e-14);
    }
  }

  @Property(seed = "3", tries = 50)
  void anInverseRootOrthonormalisesAndLeavesTheFirstColumnItsDirection(@ForAll @IntRange(min = 1, max = 20) int q,
      @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj k = RandomMatrices_DDRM.rectangle(3 * q, q, -1, 1, random);
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(k, k, null);
    int[] order = Matrices.shuffled(q, random);
    InverseRoot root = new InverseRoot(gram, order);
    DMatrixRMaj t = root.matrix(false);
    assertEquals(0, SmallArrays.distanceFromIdentity(SmallArrays.congruent(gram, t).data, q, q), 1e-13);
    assertEquals(0, SmallArrays.distanceFromIdentity(SmallArrays.times(root.root(), t).data, q, q), 1e-13);
    assertEquals(1, IntStream.range(0, q).filter(i -> t.get(i, order[0]) != 0).count());
  }
}
