package org.ojanewton.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.testing.Processes;

class SciPyIT {
  @Test
  void filesKeepEveryBitToSciPyAndBack(@TempDir Path directory) throws IOException, InterruptedException {
    Processes.require("python3", "-c", "import scipy");
    Random random = new Random(1);
    DMatrixRMaj matrix = new DMatrixRMaj(500, 40);
    Arrays.setAll(matrix.data, k -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1060, 1023)));
    System.arraycopy(new double[] {0, Double.MIN_VALUE, Double.MAX_VALUE, 2e23}, 0, matrix.data, 0, 4);
    ByteBuffer bits = ByteBuffer.allocate(Double.BYTES * matrix.data.length);
    bits.asDoubleBuffer().put(matrix.data);
    Files.write(directory.resolve("expected.bin"), bits.array());
    for (String extension : List.of("mtx", "mtx.gz", "csv", "tsv", "npy")) {
      MatrixFiles.write(directory.resolve("ours." + extension), matrix);
    }
    MatrixFiles.write(directory.resolve("sparse.mtx"),
        DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null, 0));

    Processes.run(directory, "python3", Path.of("src/test/python/scipy_files.py").toAbsolutePath().toString())
        .success();

    Path theirs = directory.resolve("theirs");
    String[] samples = theirs.toFile().list((folder, name) -> !name.endsWith(".bin"));
    assertEquals(48, samples.length);
    for (String name : samples) {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(theirs.resolve(name.replaceFirst("\\..*", ".bin"))));
      double[] expected = new double[bytes.remaining() / Double.BYTES];
      bytes.asDoubleBuffer().get(expected);
      DMatrixRMaj read = Tables.read(theirs.resolve(name)).dense();
      assertEquals(4, read.numCols, name);
      assertArrayEquals(expected, read.data, name);
    }
  }
}
