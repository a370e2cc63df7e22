package org.ojanewton.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.io.Samples.assertValues;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.internal.io.OutputFiles;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;

class WritingTest {
  private static final double[][] VALUES = {{-1.5, 0}, {2, 3}};
  private static final DMatrixRMaj MATRIX = new DMatrixRMaj(VALUES);

  @TempDir Path directory;

  private List<String> listing() {
    return List.of(directory.toFile().list());
  }

  @Test
  void namesNeverBecomeFormulas() throws IOException {
    Path file = directory.resolve("a.csv");
    Tables.write(file, Table.of(MATRIX, List.of("=1+1", " @SUM(A1)"), List.of("-2+3", "a\",=1")));
    assertEquals(
        List.of(",\"'=1+1\",\"' @SUM(A1)\"", "\"'-2+3\",-1.5,0.0", "\"a\"\",=1\",2.0,3.0"), Files.readAllLines(file));
    assertValues(VALUES, Tables.read(file));
  }

  @Test
  void numericNamesAndLabelsReadBackAsSuch() throws IOException {
    Path file = directory.resolve("a.tsv");
    Tables.write(file, Table.of(MATRIX, List.of("2019", "2020"), List.of("7", "8")));
    Table back = Tables.read(file);
    assertValues(VALUES, back);
    assertEquals(List.of("2019", "2020"), back.columnNames());
    assertEquals(List.of("7", "8"), back.rowLabels());
  }

  @Test
  void aSparseMatrixStaysSparseInMatrixMarket() throws IOException {
    Path file = directory.resolve("a.mtx");
    MatrixFiles.write(file, DConvertMatrixStruct.convert(MATRIX, (DMatrixSparseCSC) null, 0));
    assertEquals(3, assertInstanceOf(DMatrixSparseCSC.class, MatrixFiles.read(file)).nz_length);
    assertValues(VALUES, Tables.read(file));
  }

  @Test
  void tripletsAreSummedAndStaySparse() throws IOException {
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(100_000, 100_000, 2);
    triplets.addItem(99_999, 3, 1);
    triplets.addItem(99_999, 3, 2);
    MatrixFiles.write(directory.resolve("a.mtx"), triplets);
    assertEquals(List.of("100000 100000 1", "100000 4 3.0"),
        Files.readAllLines(directory.resolve("a.mtx")).subList(1, 3));
  }

  @Test
  void aFalseClaimOfSortedRowsDoesNoHarm() throws IOException {
    DMatrixSparseCSC column = new DMatrixSparseCSC(3, 1, 3);
    column.nz_rows = new int[] {2, 1, 0};
    column.nz_values = new double[] {7, 8, 9};
    column.col_idx[1] = 3;
    column.nz_length = 3;
    column.indicesSorted = true;
    MatrixFiles.write(directory.resolve("a.npy"), column);
    assertValues(new double[][] {{9}, {8}, {7}}, Tables.read(directory.resolve("a.npy")));
  }

  @Test
  void aWriteThatFailsHalfWayLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(directory.resolve("a.csv"), "old");
    Table oneLabelShort = Table.of(MATRIX, List.of(), List.of("only"));
    assertThrows(IndexOutOfBoundsException.class, () -> Tables.write(file, oneLabelShort));
    assertEquals("old", Files.readString(file));
    assertEquals(List.of("a.csv"), listing());
  }

  @Test
  void nothingAppearsBeforeTheCommit() throws IOException {
    try (OutputFiles files = new OutputFiles()) {
      files.write(directory.resolve("a.html"), "text");
      assertFalse(listing().contains("a.html"));
    }
    assertEquals(List.of(), listing());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingAFileKeepsItsLinkAndItsPermissions() throws IOException {
    Path file = Files.writeString(directory.resolve("private.npy"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(directory.resolve("link.npy"), file);
    MatrixFiles.write(link, MATRIX);
    assertTrue(Files.isSymbolicLink(link));
    assertValues(VALUES, Tables.read(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void whatCouldNotBeReadBackIsNotWritten() {
    DMatrixRMaj holed = new DMatrixRMaj(new double[] {1, Double.NaN});
    assertThrows(IllegalArgumentException.class, () -> MatrixFiles.write(directory.resolve("a.npy"), holed));
    assertThrows(IllegalArgumentException.class, () -> MatrixFiles.write(directory.resolve("a.npz"), MATRIX));
    assertThrows(IllegalArgumentException.class, () -> MatrixFiles.write(directory.resolve("no/a.npy"), MATRIX));
    assertEquals(List.of(), listing());
  }
}
