package org.ojanewton.internal.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

class SymmetryTest {
  /** Returns a matrix as it is, as compressed columns, and as triplets in reverse order with each entry in two. */
  private static List<DMatrix> forms(DMatrixRMaj a) {
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(a.numRows, a.numCols, 0);
    for (int k = a.data.length - 1; k >= 0; k--) {
      if (a.data[k] != 0) {
        triplets.addItem(k / a.numCols, k % a.numCols, a.data[k] / 2);
        triplets.addItem(k / a.numCols, k % a.numCols, a.data[k] - a.data[k] / 2);
      }
    }
    return List.of(a, DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0), triplets);
  }

  @Test
  void everyFormGivesTheSymmetricPartAndKeepsItsKind() {
    Random random = new Random(1);
    for (int n = 1; n < 80; n += 6) {
      DMatrixRMaj a = new DMatrixRMaj(n, n);
      random.ints(3L * n, 0, n * n).forEach(k -> a.data[k] = k - 7);
      DMatrixRMaj expected = a.createLike();
      Canonical.forEach(a, (i, j, value) -> expected.set(i, j, (value + a.get(j, i)) / 2));
      for (DMatrix form : forms(a)) {
        DMatrix part = Symmetry.part(form);
        assertEquals(form instanceof DMatrixRMaj, part instanceof DMatrixRMaj);
        assertArrayEquals(expected.data, new DMatrixRMaj(part).data);
        assertEquals(0, Symmetry.measure(part).size());
        assertEquals(Symmetry.measure(a).size(), Symmetry.measure(form).size(), 1e-14);
      }
    }
  }

  @Test
  void extremeEntriesNeitherOverflowNorVanish() {
    double top = Double.MAX_VALUE;
    for (DMatrix form : forms(new DMatrixRMaj(new double[][] {{Double.MIN_VALUE, top}, {top / 2, -top}}))) {
      assertArrayEquals(new double[] {Double.MIN_VALUE, 0.75 * top, 0.75 * top, -top},
          new DMatrixRMaj(Symmetry.part(form)).data);
      assertEquals(0.5, Symmetry.measure(form).size(), 0.1);
    }
  }

  @Test
  void hugeTripletsStaySparse() {
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(300_000, 300_000, 1);
    a.addItem(5, 299_999, 3);
    assertEquals(1.5, assertInstanceOf(DMatrixSparseCSC.class, Symmetry.part(a)).get(299_999, 5));
  }

  @Test
  void theSizeForADefiniteMatrixDoesNotDependOnTheScaleOfItsRows() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      DMatrixRMaj a = RandomMatrices_DDRM.symmetricPosDef(9, random);
      a.add(2, 5, 1e-5 * Math.sqrt(a.get(2, 2) * a.get(5, 5)));
      double[] d = random.doubles(9, -100, 100).map(power -> Math.pow(10, power)).toArray();
      Canonical.forEach(a, (i, j, value) -> a.set(i, j, d[i] * value * d[j]));
      Symmetry.Gap gap = Symmetry.measure(a);
      assertEquals(List.of(2, 5), List.of(gap.row(), gap.column()));
      assertEquals(1e-5, gap.size(), 2e-6);
    }
  }

  @Test
  void oneTriangleIsToldAndMirrored() {
    for (DMatrix form : forms(new DMatrixRMaj(new double[][] {{1, 0, 0}, {2, 0, 0}, {0, 3, 4}}))) {
      assertTrue(Symmetry.measure(form).oneTriangle());
      assertArrayEquals(new double[] {1, 2, 0, 2, 0, 3, 0, 3, 4}, new DMatrixRMaj(Symmetry.mirrored(form, 1)).data);
    }
    assertFalse(Symmetry.measure(new DMatrixRMaj(new double[][] {{1, 2}, {3, 4}})).oneTriangle());
  }

  @Test
  void aHermitianMatrixHasAnAntisymmetricImaginaryPart() {
    DMatrixRMaj real = new DMatrixRMaj(new double[][] {{1, 0}, {0, 1}});
    assertEquals(0, Symmetry.measure(real, new DMatrixRMaj(new double[][] {{0, 0.5}, {-0.5, 0}})).size());
    assertEquals(1, Symmetry.measure(real, new DMatrixRMaj(new double[][] {{0, 0.5}, {0.5, 0}})).size());
    assertEquals(0.5, Symmetry.measure(real, new DMatrixRMaj(new double[][] {{0.25, 0}, {0, 0}})).size());
  }
}
