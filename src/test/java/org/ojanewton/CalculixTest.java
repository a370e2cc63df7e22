package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.SharedData;

/** Models from CalculiX's own tests, all with singular masses, give the seven digits that ccx 2.20 prints. */
class CalculixTest {
  private static final double PRINTED = 1e-6;

  /** The files hold the upper triangle. */
  private static DMatrixSparseCSC read(String name) throws IOException {
    DMatrixSparseCSC upper = (DMatrixSparseCSC) MatrixFiles.read(SharedData.file("calculix/" + name + ".gz"));
    return new Assembly(upper.numRows).add(1, CommonOps_DSCC.transpose(upper, null, null)).matrix();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
      "beamf, 6.770787e9 1.473508e10 2.330940e11 2.985047e11 4.432748e11 1.048882e12 1.542167e12 2.590512e12"
          + " 2.692186e12 4.887708e12",
      "beamfsh1, 6.770618e9 1.473472e10 2.330886e11 2.985009e11 4.432651e11 1.048869e12 1.542133e12 2.590461e12"
          + " 2.692151e12 4.887607e12",
      "boxprofile, 41622.03 41622.03 1583191 1583191 8462652",
      "damper1, -0.4194241 -0.1049105 0.1557618 0.5895225 0.7537953 1.148342 1.413911e13 1.413911e13"})
  void theLowestModesAreFoundAndRefined(String model, String printed) throws IOException {
    double[] expected = Arrays.stream(printed.split(" ")).mapToDouble(Double::parseDouble).toArray();
    int p = expected.length;
    DMatrixSparseCSC mass = read(model + ".mas");
    Eigensolver solver = Eigensolver.of(read(model + ".sti")).mass(mass);
    Eigenspace modes = solver.smallest(p);
    Answers.assertValues(expected, modes, PRINTED, 0);
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(modes.basis(), CommonOps_DSCC.mult(mass, modes.basis(), null), null);
    assertEquals(0, NormOps_DDRM.normF(CommonOps_DDRM.subtract(gram, CommonOps_DDRM.identity(p), null)), 1e-8);

    Answers.assertValues(new double[] {expected[4]}, solver.nearest(1.01 * expected[4], 1), PRINTED, 0);

    double[] descending = new double[p];
    Arrays.setAll(descending, j -> expected[p - 1 - j]);
    DMatrixRMaj rough = modes.basis();
    CommonOps_DDRM.apply(rough, entry -> (float) entry);
    Answers.assertValues(descending, solver.refine(rough), PRINTED, 0);
  }
}
