package org.ojanewton.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.ojanewton.Status;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.svd.Samples.Form;

/** The routes, limits and certificates of the truncated SVD. */
class SvdTest {
  private final Random random = new Random(16);

  private DMatrixRMaj gaussian(int m, int n) {
    return RandomMatrices_DDRM.rectangleGaussian(m, n, 0, 1, random);
  }

  /** The differences around a cycle, twice over: a 2n x n matrix with the values 2√2 |sin(πk/n)|. */
  private static DMatrixSparseTriplet cycle(int n) {
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(2 * n, n, 4 * n);
    for (int i = 0; i < 2 * n; i++) {
      a.addItem(i, i % n, 1);
      a.addItem(i, (i + 1) % n, -1);
    }
    return a;
  }

  @Test
  void valuesDownToATenBillionthKeepTheirAbsoluteAccuracy() {
    double[] values = Samples.graded(11);
    DMatrixRMaj a = Samples.withValues(150, 400, values, random);
    for (Form form : Form.values()) {
      SingularTriplets found = form.of(a).largest(13);
      assertArrayEquals(Arrays.copyOf(values, 13), found.singularValues(), 1e-14);
      Samples.assertRight(a, found, 13, true);
      assertTrue(found.plan().contains("augmented"), found.plan());
      assertFalse(form.of(a).largest(2).plan().contains("augmented"));
    }
  }

  @Test
  void aLargeSparseMatrixGivesItsSmallestValuesAndItsZero() {
    int n = 3000;
    SingularTriplets found = Svd.of(cycle(n)).smallest(5).requireConverged();
    assertArrayEquals(IntStream.of(0, 1, 1, 2, 2).mapToDouble(k -> Math.sqrt(8) * Math.sin(Math.PI * k / n)).toArray(),
        found.singularValues(), 1e-14, found.plan());
    assertArrayEquals(new double[5], found.residuals(), 1e-12);
    assertEquals(0, found.orthogonality(), 1e-13);
    assertFalse(found.tied());
  }

  @Test
  void emptyColumnsGiveZerosWithoutADenseCopy() {
    int n = 1000;
    for (int trial = 0; trial < 6; trial++) {
      BitSet empty = new BitSet();
      random.ints(40, 0, n).forEach(empty::set);
      DMatrixSparseTriplet a = new DMatrixSparseTriplet(2 * n, n, 4 * n);
      for (int i = 0; i < 2 * n; i++) {
        int next = (i + (i < n ? 1 : 31)) % n;
        a.addItem(i, i % n, empty.get(i % n) ? 0 : 1);
        a.addItem(i, next, empty.get(next) ? 0 : -1);
      }
      SingularTriplets found = Svd.of(a).smallest(5).requireConverged();
      assertArrayEquals(new double[5], found.singularValues(), 1e-14, found.plan());
      assertArrayEquals(new double[5], found.residuals(), 1e-12);
      assertFalse(found.plan().contains("direct"), found.plan());
    }
  }

  @Test
  void aLongColumnOfEqualEntriesIsSummedAccurately() {
    int m = 100_000;
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(m, 2, m);
    IntStream.range(0, m).forEach(i -> a.addItem(i, i < 4 ? 1 : 0, 0.1));
    SingularTriplets found = Svd.of(a).largest(2).requireConverged();
    assertArrayEquals(new double[] {0.1 * Math.sqrt(m - 4), 0.2}, found.singularValues(), 1e-13 * 32);
  }

  @Test
  void theZeroMatrixAndExtremeScalesAreSolved() {
    DMatrixRMaj a = gaussian(9, 6);
    double top = Svd.of(a).largest(1).singularValues()[0];
    for (Form form : Form.values()) {
      Samples.assertRight(a.createLike(), form.of(a.createLike()).largest(3), 3, true);
      Samples.assertRight(a.createLike(), form.of(a.createLike()).smallest(3), 3, false);
      for (double scale : new double[] {1e-300, 1e300}) {
        DMatrixRMaj scaled = a.copy();
        CommonOps_DDRM.scale(scale, scaled);
        assertEquals(top, form.of(scaled).largest(1).requireConverged().singularValues()[0] / scale, 1e-13);
      }
    }
  }

  @Test
  void aWarmStartSavesProductsAndThreadsChangeNoBit() {
    Svd svd = Svd.of(gaussian(300, 500));
    SingularTriplets cold = svd.largest(4);
    SingularTriplets warm = svd.start(cold.right()).largest(4).requireConverged();
    assertArrayEquals(cold.singularValues(), warm.singularValues(), 1e-12);
    assertTrue(warm.products() < cold.products(), warm.products() + " against " + cold.products());
    assertArrayEquals(cold.left().data, svd.threads(1).largest(4).left().data);
  }

  @Test
  void aSolveThatIsCutShortSaysSo() {
    Svd svd = Svd.of(cycle(500));
    SingularTriplets limited = svd.maxSteps(1).largest(3);
    assertEquals(Status.STEP_LIMIT, limited.status());
    assertThrows(IllegalStateException.class, limited::requireConverged);
    Thread.currentThread().interrupt();
    Status status = svd.smallest(3).status();
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, status);
  }

  /** The product with the identity that copies B comes just before its QR decomposition. */
  @Test
  void anInterruptBeforeTheDenseRouteLeavesTheRoughTriplets() {
    DMatrixRMaj b = Samples.withValues(60, 40, IntStream.range(0, 40).mapToDouble(j -> j < 38 ? 1 : 1e-9).toArray(),
        random);
    AtomicBoolean solved = new AtomicBoolean();
    SingularTriplets result = Svd.of(new LinearOperator() {
      @Override
      public int rows() {
        return b.numRows;
      }

      @Override
      public int columns() {
        return b.numCols;
      }

      @Override
      public void multiply(DMatrixRMaj block, DMatrixRMaj image) {
        CommonOps_DDRM.mult(b, block, image);
        if (solved.get() && block.numCols == b.numCols) {
          Thread.currentThread().interrupt();
        }
      }

      @Override
      public void multiplyTransposed(DMatrixRMaj block, DMatrixRMaj image) {
        CommonOps_DDRM.multTransA(b, block, image);
      }
    }).listener(step -> solved.set(true)).smallest(2);
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, result.status());
    assertArrayEquals(new double[] {1e-9, 1e-9}, result.singularValues(), 1e-10);
  }

  @Test
  void bothEndsAreCertifiedAndTheWrongEndIsNot() {
    double[] values = IntStream.range(0, 20).mapToDouble(j -> 20 - j).toArray();
    for (DMatrixRMaj a : new DMatrixRMaj[] {Samples.withValues(200, 20, values, random),
        Samples.withValues(20, 30, values, random)}) {
      Svd svd = Svd.of(a);
      SingularTriplets top = svd.largest(3);
      SingularTriplets low = svd.smallest(2);
      Certificate high = svd.certifyLargest(top.left(), top.right());
      assertTrue(high.extremal() && high.first() == 18 && high.radius() < 1e-9, high.toString());
      assertArrayEquals(new double[] {20, 19, 18}, high.eigenvalues(), high.radius() + 1e-13);
      Certificate least = svd.certifySmallest(low.left(), low.right());
      assertTrue(least.extremal() && least.first() == 1, least.toString());
      assertArrayEquals(new double[] {1, 2}, least.eigenvalues(), least.radius() + 1e-13);
      assertFalse(svd.certifyLargest(low.left(), low.right()).complete());
      assertTrue(svd.certifySmallest(top.left(), top.right()).reason().contains("17 singular values"));
      DMatrixRMaj negated = low.left();
      CommonOps_DDRM.changeSign(negated);
      assertEquals(Double.POSITIVE_INFINITY, svd.certifySmallest(negated, low.right()).radius());
      assertTrue(Form.OPERATOR.of(a).certifyLargest(top.left(), top.right()).assumed());
    }
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Svd svd = Svd.of(gaussian(3, 5));
    refused("from 1 to 3", () -> svd.largest(4));
    refused("from 1 to 3", () -> svd.smallest(0));
    refused("5 rows", () -> svd.start(gaussian(3, 1)));
    refused("tolerance", () -> svd.tolerance(0));
    refused("3 x p and 5 x p", () -> svd.certifyLargest(gaussian(5, 1), gaussian(3, 1)));
    refused("empty", () -> Svd.of(new DMatrixRMaj(0, 4)));
    DMatrixRMaj infinite = DMatrixRMaj.wrap(1, 2, new double[] {1, Double.POSITIVE_INFINITY});
    refused("entry (1, 2) is Infinity", () -> Svd.of(infinite));
    refused("not finite", () -> Form.OPERATOR.of(infinite).largest(1));
    refused("overflow", () -> Svd.of(DMatrixRMaj.wrap(1, 2, new double[] {1.7e308, 1.7e308})).largest(1));
    refused("not the transpose", () -> Svd.of(new Samples.Operator(gaussian(4, 3), gaussian(4, 3))).largest(1));
  }

  private static void refused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
