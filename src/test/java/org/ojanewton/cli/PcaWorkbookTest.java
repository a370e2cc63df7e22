package org.ojanewton.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.cli.PcaTablesTest.assertAnalysed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Workbooks, written here part by part. */
class PcaWorkbookTest {
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String FIRST = "Größe,day,b/1.125,@45000,=2/2.5,@45001,1/4,@45002,7/3,@45003,3";

  /** Writes cells: a date after an at sign, the value of a formula after an equals sign, numbers, errors and text. */
  private static String sheet(String rows) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int line = 0;
    for (String row : rows.split("/(?!A)")) {
      xml.append("<row r='").append(++line).append("'>");
      char column = 'A';
      for (String cell : row.split(",")) {
        String open = "<c r='" + column++ + line + "'";
        xml.append(cell.isEmpty() ? "" : open + switch (cell.charAt(0)) {
          case '@' -> " s='1'><v>" + cell.substring(1) + "</v>";
          case '=' -> "><f>1+1</f>" + (cell.length() > 1 ? "<v>" + cell.substring(1) + "</v>" : "");
          case '#' -> " t='e'><v>" + cell + "</v>";
          default -> cell.matches("[-.\\d]+") ? "><v>" + cell + "</v>" : " t='inlineStr'><is><t>" + cell + "</t></is>";
        } + "</c>");
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  private static byte[] workbook(String first, String second) throws IOException {
    String relation = "<Relationship Id='%s' Type='" + SCHEMAS + "officeDocument/2006/relationships/worksheet'"
        + " Target='worksheets/%<s.xml'/>";
    Map<String, String> parts = new TreeMap<>(Map.of(
        "[Content_Types].xml", "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
            + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>",
        "xl/_rels/workbook.xml.rels",
        "<Relationships>" + relation.formatted("one") + relation.formatted("two") + "</Relationships>",
        "xl/workbook.xml", "<workbook xmlns:r='" + SCHEMAS + "officeDocument/2006/relationships'><sheets>"
            + "<sheet name='Spring' sheetId='1' r:id='one'/><sheet name='Autumn' sheetId='2' r:id='two'/>"
            + "</sheets></workbook>",
        "xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
        "xl/worksheets/one.xml", first, "xl/worksheets/two.xml", second));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void theFirstSheetIsReadAndItsDatesAreNotNumbers() throws IOException {
    Oja run = Oja.piping(workbook(sheet(FIRST), sheet("x")), "pca", "-", "--json");
    assertAnalysed("1.125 2/2.5 1/4 7/3 3", run);
    assertEquals("[\"Größe\",\"b\"]", run.json(0).get("columns").toString());
    assertTrue(run.err().contains("--sheet chooses among Spring, Autumn"), run.err());
  }

  @Test
  void aSheetIsChosenByNameOrNumber() throws IOException {
    byte[] book = workbook(sheet(FIRST), sheet("A title//,a,b/,1,2/,5,#N/A/,2,9/,4,4"));
    for (String sheet : new String[] {"autumn", "2"}) {
      assertAnalysed("1 2/2 9/4 4", Oja.piping(book, "pca", "-", "--json", "--sheet", sheet, "--missing", "drop"));
    }
    Oja.piping(workbook(sheet("Read me"), sheet(FIRST)), "pca", "-").assertRefused("no column of numbers", "--sheet");
    Oja.piping(book, "pca", "-", "--sheet", "Winter").assertRefused("no sheet 'Winter'", "Spring, Autumn");
  }

  @Test
  void aMatrixComesFromASheetToo() throws IOException {
    assertEquals(3, Oja.piping(workbook(sheet("2,1/1,2"), sheet("x")), "largest", "-", "-p", 1, "--json")
        .numbers("eigenvalues")[0], 1e-14);
  }

  @Test
  void aFormulaWithoutItsValueIsMissingAndExplained() throws IOException {
    Oja.piping(workbook(sheet(FIRST.replace("=2", "=")), sheet("x")), "pca", "-")
        .assertRefused("row 1, column 3", "1 formula with no stored value");
  }

  @Test
  void aSmallArchiveThatUnpacksToTooMuchIsRefused() throws IOException {
    Oja.piping(workbook(sheet(FIRST) + " ".repeat(48 << 20), sheet("x")), "pca", "-").assertRefused("unpacks to over");
  }

  @Test
  void aDamagedWorkbookIsRefusedInOneLine() throws IOException {
    Oja.piping(workbook(sheet(FIRST).substring(0, 300), sheet("x")), "pca", "-").assertRefused("damaged");
    byte[] book = workbook(sheet(FIRST), sheet("x"));
    Oja.piping(Arrays.copyOf(book, book.length / 2), "pca", "-").assertRefused("damaged");
  }
}
