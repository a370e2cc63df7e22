package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;

/** What {@code oja pca} makes of a table. In the samples, a slash ends a line and an arrow is a tab. */
class PcaTablesTest {
  private static final String SHOPS = "A,1.5,2/B,2.5,1/C,4,7/D,3,3";
  private static final String VALUES = "1.5 2/2.5 1/4 7/3 3";

  @TempDir Path directory;

  private static String text(String sample) {
    return sample.replace("SHOPS", SHOPS).replace('/', '\n').replace('→', '\t') + "\n";
  }

  private static Oja pca(String sample, String options) {
    return Oja.piping(text(sample), Stream.concat(Stream.of("pca", "-", "--json"),
        options == null ? Stream.of() : Arrays.stream(options.split(" "))).toArray());
  }

  /** Compares the means and the first variance with those of the expected numbers, by another library. */
  static void assertAnalysed(String numbers, Oja run) {
    double[][] rows = Arrays.stream(numbers.split("/"))
        .map(row -> Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray()).toArray(double[][]::new);
    double[] means = new double[rows[0].length];
    Arrays.setAll(means, j -> Arrays.stream(rows).mapToDouble(row -> row[j]).average().orElseThrow());
    assertArrayEquals(means, run.numbers("means"), 1e-9, run.err());
    double first = new EigenDecomposition(new Covariance(rows).getCovarianceMatrix()).getRealEigenvalue(0);
    assertEquals(first, run.numbers("variances")[0], 1e-9 * first, run.err());
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
    // Headers.
    "sample,900,902,904/A,0.11,0.21,0.33/B,0.14,0.25,0.31/C,0.19,0.22,0.38/D,0.12,0.29,0.35 |"
        + "| .11 .21 .33/.14 .25 .31/.19 .22 .38/.12 .29 .35 | --header no",
    ",Brix,900,902/0,22.3,1.1,1.2/1,20.1,1.4,1.1/2,19.5,1.2,1.6 | | 22.3 1.1 1.2/20.1 1.4 1.1/19.5 1.2 1.6 | --header",
    "shop,2019,2020/SHOPS                          | | | --header no",
    "Instrument/Year,2024/nm,1100,1350/SHOPS       | | | --header no",
    "term,1,2,3/S1,1.5,2,1/S2,2.5,1,0/S3,4,7.5,2   | | 1.5 2 1/2.5 1 0/4 7.5 2 | --header no",
    "shop,5%,10%/SHOPS                             | | | --header no",
    "shop,1,2/SHOPS                  | --header yes  | |",
    "S,900,902/SHOPS                 | --header no   | 900 902/1.5 2/2.5 1/4 7/3 3 |",
    "shop,a,b/,mm,g/SHOPS                          | | | 1 further row",
    "Price,Close,Close/Ticker,X,Y/Date,,/SHOPS     | | | 2 further rows",
    "net,1,1/node,1,2/side,l,r/0,1.5,2/1,2.5,1/2,4.0,7/3,3.0,3 | | | 2 further rows",
    ",x,x/,1,2/day,,/A,1.5,2/B,2.5,1/C,4.0,7/D,3.0,3           | | | 2 further rows",
    "s,a,b/E,1,2/F,,/A,1.5,2/B,2.5,1.5 | --missing drop | 1 2/1.5 2/2.5 1.5 | dropped 1 of 4 rows",
    "0,0,0/1.5,2,1/2.5,1,1/4,7,2                   | | 0 0 0/1.5 2 1/2.5 1 1/4 7 2 |",
    ",a,size,,/,,x,y,z/A,1,2,3,4/B,2,5,1,1/C,7,3,3,9 | | 1 2 3 4/2 5 1 1/7 3 3 9 | title",
    "shop,a,b/SHOPS// Annual/shop,a,b/E,9,9        | | | a second table",
    "shop,a,b/SHOPS/Notes/by us,in May,and June    | | | below the table",
    "age,a,b/20,1.5,2/21,2.5,1/22-25,4,7/26-64,3,3/65+,1,1/19,2,2 | | 1.5 2/2.5 1/4 7/3 3/1 1/2 2 | age",
    // Identifiers and indices.
    "id,a,b/101,1.5,2/102,2.5,1/103,4,7/104,3,3 | | | identifier of the rows: id; naming a column in --columns",
    "Unnamed: 0,a,b/0,1.5,2/1,2.5,1/2,4,7/3,3,3          | | | identifier",
    "a,PatientID,b/1.5,9001,2/2.5,17,1/4,523,7/3,88,3    | | | identifier",
    "No.,a,b/1,1.5,2/2,2.5,1/3,4,7/4,3,3                 | | | identifier",
    "CODE_DEPT,a,b/01,1.5,2/2A,2.5,1/03,4,7/04,3,3/05,1,1/02,2,2 | | 1.5 2/2.5 1/4 7/3 3/1 1/2 2 | identifier",
    "X1,a,b/192611,1.5,2/192612,2.5,1/192701,4,7/192702,3,3 | | | identifier",
    "month,a,b/202011,1.5,2/202012,2.5,1/202101,4,7/202102,3,3 | | | identifier",
    "V1,a,b/1,1.5,2/2,2.5,1/3,4,7/4,3,3                  | | | identifier",
    "X1,X2/1,2/2,1/3,7/4,3                               | | 1 2/2 1/3 7/4 3 |",
    "time,b/192613,2/250000,1/300000,7                   | | 192613 2/250000 1/300000 7 |",
    "code size,b/90,2/7,1/350,7                          | | 90 2/7 1/350 7 |",
    "1,5/2,3/3,8/4,1/5,2/6,7/1,4/2,4/3,9/4,6 | | 1 5/2 3/3 8/4 1/5 2/6 7/1 4/2 4/3 9/4 6 | may be an identifier",
    "id,a/1,2/2,1/3,7/4,3             | --columns id,a   | 1 2/2 1/3 7/4 3 |",
    "lines of code,b/90,2/7,1/350,7                      | | 90 2/7 1/350 7 |",
    "ID,acid/1.5,2/2.5,1/4,7/3,3                         | | |",
    "x,number/1,2/2,10/3,7/4,30                          | | 1 2/2 10/3 7/4 30 |",
    ",,a,b/2020,1,1.5,2/2020,2,2.5,1/2021,1,4,7/2021,2,3,3 | | | column 1, column 2",
    "a→b/1→1.5→2/2→2.5→1/3→4→7/4→3→3                     | | | column 1",
    "a b/7 1.5 2/2 2.5 1/30 4 7/4 3 3                    | | | column 1",
    // Summaries.
    "shop,a,b/SHOPS/Total:,11,13                   | | | row 5 ('Total:') as the sums of the others; --totals keep",
    "shop,a,b/Gesamt,11,13/SHOPS                   | | | row 1",
    "a,b/1.5,2/2.5,1/4,7/3,3/11,13                 | | | sums",
    "shop,a,b/SHOPS/m,2.75,3.25                    | | | means",
    "shop,a,b/SHOPS/m,2.75,3.25/s,1.04,2.63        | | | means, deviations",
    "shop,a,b/all,11,13/SHOPS/s,1.04,2.63          | | | sums, deviations",
    "shop,a,b/SHOPS/,11,3.25                       | | | sums and means",
    "shop,a,b/SHOPS/n,4,4/m,2.75,3.25/s,1.040833,2.629956/lo,1.5,1/q,2.25,1.75/md,2.75,2.5/hi,4,7 | | | quartiles",
    "id,a,b/1,1.5,2/2,2.5,1/3,4,7/4,3,3/All,11,13  | | | sums",
    "shop,a,b/A,1.5,2/B,2.5,1/x,4,3/C,4,7/D,3,3/y,7,10/z,11,13 | | | subtotals",
    "shop,a,b/SHOPS/E,0,0/T,11,13                  | | 1.5 2/2.5 1/4 7/3 3/0 0 | row 6",
    "shop,a,b/SHOPS/T,11,13        | --totals keep   | 1.5 2/2.5 1/4 7/3 3/11 13 |",
    "shop,a,b/SHOPS/Total,20,30    | --totals drop   | | by its label",
    "firm,a,b/SHOPS/Total,2,5                      | | 1.5 2/2.5 1/4 7/3 3/2 5 | was kept",
    "a,b/1,2/2,4/3,6                               | | 1 2/2 4/3 6 |",
    "t,p/100,10/200,10/100,30/200,30/150,20        | | 100 10/200 10/100 30/200 30/150 20 |",
    "shop,a,b/SHOPS/x,11,13/y,22,26                | | | row 5",
    "shop,900,902/SHOPS/x,911,915                  | | | sums",
    "Date,a,b/45306,1.5,2/45342,2.5,1/45376,4,7/45410,3,3 | | | identifier",
    "s,a,b/A,9173,5/B,12,8841/C,2731,1492/D,1187,3306/CD,3918,4798 |"
        + "| 9173 5/12 8841/2731 1492/1187 3306/3918 4798 | kept row 5 ('CD'), which may be the sums of neighbouring",
    "s,a,b/A,9173,5/B,12,8841/C,2731,1492/D,1187,3306/CD,3918,4798 | --totals drop"
        + "| 9173 5/12 8841/2731 1492/1187 3306 | subtotals",
    "s,a,b,all/A,1.5,2,3.5/B,2.5,1,3.5/C,4,7,11/D,3,3,6 | | 1.5 2 3.5/2.5 1 3.5/4 7 11/3 3 6 | 'all', which is the sum",
    "a,judge/5,1/2,1/8,1/1,1/4,2/9,2/3,2/3,2/7,3/1,3/6,3/2,3 | | 5 1/2 1/8 1/1 1/4 2/9 2/3 2/3 2/7 3/1 3/6 3/2 3"
        + "| occurs equally often: judge",
    // Spellings.
    "\"s,\"\"a\"\",b\"/\"A,1.5,2\"/\"\"\"B,b\"\",2.5,1\"/\"C,4,7\"/\"D,3,3\" | | | split inside them",
    "\"1,234,567\"/\"2,000,100\"/\"3,100,200\"     | | 1234567/2000100/3100200 |",
    "a,b/15,\"2,000\"/25,100/40,700                | | 15 2000/25 100/40 700 | as thousands; --decimal comma",
    "a→b/15→2,000/25→100/40→700                    | | 15 2000/25 100/40 700 | as thousands",
    "a,b/1.5%,2%/2.5%,1%/4%,7%/3%,3%               | | | percent",
    "a,b/1,\"$2,000.00\"/2,($30.50)/4,-$7/3,US$ 5  | | 1 2000/2 -30.5/4 -7/3 5 | currency",
    "a;b/1;2,5 €/2;1.000,5 €/4;7 €                 | | 1 2.5/2 1000.5/4 7 | currency",
    "a;b/1;2,125/2;1,375/4;7,625                   | | 1 2.125/2 1.375/4 7.625 | --decimal point",
    "a;b/15;2,000/25;1,000/30;300 | --decimal point  | 15 2000/25 1000/30 300 |",
    "a;b/15;2,000/25;1,000/30;300 | --decimal comma  | 15 2/25 1/30 300 |",
    // Options.
    "s,a,c,b/A,1.5,9,2/B,2.5,x,1/C,4,,7/D,3,8,3 | --exclude c      | |",
    "s,a,b,c/A,1.5,2,9/B,2.5,1,0/C,4,7,1/D,3,3,8 | --columns 2-3   | |",
    "s,a,b,c/A,1.5,2,9/B,2.5,1,0/C,4,7,1/D,3,3,8 | --columns A:b   | |",
    "s,a,b,c/A,1.5,2,9/B,2.5,1,0/C,4,7,1/D,3,3,8 | --group c       | |",
    "s,a,b/E,NA,5/SHOPS/F,,          | --missing drop | | dropped 2 of 6 rows, with 3 missing cells",
    "s,a,b/SHOPS/E,?,5               | --missing mean | 1.5 2/2.5 1/4 7/3 3/2.75 5 | filled 1 missing cell",
    "s,a,b/SHOPS/E,-99.99,999        | | 1.5 2/2.5 1/4 7/3 3/-99.99 999 | of a, b; if it is one, say --na -99.99,999",
    "s,a,b/SHOPS/E,-200,1/F,-200,9   | | 1.5 2/2.5 1/4 7/3 3/-200 1/-200 9 | --na -200",
    "s,a,b/SHOPS/E,-200,1            | | 1.5 2/2.5 1/4 7/3 3/-200 1 |",
    "s,a,b/SHOPS/E,-99.990,1/F,2,<5  | --na -99.99,<5 --missing drop | | dropped 2 of 6 rows",
    "s,a,b/E,1,nd/SHOPS/F,2,nd/G,7,nd/H,1,nd/I,9,nd | --na nd --missing drop | | dropped 5 of 9 rows",
    "s,a,b/SHOPS/Source: our own     | --missing mean | | below the table",
    "gene,A,B,C,D/a,1.5,2.5,4,3/b,2,1,7,3                      | --transpose | |",
    "gene,A,B,C,D,All/a,1.5,2.5,4,3,11/b,2,1,7,3,13            | --transpose | | column 6 ('All')",
    "gene,len,A,B,C,D/a,9,1.5,2.5,4,3/c,5,0,1,5,2/b,8,2,1,7,3  | --transpose --exclude len,c | |",
    // Other formats.
    "1 1:0.5 3:1.2/-1 2:0.7→3:0.1 # a remark/1 qid:4 1:0.2 2:0.4 | | .5 0 1.2/0 .7 .1/.2 .4 0 | libsvm",
    "1 0:0.5 2:1.2/-1/1 0:0.2 1:0.4           | --exclude 2 | .5 1.2/0 0/.2 0 | index 0",
    "1 1:1.5 2:2.5 3:4 4:3/2 1:2 2:1 3:7 4:3  | --transpose | | libsvm",
    "#1.2/2→4/Name→Description→1→2→3→4/7→70→1.5→2.5→4→3/8→80→2→1→7→3 | --transpose | | GCT",
    "#1.3/2→4→1→1/id→pos→A→B→C→D/dose→na→1→1→5→5/a→17→1.5→2.5→4→3/b→4→2→1→7→3 | --transpose --group dose | | GCT",
    "!Series_title→\"a \"b\" c/!Sample_data_row_count→2→2→2→2/!series_matrix_table_begin/ID_REF→A→B→C→D"
        + "/10→1.5→2.5→4→3/11→2→1→7→3/!series_matrix_table_end | --transpose | | GEO",
    "^DATASET = GDS1/#ID_REF = x/!dataset_table_begin/ID_REF→IDENTIFIER→GSM1→GSM2→GSM3→GSM4→Gene ID"
        + "/a→A→1.5→2.5→4→3→55/b→B→2→1→7→3→56/!dataset_table_end | --transpose | | GEO"})
  void theRightNumbersAreAnalysedAndEachDecisionIsNoted(String sample, String options, String numbers, String note) {
    Oja run = pca(sample, options);
    assertAnalysed(numbers == null ? VALUES : numbers, run);
    assertTrue(note == null ? run.err().lines().allMatch(line -> line.contains("of labels, text or blanks"))
        : run.err().contains(note), run.err());
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
    "shop;a;b/A;15;2,000/B;25;1,000/C;40;7,500/D;30;300 | | ('2,000') could have a decimal mark | --decimal",
    "s,a,b/SHOPS/E,NA,/F,1,          | | line 6: row 5, column 2 'a' is missing | 3 missing cells, in 2 of 6 rows",
    "s,a,b/SHOPS/E,,1                | | 1 missing cell                  | --missing drop",
    "s,a,b/SHOPS/E,five,1            | --missing drop | ('five') is text | --exclude",
    "s,a,b/SHOPS/E,<5,1              | | ('<5') is not a plain           | --exclude",
    "a,b/1,/,2/3,4                   | --missing drop | too few rows     | --missing mean",
    "0,1,2/1.5,2.5,0.5/0.5,1.5,3.5/2.5,0.5,1.5/1.1,1.2,1.7 | | could be column names | --header yes",
    "id,s,a/1,A,2/2,B,5/3,C,4/Total,,30 | | labelled as a summary        | --totals drop",
    "s,a,b/SHOPS/Total,20,30         | | labelled as a summary           | --totals drop",
    "s,a,b/SHOPS/m,2.75,3.25/s,1.040833,2.629956/cv,37.8,80.9 | | something else | --totals drop",
    "s,a,b/SHOPS                     | --columns a,z | no column 'z'     | s, a, b",
    "s,a,b/SHOPS                     | --columns s   | 's' holds text    | --columns",
    "s,a,b/SHOPS                     | --exclude 2-3 | no column of numbers is left | --columns",
    "s,a,b/SHOPS                     | --group 9     | no column '9'     | --group",
    "s,a,b/SHOPS                     | -p 1 --variance 0.9 | -p and --variance | give one",
    "s,a,b/SHOPS                     | --variance 95 | --variance        | 0.95",
    "1 2:1 1:3/1 1:2 2:2             | | line 1                          | ascend",
    "1 1:1 2:3/1 1:2 2:x             | | line 2                          | '2:x'",
    "1 1:1 2:3/1 1:2 99999999999:1   | | line 2                          | limit",
    "#1.2/3→2/Name→Description→A→B/a→x→1→2/b→y→3→5 | | promises 3 rows   | there are 2",
    "!Series_title→x/!series_matrix_table_begin/ID_REF→A→B/a→1→2/b→3→5 | | GEO | cut short"})
  void doubtIsRefusedWithTheOptionThatSettlesIt(String sample, String options, String cause, String remedy) {
    pca(sample, options).assertRefused(cause, remedy);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {
    ",verbal,math,total/verbal,1,0.5,0.8/math,0.5,1,0.85/total,0.8,0.85,1 | 2.44346421",
    "% stiffness/2 -1 0/-1 2 -1/0 -1 2            | 3.41421356",
    "%K, 3 by 3/2,-1,0/-1,2,-1/0,-1,2             | 3.41421356",
    "id,b,c,d/1,2,3,6/2,1,1,4/3,1,1,5/6,4,5,15    | 20.1266014"})
  void aMatrixKeepsAllItsRowsAndColumns(String sample, double largest) {
    assertEquals(largest, Oja.piping(text(sample), "largest", "-", "-p", 1, "--json").numbers("eigenvalues")[0], 1e-7);
  }

  @Test
  void aColumnThatIsConstantButForRoundingIsNotScaledUp() {
    Oja run = pca("a,b,t/1,2.1,0.3/2,3.9,0.30000000000000004/3,6.2,0.3/4,7.8,0.3/5,10.1,0.30000000000000004",
        "--scale -p 2");
    assertEquals(0.9993, run.numbers("explainedRatios")[0], 5e-5);
    assertEquals("[\"t\"]", run.json(0).get("constantColumns").toString());
  }

  @Test
  void theOrderOfTheRowsDoesNotChooseASign() {
    for (String rows : List.of("1,7/2,3.9/3,6.2/4.3,2.1", "1,7/3,6.2/4.3,2.1/2,3.9", "4.3,2.1/3,6.2/2,3.9/1,7")) {
      JsonObject json = pca("a,b/" + rows, "--scale").json(0);
      for (JsonElement loading : json.getAsJsonArray("loadings").get(0).getAsJsonArray()) {
        assertEquals(Math.sqrt(0.5), loading.getAsDouble(), 1e-12);
      }
    }
  }

  @Test
  void aSpectrumMayHaveTwoAxes() {
    String data = Stream.of(3, 5, 7).map(step -> axis(j -> j * step % 11)).collect(Collectors.joining("/"));
    Oja run = pca(axis(j -> 400 + j) + "/" + axis(j -> 10_000_000 / (400 + j)) + "/" + data, null);
    assertAnalysed(data, run);
    assertEquals("400", run.json(0).getAsJsonArray("columns").get(0).getAsString());
  }

  @Test
  void aColumnBesideASpectrumIsPointedOut() {
    String rows = "fat " + axis(j -> 400 + j) + Stream.of(3, 5, 7).map(step -> "/" + step + " "
        + axis(j -> j * step % 11)).collect(Collectors.joining());
    assertTrue(pca(rows, null).err().contains("from '400' to '419', what may be of another kind: fat;"));
    for (String options : List.of("--exclude fat", "--columns fat:419")) {
      assertFalse(pca(rows, options).err().contains("another kind"));
    }
  }

  private static String axis(IntUnaryOperator value) {
    return IntStream.range(0, 20).map(value).mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }

  @Test
  void aColumnThatBeginsBlankMayHoldNumbersFarDown() {
    Oja run = pca("a,b/" + "1,/".repeat(300) + "1.5,2/2.5,1/4,7/3,3", "--missing drop");
    assertAnalysed(VALUES, run);
  }

  @Test
  void newRowsAreReadAsTheTableWas() throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), text("id,900,902/1,1.5,2/2,2.5,1/3,4,7/4,3,3"));
    Path rows = Files.writeString(directory.resolve("new.csv"), text("id,900,902/9,2.75,"));
    Path scores = directory.resolve("scores.csv");
    Oja run = Oja.run("pca", table, "--missing", "mean", "--project", rows, "--scores", scores);
    assertEquals(0, run.status(), run.err());
    Table projected = Tables.read(scores);
    assertArrayEquals(new double[2], projected.dense().data, 1e-14);
  }
}
