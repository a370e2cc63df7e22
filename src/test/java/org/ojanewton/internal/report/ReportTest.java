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

class ReportTest {
  /** A page with every section, and the given text wherever a user's text can go. */
  static String page(String name) {
    DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{0.6, -0.8}, {0.8, 0.6}});
    return new Report(name).fact(name, name)
        .eigenvalues(new double[] {1.0 / 3, -2e-200}, new double[] {1e-12, 0})
        .convergence(List.of("start", "start", "newton"), new double[] {1, 1e-3, 1e-12})
        .certificate(1.21e-13, false, Math.nextUp(Math.PI / 2), name)
        .components(new double[] {3, 1}, new double[] {0.6, 0.2})
        .loadings(List.of(name, "other"), matrix).scores(List.of(name, "other"), matrix).html();
  }

  private static List<String> figures(String page) {
    return Pattern.compile("<svg.*</svg>").matcher(page).results().map(MatchResult::group).toList();
  }

  @Test
  void thePageHoldsTheNumbersAndThreeFiguresAndRefersToNothingOutside() {
    String page = page("table");
    for (String cell : List.of("0.3333333333333333", "-2.0e-200", "1.0e-12", "3.0e-12", "80.00%", "-0.8000")) {
      assertTrue(page.contains("<td>" + cell + "</td>"), cell);
    }
    assertEquals(3, figures(page).size());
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
  void aCertificateRoundsItsBoundsUpAndClaimsOnlyWhatWasProved() {
    String page = page("a tie");
    assertTrue(page.contains("<dd>at most 1.3e-13</dd>"));
    assertTrue(page.contains("skipped</dt><dd>not proved</dd>"));
    assertTrue(page.contains("subspace</dt><dd>not proved</dd>"));
    assertFalse(new Report("").certificate(0, true, 1e-9, "").html().contains("not proved"));
  }

  @Test
  void aLargeTableGivesASmallPageThatSaysWhatIsLeftOut() {
    DMatrixRMaj tall = RandomMatrices_DDRM.rectangle(20_000, 1, new Random(1));
    tall.set(19_998, 0, -7);
    String page = new Report("").loadings(List.of(), tall).scores(List.of(), tall).html();
    assertTrue(page.contains("<th>19999</th><td>-7.0000</td>"));
    assertTrue(page.contains("50 of 20000 columns") && page.contains("1000 of 20000 rows"));
    assertTrue(page.length() < 400_000, "characters: " + page.length());
  }

  @Test
  void anEmptyOrExactHistoryIsExplained() {
    assertTrue(new Report("").convergence(List.of(), new double[0]).html().contains("No iteration was needed"));
    assertTrue(new Report("").convergence(List.of("start"), new double[1]).html().contains("zeros are not drawn"));
  }
}
