package org.ojanewton.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;

/** The generators and the extended reference, which judge the solver, agree with closed forms. */
class GeneratorsTest {

  private static ExtendedSpectrum spectrum(DMatrixSparseCSC a) {
    return new ExtendedSpectrum(a, CommonOps_DSCC.identity(a.numRows));
  }

  private static ExtendedSpectrum spectrum(Structure structure) {
    return new ExtendedSpectrum(structure.stiffness(), structure.mass());
  }

  @Test
  void gridsAndPlantedMatricesHaveTheirSpectra() {
    double[] values = Lattices.gridValues(2, 3, 3);
    assertArrayEquals(values, spectrum(Lattices.grid(2, 3, 3)).lowest(18), 1e-10);
    assertArrayEquals(Arrays.copyOf(values, 9), spectrum(Matrices.planted(Arrays.copyOf(values, 9), 1)).lowest(9),
        1e-10);
  }

  @Test
  void theReferenceSeesThroughPenaltiesAndScaling() {
    double[] factors = new Random(1).doubles(32, -20, 20).map(exponent -> Math.pow(10, exponent)).toArray();
    DMatrixSparseCSC held = new Assembly(32).add(1, Lattices.grid(32)).add(0, 0, -1e30).matrix();
    ExtendedSpectrum scaled =
        new ExtendedSpectrum(Assembly.scaled(held, factors), Assembly.scaled(CommonOps_DSCC.identity(32), factors));
    assertEquals(-1e30, scaled.value(0), 1e20);
    assertEquals(Matrices.secondDifferenceValue(31, 1), scaled.value(1), 1e-12);
    double[] mode = scaled.vector(scaled.value(1), new Random(1));
    assertEquals(0.25, Math.abs(mode[16] * factors[16]), 1e-12);
  }

  @Test
  void aColumnBucklesAtEulersLoad() {
    Structure column = Beams.column(20, element -> 1);
    assertEquals(1, spectrum(column).value(0) / Beams.eulerLoad(1), 1e-5);
  }

  @Test
  void aFreeBodyHasItsRigidMotionsAndItsWeight() {
    Structure block = Meshes.freeSolid(2, 1, 1);
    assertEquals(0, spectrum(block).below(-1));
    assertEquals(6, spectrum(block).below(1e9));
    assertEquals(3 * 7850 * 2e-6, CommonOps_DSCC.elementSum(block.mass()), 1e-15);
    assertEquals(2, spectrum(Beams.free(5)).below(1));
  }

  @Test
  void fourSpinsHaveTheGroundEnergyMinusTwo() {
    assertEquals(-2, spectrum(Lattices.heisenberg(4)).value(0), 1e-10);
  }

  @Test
  void theGraphsAreConnected() {
    assertEquals(1, spectrum(Graphs.laplacian(Graphs.social(40, 4, 1))).below(1e-9));
    assertEquals(1, spectrum(Graphs.normalisedLaplacian(Graphs.neighbours(40, 1))).below(1e-9));
  }
}
