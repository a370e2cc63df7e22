package org.ojanewton.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.io.Samples.assertRefused;
import static org.ojanewton.io.Samples.assertValues;
import static org.ojanewton.io.Samples.rows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.internal.io.Table;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Sparse variables, which this library cannot write, come from SciPy in {@link SciPyIT}. */
class MatlabTest {
  private static Matrix matrix(double corner) {
    Matrix matrix = Mat5.newMatrix(2, 2);
    matrix.setDouble(0, 1, corner);
    return matrix;
  }

  private static byte[] bytes(MatFile file, int level) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
    Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(level).writeMat(file);
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  @Test
  void theOnlyMatrixNeedsNoName() throws IOException {
    MatFile file = Mat5.newMatFile().addArray("n", Mat5.newScalar(2)).addArray("title", Mat5.newString("beam"))
        .addArray("K", matrix(7)).addArray("load", Mat5.newMatrix(2, 1));
    assertValues(rows("0 7/0 0"), Samples.read(bytes(file, Deflater.BEST_SPEED)));
  }

  @Test
  void oneOfSeveralIsReadByName(@TempDir Path directory) throws IOException {
    byte[] bytes = bytes(Mat5.newMatFile().addArray("K", matrix(7))
        .addArray("model", Mat5.newStruct().set("M", matrix(8))), Deflater.BEST_SPEED);
    assertRefused(bytes, "the matrices K, model.M; name one");
    Path file = Files.write(directory.resolve("a.mat"), bytes);
    assertValues(rows("0 7/0 0"), Table.of(MatrixFiles.read(file, "K")));
    assertValues(rows("0 8/0 0"), Table.of(MatrixFiles.read(file, "model.M")));
    String message = assertThrows(IllegalArgumentException.class, () -> MatrixFiles.read(file, "C")).getMessage();
    assertTrue(message.endsWith("named 'C'; it has K, model"), message);
  }

  @Test
  void aFaultIsNamed() throws IOException {
    assertRefused(bytes(Mat5.newMatFile().addArray("K", matrix(Double.NaN)), 1), "row 1, column 2 is NaN");
    assertRefused(bytes(Mat5.newMatFile().addArray("title", Mat5.newString("beam")), 1), "no matrix");
    assertRefused("MATLAB 7.3 MAT-file".getBytes(ISO_8859_1), "-v7");
    byte[] plain = bytes(Mat5.newMatFile().addArray("K", matrix(7)), Deflater.NO_COMPRESSION);
    assertRefused(Arrays.copyOf(plain, plain.length - 8), "damaged or cut short");
  }
}
