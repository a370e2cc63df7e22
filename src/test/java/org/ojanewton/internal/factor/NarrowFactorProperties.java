package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;

/** The short cuts for matrices whose factors have short rows. */
class NarrowFactorProperties {

  /** The clique is a supernode of more than one panel, in a factor whose rows are still short in the mean. */
  @Property(seed = "1", tries = 40)
  void twoVectorsAreSolvedWithPivotsOfEitherSign(@ForAll @IntRange(min = 200, max = 400) int n,
      @ForAll @IntRange(max = 80) int clique, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = ragged(n, 5, random);
    CommonOps_DDRM.insert(RandomMatrices_DDRM.symmetric(clique, -1, 1, random), a, 50, 50);
    for (int i = 0; i < n; i++) {
      a.set(i, i, random.nextBoolean() ? 100 : -100);
    }
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(n, 2, random);
    DMatrixRMaj x = b.copy();
    Factor factor = Pencil.of(Matrices.sparse(a), null, Workers.of(1)).indefinite(1, 0);
    factor.solve(x.data, 2);
    CommonOps_DDRM.multAdd(-1, a, x, b);
    assertEquals(0, NormOps_DDRM.normF(b), 1e-12 * NormOps_DDRM.normF(x));
  }

  @Property(seed = "2", tries = 100)
  void theEnvelopeIsDefiniteJustAboveTheLowestEigenvalue(@ForAll @IntRange(min = 1, max = 60) int n,
      @ForAll @IntRange(min = 1, max = 12) int band, @ForAll long seed) {
    DMatrixRMaj a = ragged(n, band, new Random(seed));
    Envelope envelope = new Envelope(Matrices.sparse(a), null);
    double[] values = Eigenpairs.byRotations(a).values;
    double lowest = IntStream.range(0, n).mapToDouble(j -> values[j]).min().orElseThrow();
    assertTrue(envelope.definite(1, 1e-9 - lowest).isPresent());
    assertFalse(envelope.definite(1, -1e-9 - lowest).isPresent());
  }

  /** The two matrices have bands of their own, and a corner entry closes a ring. */
  @Property(seed = "3", tries = 100)
  void theEnvelopeSolvesAPencilAtAnyWidth(@ForAll @IntRange(min = 1, max = 60) int n,
      @ForAll @IntRange(min = 1, max = 9) int width, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = ragged(n, 2, random);
    a.set(0, n - 1, 1);
    a.set(n - 1, 0, 1);
    DMatrixRMaj m = ragged(n, 4, random);
    IntStream.range(0, n).forEach(i -> m.set(i, i, 15));
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(n, width, random);
    DMatrixRMaj x = b.copy();
    new Envelope(Matrices.sparse(a), Matrices.sparse(m)).definite(-0.5, 2).orElseThrow().solve(x.data, width);
    CommonOps_DDRM.multAdd(0.5, a, x, b);
    CommonOps_DDRM.multAdd(-2, m, x, b);
    assertEquals(0, NormOps_DDRM.normF(b), 1e-13 * NormOps_DDRM.normF(x));
  }

  @Example
  void aChainAndARingAreNarrowAndASquareIsNot() {
    assertTrue(new Envelope(Lattices.grid(1000), null).suitsSolves());
    assertTrue(new Envelope(new Assembly(1000).add(1, Lattices.grid(1000)).add(0, 999, -1).matrix(), null)
        .suitsSolves());
    assertFalse(new Envelope(Lattices.grid(40, 40), null).isNarrow());
  }

  /** Returns a symmetric band with half of its entries left out. */
  private static DMatrixRMaj ragged(int n, int band, Random random) {
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - band); j <= i; j++) {
        a.set(i, j, random.nextBoolean() ? random.nextDouble(-1, 1) : 0);
        a.set(j, i, a.get(i, j));
      }
    }
    return a;
  }
}
