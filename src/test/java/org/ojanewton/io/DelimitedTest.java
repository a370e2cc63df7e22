package org.ojanewton.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.ojanewton.io.Samples.assertRefused;
import static org.ojanewton.io.Samples.assertValues;
import static org.ojanewton.io.Samples.read;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.io.Table;

class DelimitedTest {
  private static final String CLEAN = "Site,Größe,Mass\nZürich,1.5,2000\nNew York,-0.25,30\nOslo,4,5\n";
  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');
  private static final String BARE = "1.5,2000\n-0.25,30\n4,5\n";
  private static final double[][] VALUES = {{1.5, 2000}, {-0.25, 30}, {4, 5}};

  private static void assertWhole(Table table) {
    assertValues(VALUES, table);
    assertEquals(List.of("Größe", "Mass"), table.columnNames());
    assertEquals(List.of("Zürich", "New York", "Oslo"), table.rowLabels());
  }

  static Stream<String> labelled() {
    return Stream.of(
        CLEAN, CLEAN.replace("\n", "\r\n"), CLEAN.replace('\n', '\r'), CLEAN.strip(), CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'), CLEAN.replace(",", " , "), CLEAN.replace("\n", ",\n"), CLEAN.replace("\n", "\n,,\n\n"),
        CLEAN.replaceAll("(?m)^", ","), CLEAN.replaceAll("[^,\n]+", "\"$0\""), CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
        GERMAN, "sep=;\n" + GERMAN, GERMAN.replace(';', '\t'), GERMAN.replace("2000", "2.000"),
        GERMAN.replace(';', '\t').replace("2000", "2.000"), GERMAN.replace("2000", "2.0E+03"),
        GERMAN.replace("2000", "2.000,0"), GERMAN.replace("2000", "2 000"), CLEAN.replace("2000", "\"2,000\""),
        CLEAN.replace("2000", "\"2,000.0\""), CLEAN.replace("2000", "2.0D+03"), CLEAN.replace("2000", "２０００"),
        CLEAN.replace('-', '−'), "Survey of 2024\n" + CLEAN, "Survey, by site\n\nYear,2024\n" + CLEAN,
        "Survey;;\n;;\n" + GERMAN, CLEAN + "\nSource: our own\n", CLEAN.replace("Oslo", "# a remark\nOslo"),
        CLEAN.replace("Site", ""), CLEAN.replace("Site,", ""), "```csv\n" + CLEAN + "```\n",
        "\"Größe\" \"Mass\"\n\"Zürich\" 1.5 2000\n\"New York\" -0.25 30\n\"Oslo\" 4 5\n");
  }

  @ParameterizedTest
  @MethodSource("labelled")
  void aTableAsPeopleSaveItEqualsTheCleanOne(String text) {
    assertWhole(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
  void everyEncodingGivesTheSameTable(String encoding) throws IOException {
    Table table = read(CLEAN.getBytes(encoding));
    assertWhole(table);
    assertEquals(encoding.equals("windows-1252"), table.notes().toString().contains("Windows-1252"));
  }

  static Stream<String> unlabelled() {
    return Stream.of(
        BARE, (char) 0xfeff + BARE, "A title\n" + BARE, BARE.replace(',', ';').replace('.', ','), "# a,b\n" + BARE,
        "# made in 2024\n  1.5e0   2000\n -0.25  30\n  4  5\n", ",0,1\n0,1.5,2000\n1,-0.25,30\n2,4,5\n",
        "\"\",\"a\",\"b\"\n\"1\",1.5,2000\n\"2\",-0.25,30\n\"3\",4,5\n", "\"2019\",\"2020\"\n" + BARE,
        "A,1.5,2000\nB,-0.25,30\nC 240,4,5\n",
        "1.5,01.02.2024,2000\n-0.25,02.02.2024,30\n4,03.02.2024,5\n");
  }

  @ParameterizedTest
  @MethodSource("unlabelled")
  void noRowOfNumbersIsTakenForAHeader(String text) {
    assertValues(VALUES, read(text));
  }

  @Test
  void theSmallestTablesAreRead() {
    assertValues(new double[][] {{7}}, read("7"));
    assertValues(new double[][] {{1, 2, 3}}, read("a,b,c\n1,2,3"));
    assertValues(new double[][] {{1.5}, {2}}, read("body mass\n1.5\n2\n"));
    assertValues(new double[][] {{0, 1, 2}, {3, 4, 5}}, read("0,1,2\n3,4,5\n"));
  }

  @Test
  void columnsThatAreLeftOutAreNamed() {
    Table table = read("a,Kind,b,Notes,Place\n1,x,2,,\"two\nlines\"\n3,y,4,,z\n");
    assertValues(new double[][] {{1, 2}, {3, 4}}, table);
    assertEquals(List.of("Kind", "Notes", "Place"), table.ignoredColumns());
    assertTrue(table.notes().get(0).endsWith("Kind, Notes, Place"));
  }

  @Test
  void aWideTableIsRead() {
    Table table = read("name;".repeat(250_000) + "last\n" + ("0,5;".repeat(250_000) + "7\n").repeat(2));
    assertEquals(250_001, table.values().getNumCols());
    assertEquals(7, table.values().get(1, 250_000));
  }

  static Stream<Arguments> faults() {
    String many = "a,b\n" + "1,2\n".repeat(500);
    return Stream.of(
        arguments(CLEAN.replace("30", ""), "line 3: row 2, column 3 'Mass' is missing"),
        arguments(CLEAN.replace(",30", ""), "line 3: row 2, column 3 'Mass' is missing"),
        arguments(CLEAN.replace("30", "NA"), "row 2, column 3 'Mass' ('NA') is missing"),
        arguments(CLEAN.replace("30", "thirty"), "row 2, column 3 'Mass' ('thirty') is text"),
        arguments(CLEAN.replace("30", "30%"), "('30%') is not a plain, finite number"),
        arguments(CLEAN.replace("30", "1e999"), "('1e999') is not a plain, finite number"),
        arguments(CLEAN.replace("30", "30,6"), "row 2, column 4 ('6') lies past column 3"),
        arguments(CLEAN.replace("1.5,2000", ","), "row 1, column 2 'Größe' is missing"),
        arguments(CLEAN.replace("1.5,2000", "NA,NA"), "row 1, column 2 'Größe' ('NA') is missing"),
        arguments(CLEAN + "Rome,,\n", "row 4, column 2"),
        arguments(CLEAN + "\nRome,,\nBern,1,2\n", "row 4, column 2"),
        arguments(GERMAN.replace("30", "3.5").replace("2000", "2.000"),
            "('2.000') does not agree with row 1, column 2"),
        arguments("1.5;2\n1,234;4\n", "('1,234') does not agree with row 1, column 1 ('1.5')"),
        arguments("a;b\n1.234;2\n3;4\n", "row 1, column 1 'a' ('1.234') could have a decimal mark or a thousands"),
        arguments("a\tb\n1,234\t2\n3\t4\n", "('1,234') could have"),
        arguments("mass\n1,5\n2,5\n3,25\n", "could be one column with decimal commas"),
        arguments("Site,2019,2020\nA,1.5,2\nB,3,4\n", "line 1: row 1, column 2 onwards (2019, 2020, ...)"),
        arguments("0,1\n" + BARE.replace("4,", "4.5,"), "could be column names or data"),
        arguments("1,x\n2,3\n4,5\n", "row 1, column 2 ('x') is text"),
        arguments(",2,3\n4,5,6\n7,8,9\n", "row 1, column 1 is missing"),
        arguments("A,,\nB,1,2\nC,3,4\n", "row 1, column 2 is missing"),
        arguments("NA,NA\n1,2\n3,4\n", "row 1, column 1 ('NA') is missing"),
        arguments("a,b\n1,2,3\n4,5,6\n", "line 1: the header row ends at column 2"),
        arguments("1,2,A\n3,4,B\n5,6,\"C\n7,8,D\n", "close its quotation mark"),
        arguments("1,2\n\"3\"4,5\n", "line 2: column 1 has a stray"),
        arguments(many + "3,x\n", "line 502: row 501, column 2"),
        arguments("a,b\n" + "1,\n".repeat(500) + "1,2\n", "row 501, column 2 'b' ('2') is a number in a column"),
        arguments("a,b\n" + "1,x\n".repeat(200) + "1,2\n".repeat(300), "column 2 begins with text"),
        arguments("a,b\n", "no column of numbers"),
        arguments(" \n", "the file is empty"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void whatIsAmbiguousIsRefusedWithItsPlace(String text, String cause) {
    assertRefused(text, cause);
  }
}
