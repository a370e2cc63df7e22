package org.ojanewton.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.io.Samples.assertValues;
import static org.ojanewton.io.Samples.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Unknowns;

/** In the samples a slash ends a line. */
class EntryListTest {
  @TempDir Path directory;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {
    "a.sti | 1 1 2.0e+00/1 2 -1/2 2 3                       | 2 -1/-1 3",
    "a.txt | 1 1 2/2 1 -1/2 2 3                             | 2 -1/-1 3",
    "a.txt | 1 1 2/2 2 3/3 3 4                              | 2 0 0/0 3 0/0 0 4",
    "a.txt | % K/1 1 1/1 1 1/1 2 -1/2 1 -1/3 3 0            | 2 -1 0/-1 0 0/0 0 0",
    "a.dat | 1.0e+00 2.0e+00 6.5/2.0e+00 1.0e+00 6.5/3 3 0  | 0 6.5 0/6.5 0 0/0 0 0",
    "a.csv | 0,0,2/0,1,-1/1,0,-1/1,1,3                      | 2 -1/-1 3",
    "a.csv | i;j;value/1;1;2,5/1;2;-1/2;1;-1/2;2;3          | 2.5 -1/-1 3",
    "a.txt | 3 3 3/1 1 2/2 1 -1/2 2 3                       | 2 -1 0/-1 3 0/0 0 0",
    "a.mtx | 1 1 1.0e+36/2 1 -1/2 2 3                       | 1e36 -1/-1 3",
    "a.mtx | 7,1, 7,1, 2./7,1, -1,3, 5./9,2, 9,2, 3./-1,3, -1,3, 4. | 4 5 0/5 2 0/0 0 3",
    "a.txt | 1 1 1/1 2 2/1 2 3                              | 1 1 1/1 2 2/1 2 3",
    "a.txt | 1 1 1/0 1 1/0 0 1                              | 1 1 1/1 1 1/1 1 1",
    "a.txt | 2 1 1/1 2 1/1 1 2                              | 2 1 1/1 2 1/1 1 2",
  })
  void aListIsToldFromADenseMatrix(String name, String text, String expected) throws IOException {
    assertValues(rows(expected), Table.of(MatrixFiles.readSymmetric(file(name, text))));
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {
    "a.txt | 1 2 3/4 5 6/7 8 9               | not symmetric",
    "a.txt | 1 2 3/4 5 6                     | not square",
    "a.txt | 1 1 3/1 2.5 6/2 2 1/2 1 6       | not square",
    "a.txt | 1 1 1/1 2 3/2 1 4/2 2 1         | entry (1, 2) is 3.0 but entry (2, 1) is 4.0",
    "a.sti | 1 1 3/1 2.5 6                   | line 2: the row and the column",
    "a.sti | 1 1 3/#REF! 2 1                 | line 2: expected a finite number",
    "a.sti | 1 1 3/1 2 NaN                   | line 2: expected a finite number",
    "a.sti | 1 1 3/1 2                       | line 2: expected a finite number",
    "a.sti | 1 1 3/2 2 1 7                   | line 2: unexpected '7'",
    "a.sti | 1 1 3/2000000000 2000000000 1   | of memory",
    "a.sti | 1 1 3/3000000000 1 1            | whole numbers from 0 to",
    "a.mtx | 2 2 2/1 1 3/2 2 1               | expected a Matrix Market banner",
  })
  void aFaultIsNamed(String name, String text, String cause) throws IOException {
    Path file = file(name, text);
    String message = assertThrows(IllegalArgumentException.class, () -> MatrixFiles.readSymmetric(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aTableOfThreeColumnsStaysATableUnlessItsNameSaysOtherwise() throws IOException {
    String text = "1 1 2/1 2 -1/2 2 3/3 3 4";
    assertValues(rows(text), Table.of(MatrixFiles.read(file("a.txt", text))));
    assertValues(rows("2 -1 0/-1 3 0/0 0 4"), Table.of(MatrixFiles.read(file("a.mas", text))));
  }

  @Test
  void twoListsAreBroughtToTheSameUnknowns() {
    Contents stiffness = Samples.read("1,1,1,1,2/1,6,1,6,3/2,1,2,1,4/2,1,1,1,5", Use.SQUARE);
    Contents mass = Samples.read("1,1,1,1,7/2,1,2,1,8/3,1,3,1,9", Use.SQUARE);
    assertValues(rows("7 0 0 0/0 0 0 0/0 0 8 0/0 0 0 9"), Unknowns.widened(mass, stiffness).table());
    assertValues(rows("2 0 5 0/0 3 0 0/5 0 4 0/0 0 0 0"), Unknowns.widened(stiffness, mass).table());
    assertEquals(List.of("1.1", "1.6", "2.1", "3.1"), Unknowns.widened(stiffness, mass).table().rowLabels());

    Contents middle = Samples.read("1 1 7", Use.SQUARE);
    assertValues(rows("0 0 0/0 7 0/0 0 0"),
        Unknowns.widened(middle, Samples.read("0 0 1/2 2 1", Use.SQUARE)).table());
    assertValues(rows("7 0/0 0"), Unknowns.widened(middle, Samples.read("2 1/1 2", Use.SQUARE)).table());
  }
}
