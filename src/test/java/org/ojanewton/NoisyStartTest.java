package org.ojanewton;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Structure;

/** Refinement stays with mode shapes whose noise has far more energy than they do. */
class NoisyStartTest {
  private static final int MODES = 6;

  @ParameterizedTest
  @CsvSource({"0, 0.01", "0, 0.1", "10, 0.01", "10, 0.1"})
  void onAChain(int first, double noise) {
    check(Eigensolver.of(Lattices.grid(5000)), first, noise);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01", "0, 0.1", "10, 0.01"})
  void onABeam(int first, double noise) {
    Structure beam = Beams.cantilever(300);
    check(Eigensolver.of(beam.stiffness()).mass(beam.mass()), first, noise);
  }

  private static void check(Eigensolver solver, int first, double noise) {
    Eigenspace modes = solver.smallest(first + MODES).requireConverged();
    DMatrixRMaj shapes = CommonOps_DDRM.extract(modes.basis(), 0, modes.basis().numRows, first, first + MODES);
    Random random = new Random(1);
    CommonOps_DDRM.apply(shapes, entry -> entry * (1 + noise * random.nextGaussian()));
    Answers.assertValues(IntStream.range(0, MODES).mapToDouble(j -> modes.eigenvalues()[first + MODES - 1 - j])
        .toArray(), solver.refine(shapes), 1e-5, 0);
  }
}
