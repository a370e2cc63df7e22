package org.ojanewton.internal.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Recurrence;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;

/** A recurrence on the packed copy of a matrix ends where it does on the plain one. */
class PackedProductTest {
  private static final double FACTOR = -0.01;

  @ParameterizedTest
  @CsvSource({"1, 1, 6, false", "3, 2, 7, true", "130, 1, 5, false", "2048, 1, 8, true", "2049, 3, 7, false",
      "4998, 2, 6, false", "7003, 1, 9, true"})
  void onRowsOfAnyLength(int n, int panels, int steps, boolean fromX) {
    assumeTrue(Engine.best().quartets() != null, "this processor packs no matrix");
    DMatrixSparseCSC earlier = withHubsAndEmptyRows(n);
    SparseMatrix a = SparseMatrix.of("A", Graphs.reweighted(earlier, 0.5, n));
    Packing packing = new Packing(SparseMatrix.of("A", earlier), Workers.of(2));
    assertTrue(packing.fits(a));
    float[] expected = run(a.singles(FACTOR, Workers.of(1), new Loans()), n, panels, steps, fromX);
    float[] alone =
        run(new PackedProduct(a, FACTOR, () -> packing, Workers.of(1), new Loans()), n, panels, steps, fromX);
    assertArrayEquals(expected, alone, 1e-4f);
    assertArrayEquals(alone,
        run(new PackedProduct(a, FACTOR, () -> packing, Workers.of(3), new Loans()), n, panels, steps, fromX));
  }

  @Test
  void aPackingDoesNotFitOneLinkMore() {
    int n = 300;
    DMatrixSparseCSC a = withHubsAndEmptyRows(n);
    Packing packing = new Packing(SparseMatrix.of("A", a), Workers.of(1));
    assertFalse(packing.fits(SparseMatrix.of("A", new Assembly(n).add(1, a).add(0, n - 1, 1).matrix())));
  }

  private static DMatrixSparseCSC withHubsAndEmptyRows(int n) {
    Random random = new Random(n);
    int linked = n - n / 10;
    Assembly links = new Assembly(n);
    for (int link = 0; link < 3 * n; link++) {
      links.add((int) (linked * Math.pow(random.nextDouble(), 4)), random.nextInt(linked), random.nextDouble());
    }
    return links.matrix();
  }

  private static float[] run(BlockProduct<float[]> product, int n, int panels, int count, boolean fromX) {
    Random random = new Random(count);
    int w = 8 * panels;
    List<Block<float[]>> blocks = new ArrayList<>();
    while (blocks.size() < 4) {
      blocks.add(new Block<>(Engine.best().floats(), new Slices(n, w, Workers.of(2)), w, small(n * w, random)));
    }
    List<Recurrence<float[]>> steps = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      Block<float[]> x = blocks.get(m % 2);
      steps.add(new Recurrence<>(blocks.get(1 - m % 2), small(w, random), x, fromX ? x : blocks.get(2),
          small(w, random), small(w, random), blocks.get(3)));
    }
    assertEquals(count, product.recur(steps));
    return steps.get(count - 1).y().data();
  }

  private static float[] small(int length, Random random) {
    float[] entries = new float[length];
    for (int e = 0; e < length; e++) {
      entries[e] = random.nextFloat() - 0.5f;
    }
    return entries;
  }
}
