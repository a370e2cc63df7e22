package org.ojanewton.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.ojanewton.internal.table.Groups;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;

class ReportTest {
  /** A page with every section, and the given text wherever a user's text can go. */
  static String page(String name) {
    DMatrixRMaj table = new DMatrixRMaj(new double[][] {{3, 0}, {-3, 0}, {0, 1}, {0, -1}});
    PrincipalComponents top = Pca.of(table).columnNames(List.of(name, "other")).fit(2);
    Report report = new Report(name).fact(name, name)
        .eigenvalues(new double[] {1.0 / 3, -2e-200}, new double[] {1e-12, 0})
        .convergence(List.of("start", "start", "newton"), new double[] {1, 1e-3, 1e-12})
        .certificate(List.of(name), List.of("0.25"), List.of("1.3e-13"));
    new Components(report, top).variances(new double[0])
        .scores(top.scores(table), List.of(name, "b", "c", "d"), new Groups(name, List.of(name, name, "x", "x")))
        .loadings(true);
    return report.spectrum(new double[] {1, 2}, Double.NEGATIVE_INFINITY, 8.0 / 3).vectors(table).html();
  }

  private static String components(DMatrixRMaj table, int p, DMatrixRMaj rows) {
    PrincipalComponents top = Pca.of(table).fit(p);
    Report report = new Report("");
    new Components(report, top).variances(new double[0]).scores(top.scores(rows), List.of(), new Groups("", List.of()))
        .loadings(false);
    return report.html();
  }

  private static List<String> figures(String page) {
    return Pattern.compile("<svg.*</svg>").matcher(page).results().map(MatchResult::group).toList();
  }

  @Test
  void thePageHoldsTheNumbersAndItsFiguresAndRefersToNothingOutside() {
    String page = page("table");
    for (String cell : List.of("0.33333333333333330", "1.0e-12", "3.0e-12", "90.00%", "1.0000")) {
      assertTrue(page.contains("<td>" + cell + "</td>"), cell);
    }
    assertEquals(7, figures(page).size());
    assertFalse(Pattern.compile("href|url\\((?!#figure)|src=").matcher(page).find());
    List<String> ids = Pattern.compile(" id=\"[^\"]*").matcher(page).results().map(MatchResult::group).toList();
    assertEquals(ids.stream().distinct().toList(), ids);
  }

  @Test
  void namesStayText() {
    String page = page("<script>\"&");
    assertFalse(page.contains("<script"));
    assertTrue(page.contains("<th>&lt;script&gt;&quot;&amp;</th>"));
    assertTrue(figures(page).get(2).contains("&lt;script&gt;"));
    assertTrue(figures(page("url(#a) >")).get(2).contains(">url(#a) &gt;<"));
  }

  @Test
  void aCertificateGivesItsStatementsAndRadii() {
    String page = page("a tie");
    assertTrue(page.contains("<p>a tie</p>") && page.contains("<td>0.25</td><td>1.3e-13</td>"));
    assertFalse(new Report("").certificate(List.of("no"), List.of("1"), List.of()).html().contains("Proved radius"));
  }

  @Test
  void aLargeTableGivesASmallPageThatSaysWhatIsLeftOut() {
    DMatrixRMaj tall = RandomMatrices_DDRM.rectangle(20_000, 1, new Random(1));
    String page = components(tall, 1, tall);
    assertTrue(page.contains("1000 of 20000 rows"));
    assertTrue(page.length() < 400_000, "characters: " + page.length());
    DMatrixRMaj wide = RandomMatrices_DDRM.rectangle(2, 20_000, new Random(1));
    wide.set(0, 19_998, 1e6);
    page = components(wide, 1, wide);
    assertTrue(page.contains("<th>19999</th><td>1.0000</td>") && page.contains("50 of 20000 columns"));
    assertTrue(page.length() < 400_000, "characters: " + page.length());
  }

  @Test
  void axesGiveSharesAndFurtherPairsFollow() {
    assertTrue(figures(page("")).get(2).contains(">PC1 (90.0%)<"));
    DMatrixRMaj table = RandomMatrices_DDRM.rectangle(9, 4, new Random(1));
    assertTrue(components(table, 3, table).contains(">Scores on PC2 and PC3<"));
  }

  @Test
  void theCertifiedGapIsShadedAndItsEndIsRoundedInward() {
    assertTrue(page("").contains(">certified gap</text>") && page("").contains("up to 2.666666666."));
    assertFalse(new Report("").spectrum(new double[] {1, 2}, Double.NaN, Double.NaN).html().contains("ed gap"));
  }

  @Test
  void noChartHasASingleDot() {
    DMatrixRMaj one = new DMatrixRMaj(new double[][] {{2}});
    assertEquals(List.of(), figures(components(new DMatrixRMaj(new double[][] {{1}, {3}}), 1, one)));
    assertEquals(List.of(), figures(new Report("").spectrum(one.data, 1, 3).vectors(one)
        .convergence(List.of("start"), one.data).html()));
  }

  @Test
  void anEmptyOrExactHistoryIsExplained() {
    assertTrue(new Report("").convergence(List.of(), new double[0]).html().contains("No iteration was needed"));
    assertTrue(new Report("").convergence(List.of("start", "start", "start"), new double[] {1, 0.1, 0}).html()
        .contains("zeros are not drawn"));
  }
}
