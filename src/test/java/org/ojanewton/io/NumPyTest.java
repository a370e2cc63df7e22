package org.ojanewton.io;

import static org.ojanewton.io.Samples.assertRefused;
import static org.ojanewton.io.Samples.assertValues;
import static org.ojanewton.io.Samples.npy;
import static org.ojanewton.io.Samples.npz;
import static org.ojanewton.io.Samples.read;
import static org.ojanewton.io.Samples.sparse;
import static org.ojanewton.io.Samples.vector;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;

class NumPyTest {
  @ParameterizedTest
  @CsvSource({
    "<f8, 000000000000f8bf, -1.5", ">f8, bff8000000000000, -1.5", "<f4, 0000c0bf, -1.5", "<f2, 00be, -1.5",
    "<f2, 0100, 5.9604644775390625e-8", "|i1, fe, -2", "|u1, fe, 254", ">i2, fffe, -2", "<u2, feff, 65534",
    "<i4, feffffff, -2", "<u4, feffffff, 4294967294", "<i8, feffffffffffffff, -2",
    ">u8, 8000000000000401, 9223372036854777856", "|b1, 01, 1"
  })
  void everyRealTypeIsRead(String type, String hex, double value) {
    assertValues(new double[][] {{value}}, read(npy(type, false, "(1,)", HexFormat.of().parseHex(hex))));
  }

  @Test
  void bothOrdersAreRead() {
    byte[] data = {1, 2, 3, 4, 5, 6};
    assertValues(new double[][] {{1, 2, 3}, {4, 5, 6}}, read(npy("|i1", false, "(2, 3)", data)));
    assertValues(new double[][] {{1, 3, 5}, {2, 4, 6}}, read(npy("|i1", true, "(2L, 3L)", data)));
  }

  @Test
  void everySparseLayoutGivesTheSameMatrix() throws IOException {
    for (Map<String, byte[]> members : List.of(
        Samples.csr(),
        sparse("csc", Map.of("indptr", vector(0, 1, 2, 3), "indices", vector(0, 1, 0), "data", vector(1, 3, 2))),
        sparse("coo", Map.of("row", vector(0, 1, 0, 1), "col", vector(0, 1, 2, 1), "data", vector(1, 1, 2, 2))),
        sparse("coo", Map.of("coords", npy("(2, 3)", 0, 1, 0, 0, 1, 2), "data", vector(1, 3, 2))),
        sparse("dia", Map.of("offsets", vector(0, 2), "data", npy("(2, 3)", 1, 3, 9, 9, 9, 2))),
        sparse("bsr", Map.of("indptr", vector(0, 3), "indices", vector(0, 1, 2), "data",
            npy("(3, 2, 1)", 1, 0, 0, 3, 2, 0))),
        Map.of("arr_0", npy("(2, 3)", 1, 0, 2, 0, 3, 0)))) {
      assertValues(new double[][] {{1, 0, 2}, {0, 3, 0}}, read(npz(members)));
    }
  }

  @Test
  void aComplexArrayIsReadInTwoPartsAndNeverAsReal() {
    byte[] file = npy("<c8", false, "(1,)", HexFormat.of().parseHex("0000c0bf00000040"));
    Contents contents = read(file, Use.SQUARE);
    assertValues(new double[][] {{-1.5}}, contents.table());
    assertValues(new double[][] {{2}}, Table.of(Objects.requireNonNull(contents.imaginary())));
    assertRefused(file, "the entries are complex");
  }

  @Test
  void trueListedTwiceIsTrue() throws IOException {
    assertValues(new double[][] {{0, 1, 0}, {0, 0, 0}}, read(npz(sparse("coo",
        Map.of("row", vector(0, 0), "col", vector(1, 1), "data", npy("|b1", false, "(2,)", new byte[] {1, 1}))))));
  }

  @Test
  void anArchiveIsReadInsideAJarAndByName(@TempDir Path directory) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(directory.resolve("a.jar"), Map.of("create", true))) {
      Path sparse = Files.write(jar.getPath("a.npz"), npz(Samples.csr()));
      assertValues(new double[][] {{1, 0, 2}, {0, 3, 0}}, Table.of(MatrixFiles.read(sparse)));
      Path two = Files.write(jar.getPath("b.npz"), npz(Map.of("K", vector(1), "M", vector(2))));
      assertValues(new double[][] {{2}}, Table.of(MatrixFiles.read(two, "M")));
    }
  }

  @Test
  void aFaultInAnArrayIsNamed() {
    assertRefused(npy("(2, 2)", 1, 2, Double.NaN, 4), "row 2, column 1 is NaN");
    assertRefused(npy("(2, 2)", 1, 2, 3), "ends before");
    assertRefused(npy("(2,)", 1, 2, 3), "goes on after");
    assertRefused(npy("(1, 1, 1)", 1), "shape (1, 1, 1)");
    assertRefused(npy("(0, 4)"), "shape (0, 4)");
    assertRefused(npy("(1000000, 1000000)", 1), "past the limit");
    assertRefused(npy("<c32", false, "(1,)", new byte[32]), "save the numbers as complex128");
    assertRefused(npy("|O", false, "(1,)", new byte[16]), "'|O' is not supported");
  }

  @Test
  void aFaultInAnArchiveIsNamed() throws IOException {
    assertRefused(csrWith("indices", vector(3, 0, 1)), "'indices' holds 3");
    assertRefused(csrWith("indptr", vector(0, 2, 1)), "'indptr' holds 1");
    assertRefused(csrWith("indptr", vector(0, 3)), "'indptr' does not fit");
    assertRefused(csrWith("data", vector(1, Double.POSITIVE_INFINITY, 3)), "row 1, column 1 is Infinity");
    assertRefused(csrWith("data", npy("(200000000,)", 1)), "can hold");
    assertRefused(npz(Map.of("a", vector(1), "b", vector(2))), "neither a matrix from scipy.sparse.save_npz");
  }

  private static byte[] csrWith(String name, byte[] array) throws IOException {
    Map<String, byte[]> members = Samples.csr();
    members.put(name, array);
    return npz(members);
  }
}
