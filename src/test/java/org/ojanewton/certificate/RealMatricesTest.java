package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.Eigensolver;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.SharedData;
import org.ojanewton.testing.Structure;

class RealMatricesTest {
  @ParameterizedTest
  @CsvSource({"bcsstk13, largest", "bcsstk13, smallest", "1138_bus, largest", "1138_bus, smallest",
      "gr_30_30, largest", "gr_30_30, smallest", "jagmesh7, largest", "jagmesh7, smallest", "ani4, smallest"})
  void sixEigenvaluesAreCertifiedAndASkippedOneIsFound(String name, String end) throws IOException {
    DMatrixSparseCSC a = (DMatrixSparseCSC) MatrixFiles.read(SharedData.file(name + ".mtx"));
    boolean largest = end.equals("largest");
    Eigensolver solver = Eigensolver.of(a);
    DMatrixRMaj basis = (largest ? solver.largest(6) : solver.smallest(6)).basis();
    Certificate proof = largest ? solver.certifyLargest(basis) : solver.certifySmallest(basis);
    assertEquals("", proof.reason());
    assertTrue(proof.angle() < 1e-3, proof::toString);
    // The reference values are good to about 1e-14 of the norm, and are printed to 14 digits.
    double referenceError = 1e-13 * CommonOps_DSCC.elementMaxAbs(a) + 1e-13 * Math.abs(proof.eigenvalues()[0]);
    assertArrayEquals(expected(name, end), proof.eigenvalues(), proof.radius() + referenceError);

    DMatrixRMaj rest = CommonOps_DDRM.extract(basis, 0, basis.numRows, 1, 6);
    String reason = (largest ? solver.certifyLargest(rest) : solver.certifySmallest(rest)).reason();
    assertTrue(reason.contains("skips at least 1 eigenvalue"), reason);
  }

  @Test
  void theLowestOfAStiffMatrixGetEightDigits() throws IOException {
    Eigensolver solver = Eigensolver.of((DMatrixSparseCSC) MatrixFiles.read(SharedData.file("bcsstk13.mtx")));
    assertTight(solver.certifySmallest(solver.smallest(6).basis()), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({"beamf, 10, 6.770787e9", "boxprofile, 10, 41622.03", "damper1, 6, -0.4194241"})
  void anExportedModelWithASingularMassIsCertified(String name, int p, double lowest) throws IOException {
    Eigensolver solver = Eigensolver.of(MatrixFiles.readSymmetric(SharedData.file("calculix/" + name + ".sti.gz")))
        .mass(MatrixFiles.readSymmetric(SharedData.file("calculix/" + name + ".mas.gz")));
    Certificate proof = solver.certifySmallest(solver.smallest(p).basis());
    assertTight(proof, 1e-8);
    assertEquals(lowest, proof.eigenvalues()[0], 2e-7 * Math.abs(lowest));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void aCantileverIsCertifiedToSixDigits(int elements) {
    Structure beam = Beams.cantilever(elements);
    Eigensolver solver = Eigensolver.of(beam.stiffness()).mass(beam.mass());
    assertTight(solver.certifySmallest(solver.smallest(6).basis()), 1e-6);
    Certificate inside = solver.certify(solver.nearest(60_000, 3).basis());
    assertTight(inside, 1e-6);
    assertEquals(2, inside.first());
  }

  @Test
  void aColumnThatIsPartlyInTensionIsCertified() {
    Structure column = Beams.column(100, element -> element < 50 ? 1 : -1);
    Eigensolver solver = Eigensolver.of(column.stiffness());
    Certificate proof = solver.certifyBuckling(column.mass(), solver.buckling(column.mass(), 3).basis());
    assertTight(proof, 1e-8);
    assertEquals(4 * Beams.eulerLoad(1), proof.eigenvalues()[0], 1e-6 * Beams.eulerLoad(1));
  }

  private static void assertTight(Certificate proof, double relative) {
    assertEquals("", proof.reason());
    for (int j = 0; j < proof.radii().length; j++) {
      assertTrue(proof.radii()[j] <= relative * Math.abs(proof.eigenvalues()[j]), proof::toString);
    }
  }

  private static double[] expected(String name, String end) throws IOException {
    String prefix = name + ".mtx\t" + end + "\t";
    String line = Files.readAllLines(SharedData.file("expected.tsv")).stream()
        .filter(row -> row.startsWith(prefix)).findFirst().orElseThrow();
    return Arrays.stream(line.substring(prefix.length()).split(" ", -1)).limit(6).mapToDouble(Double::parseDouble)
        .toArray();
  }
}
