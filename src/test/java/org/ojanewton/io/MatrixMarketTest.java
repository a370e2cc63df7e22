package org.ojanewton.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.ojanewton.io.Samples.assertRefused;
import static org.ojanewton.io.Samples.assertValues;
import static org.ojanewton.io.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.testing.SharedData;

class MatrixMarketTest {
  private static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";
  private static final String SYMMETRIC = "%%MatrixMarket matrix coordinate real symmetric\n";
  private static final String CLEAN = SYMMETRIC + "% née\n2 2 3\n1 1 2\n2 1 -0.5\n2 2 3e100\n";
  private static final double[][] VALUES = {{2, -0.5}, {-0.5, 3e100}};

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN, CLEAN.replace("\n", "\r\n"), CLEAN.replace('\n', '\r'), CLEAN.replace("\n", " \n\n\t"), CLEAN.strip(),
        CLEAN.replace(' ', '\t'), CLEAN.replace(' ', (char) 0xa0), CLEAN + (char) 0x1a, CLEAN.substring(1),
        CLEAN.toUpperCase(Locale.ROOT), "A title\n" + CLEAN, CLEAN.replace("3e100", "3.0D+100"),
        CLEAN.replace("3e100", "0.3+101"), CLEAN.replace("-0.5", "-.5 % remark\n% another"),
        CLEAN.replace("2 1 -0.5", "1 2 -0.5"), CLEAN.replace("2 1 -", "2.0e+00 1. -"),
        GENERAL + "2 2 5\n2 2 3e100\n1 2 -0.5\n2 1 -0.5\n1 1 1.5\n1 1 +0.5\n",
        "%%MatrixMarket matrix array real symmetric\n2 2\n2\n-0.5\n3e100\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameMatrix(String text) {
    assertValues(VALUES, read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyEncodingGivesTheSameMatrix(String encoding) throws IOException {
    assertValues(VALUES, read(CLEAN.getBytes(encoding)));
    assertValues(VALUES, read(Samples.gzip(((char) 0xfeff + CLEAN).getBytes(encoding))));
  }

  @Test
  void aHermitianMatrixIsConjugatedAcrossTheDiagonal() {
    for (String rest : List.of("coordinate complex hermitian/2 2 3/1 1 2 0/2 1 -1 5/2 2 3 0",
        "array complex hermitian/2 2/2 0/-1 5/3 0", "array complex general/2 2/2 0/-1 5/-1 -5/3 0")) {
      Contents matrix = read("%%MatrixMarket matrix " + rest, Use.SQUARE);
      assertValues(Samples.rows("2 -1/-1 3"), matrix.table());
      assertValues(Samples.rows("0 -5/5 0"), Table.of(Objects.requireNonNull(matrix.imaginary())));
    }
  }

  @Test
  void anArrayRunsDownItsColumns() {
    assertValues(new double[][] {{1, 3, 5}, {2, 4, 6}},
        read("%%MatrixMarket matrix array integer general\n2 3\n1\n2\n3\n4\n5\n6\n"));
    assertValues(new double[][] {{0, -7}, {7, 0}}, read("%%MatrixMarket matrix array real skew-symmetric\n2 2\n7\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void linesAreCountedAcrossBlocks(String end) {
    int count = 300_000;
    String entries = (GENERAL + "% " + "x".repeat(200_000) + "\n1 1 " + count + "\n" + "1 1 0.5\n".repeat(count - 1))
        .replace("\n", end);
    assertValues(new double[][] {{count / 2.0}}, read(entries + "1 1 0.5"));
    assertRefused(entries + "1 1 x", "line " + (count + 3) + ": ");
    assertRefused(entries.replace("1 1 " + count, "1 1 200000"), "line 200004: the file goes on");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(GENERAL + "2 2 1\n3 1 1\n", "line 3: entry (3, 1) is outside"),
        arguments(GENERAL + "2 2 1\n0 1 1\n", "indices start at 1"),
        arguments(GENERAL + "2 2 1\n1.5 1 1\n", "line 3: expected a row index but found '1.5'"),
        arguments(GENERAL + "2 2 1\n1 1\n", "line 3: expected a finite number but found the end of the line"),
        arguments(GENERAL + "2 2 1\n1 1 NaN\n", "line 3: expected a finite number but found 'NaN'"),
        arguments(GENERAL + "2 2 1\n1 1 1e999\n", "'1e999'"),
        arguments(GENERAL + "2 2 1\n1 1 0x1p3\n", "'0x1p3'"),
        arguments(GENERAL + "2 2 1\n1 1 1d\n", "'1d'"),
        arguments(GENERAL + "2 2 1\n1 1 1,5\n", "the decimal mark is a point"),
        arguments(GENERAL + "2 2 1\n1 1 1 2\n", "line 3: unexpected '2'"),
        arguments(GENERAL + "2 2 2\n1 1 1\n", "promises 2 entries, but the file ends after 1"),
        arguments(GENERAL + "2 2 1\n1 1 1\n2 2 1\n", "line 4: the file goes on"),
        arguments(GENERAL + "1 1 2\n1 1 1e308\n1 1 1e308\n", "add up to infinity"),
        arguments(GENERAL + "3000000000 3000000000 1\n1 1 1\n", "past the limit"),
        arguments(GENERAL + "9 9 2000000000\n1 1 1\n", "2000000000 entries"),
        arguments(GENERAL + "0 0 0\n", "empty"),
        arguments(GENERAL, "ends before"),
        arguments(SYMMETRIC + "2 3 0\n", "must be square"),
        arguments(SYMMETRIC + "2 2 2\n2 1 1\n1 2 1\n", "row 2, column 1 and its mirror image"),
        arguments(GENERAL.replace("real", "quaternion") + "1 1 1\n1 1 1 0\n", "line 1: the field 'quaternion'"),
        arguments(GENERAL.replace("real", "complex") + "1 1 1\n1 1 1 2\n", "the entries are complex"),
        arguments("%%MatrixMarket matrix coordinate\n1 1 1\n1 1 1\n", "line 1: the banner must name"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamed(String text, String cause) {
    assertRefused(text, cause);
  }

  @Test
  void aCutOrCorruptArchiveIsRefused() throws IOException {
    byte[] whole = Samples.gzip(CLEAN.getBytes(UTF_8));
    assertRefused(Arrays.copyOf(whole, whole.length - 3), "damaged or cut short");
    whole[whole.length - 6] ^= 1;
    assertRefused(whole, "damaged or cut short");
  }

  @ParameterizedTest
  @CsvSource({"'3 3 1\\n1 1 1\\n', banner", "'%%MatrixMarket matrix array real general\\n9000 9000\\n1\\n', can hold"})
  void aFileIsHeldToItsNameAndSize(String text, String cause, @TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("a.mtx"), text.translateEscapes());
    String message = assertThrows(IllegalArgumentException.class, () -> MatrixFiles.read(file)).getMessage();
    assertTrue(message.startsWith(file + ": line ") && message.contains(cause), message);
  }

  @Test
  void fortranExponentsGiveTheSameBits() throws IOException {
    DMatrixSparseCSC plain = (DMatrixSparseCSC) MatrixFiles.read(SharedData.file("LFAT5.mtx"));
    DMatrixSparseCSC fortran =
        (DMatrixSparseCSC) MatrixFiles.read(SharedData.file("edge/LFAT5_fortranD_uppercase_derived.mtx"));
    assertTrue(CommonOps_DSCC.checkStructure(fortran));
    assertArrayEquals(plain.nz_rows, fortran.nz_rows);
    assertArrayEquals(plain.nz_values, fortran.nz_values);
  }

  @ParameterizedTest
  @CsvSource({
    "array_symmetric, 3, 1, 2, 44", "full_symmetric, 4, 0, 3, 22.269603729248047",
    "general_with_duplicates, 3, 2, 2, 60", "integer_symmetric, 8, 6, 7, 1", "one_percent_banner, 3, 2, 2, 1",
    "pattern_symmetric, 3, 1, 2, 1", "uppercase_banner_crlf_nonsymmetric, 5, 3, 1, 250.5"
  })
  void filesFromOtherProjectsAreRead(String name, int order, int row, int column, double entry) throws IOException {
    DMatrixRMaj matrix = Tables.read(SharedData.file("edge/" + name + ".mtx")).dense();
    assertEquals(order, matrix.numRows);
    assertEquals(entry, matrix.get(row, column));
  }
}
