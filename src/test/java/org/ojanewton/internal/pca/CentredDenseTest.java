package org.ojanewton.internal.pca;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.kernel.Workers;

class CentredDenseTest {
  @ParameterizedTest
  @CsvSource({"2, 3, 1", "41, 600, 16", "2100, 70, 5", "300000, 2, 2", "50, 8200, 3"})
  void theScatterProductIsItsDefinitionOnAnyThreads(int rows, int columns, int width) {
    Random random = new Random(rows);
    DMatrixRMaj table = RandomMatrices_DDRM.rectangle(rows, columns, 3, 4, random);
    DMatrixRMaj block = RandomMatrices_DDRM.rectangle(columns, width, -1, 1, random);
    DMatrixRMaj alone = scatterTimes(table, block, 1);
    assertArrayEquals(alone.data, scatterTimes(table, block, 3).data);

    DMatrixRMaj sums = CommonOps_DDRM.sumCols(table, null);
    for (int e = 0; e < table.data.length; e++) {
      table.data[e] -= sums.data[e % columns] / rows;
    }
    DMatrixRMaj expected = CommonOps_DDRM.multTransA(table, CommonOps_DDRM.mult(table, block, null), null);
    assertArrayEquals(expected.data, alone.data, 1e-12 * CommonOps_DDRM.elementMaxAbs(expected));
  }

  private static DMatrixRMaj scatterTimes(DMatrixRMaj table, DMatrixRMaj block, int threads) {
    return new Scatter(Observations.of(table), block, Workers.of(threads)).product();
  }
}
