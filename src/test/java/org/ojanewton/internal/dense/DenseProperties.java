package org.ojanewton.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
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

  @Property(seed = "2", tries = 100)
  void theBorderTimesEachVectorIsKnownWithoutTheVector(@ForAll @IntRange(min = 5, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 5) int height, @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll boolean plain, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj whole = RandomMatrices_DDRM.symmetric(n + 3, -1, 1, random);
    DMatrixRMaj border = RandomMatrices_DDRM.rectangle(height, width, -1, 1, random);
    Tridiagonal reduced = new Tridiagonal(whole, n, border, plain ? Engine.PLAIN : Engine.best());
    DMatrixRMaj vectors = reduced.vectors(SmallArrays.range(0, n), Workers.of(2));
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
