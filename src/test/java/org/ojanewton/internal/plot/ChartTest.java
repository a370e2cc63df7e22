package org.ojanewton.internal.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.io.StringReader;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.plot.Chart.Axis;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ChartTest {
  private static Chart chart(Scale vertical) {
    return new Chart("title", new Axis("x", Scale.WHOLE), new Axis("y", vertical));
  }

  private static NodeList nodes(String svg) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg))).getElementsByTagName("text");
  }

  private static List<String> texts(String svg) throws Exception {
    NodeList nodes = nodes(svg);
    return IntStream.range(0, nodes.getLength()).mapToObj(k -> nodes.item(k).getTextContent()).toList();
  }

  @ParameterizedTest
  @CsvSource({"0, 0.9, 0.3", "0, 9e-200, 3e-200", "0, 9e200, 3e+200", "0, 0, 0", "4, 4, 4", "-90, 0, -30"})
  void ticksSuitAnyRange(double low, double high, String tick) throws Exception {
    List<String> texts = texts(chart(Scale.LINEAR).line("", new double[] {low, high}).svg());
    assertTrue(texts.contains(tick), texts.toString());
  }

  @Test
  void aLogarithmicAxisLeavesOutWhatHasNoLogarithm() throws Exception {
    String svg = chart(Scale.LOGARITHMIC).line("", new double[] {0.1, 0, Double.NaN, 1 / 0.0, 0.001}).svg();
    assertEquals(List.of("1e-3", "1e-2", "1e-1"), texts(svg).stream().filter(text -> text.contains("e-")).toList());
    assertEquals(2, Pattern.compile(" d=\"M[^\"]*C").matcher(svg).results().count(), "round markers");
    assertFalse(svg.contains("NaN"));
  }

  @Test
  void labelsStayTextInWellFormedXml() throws Exception {
    String svg = chart(Scale.LINEAR).points("", new double[2], new double[2], List.of("<b>&é", "a\u0001b")).svg();
    assertTrue(texts(svg).containsAll(List.of("<b>&é", "a b")));
  }

  @Test
  void labelsOfOnePlaceDoNotCollide() throws Exception {
    List<String> labels = Collections.nCopies(40, "label");
    String svg = chart(Scale.LINEAR).points("", new double[40], new double[40], labels).svg();
    NodeList nodes = nodes(svg);
    List<Rectangle2D> boxes = IntStream.range(0, nodes.getLength()).mapToObj(k -> (Element) nodes.item(k))
        .filter(text -> text.getTextContent().equals("label")).<Rectangle2D>map(text -> new Rectangle2D.Double(
            Double.parseDouble(text.getAttribute("x")), Double.parseDouble(text.getAttribute("y")), 21, 10)).toList();
    assertTrue(boxes.size() > 5 && boxes.size() < 40, "labels: " + boxes.size());
    boxes.forEach(box -> assertEquals(1, boxes.stream().filter(box::intersects).count()));
  }

  @Test
  void aLabelKeepsToItsRoomInAnyFont() throws Exception {
    NodeList nodes = nodes(chart(Scale.LINEAR).points("", new double[2], new double[2], List.of("aa", "ラベル")).svg());
    List<String> widths = IntStream.range(0, nodes.getLength()).mapToObj(k -> (Element) nodes.item(k))
        .map(text -> text.getTextContent() + " " + text.getAttribute("textLength")).toList();
    assertTrue(widths.containsAll(List.of("aa 11", "ラベル 30")), widths.toString());
  }

  @Test
  void theLocaleChangesNothing() {
    Axis share = new Axis("share", Scale.LINEAR);
    Locale before = Locale.getDefault();
    String expected = Bars.svg("title", "name", share, List.of("a", "b"), new double[] {0.25, 0.5});
    try {
      Locale.setDefault(Locale.GERMANY);
      assertEquals(expected, Bars.svg("title", "name", share, List.of("a", "b"), new double[] {0.25, 0.5}));
    } finally {
      Locale.setDefault(before);
    }
  }
}
