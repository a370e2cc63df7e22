package org.ojanewton.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Draws a plot under its title, in the style that all our figures share, and gives the SVG text. */
final class Canvas extends SVGGraphics2D {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, but for the yellow. */
  static final List<Color> COLOURS = List.of(new Color(0x0072B2), new Color(0xD55E00), new Color(0x009E73),
      new Color(0xCC79A7), new Color(0xE69F00), new Color(0x56B4E9), Color.BLACK);
  static final Color GRID = new Color(0xE4E4E4);

  private static final int WIDTH = 640;
  private static final int HEIGHT = 400;
  private static final int TALL_HEIGHT = 540;

  static {
    // Otherwise AWT connects to whatever DISPLAY names, and fails if nothing is there.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    // The workaround turns rotated labels into outlines, for which it loads a font.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /** The room that the layout gave each text, in the order of drawing. */
  private final List<Integer> widths = new ArrayList<>();

  private Canvas(SVGGeneratorContext context) {
    super(context, false);
  }

  static String svg(String title, Plot plot, boolean legend, boolean tall) {
    int height = tall ? TALL_HEIGHT : HEIGHT;
    plot.setOutlineVisible(false);
    plot.setBackgroundPaint(null);
    JFreeChart chart = new JFreeChart(title, Typeface.TITLE, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 4, 4, 12));
    if (legend) {
      chart.getLegend().setItemFont(Typeface.TEXT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
    }
    Canvas canvas = new Canvas(context());
    chart.draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, height));
    return canvas.text(height);
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return (font instanceof Typeface face ? face : Typeface.TEXT).metrics();
  }

  @Override
  public void drawString(String text, float x, float y) {
    widths.add(getFontMetrics(getFont()).stringWidth(text));
    // XML cannot hold these characters, not even escaped.
    super.drawString(text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " "), x, y);
  }

  private static SVGGeneratorContext context() {
    Document document;
    try {
      document = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("this Java runtime cannot build the XML document of a figure", e);
    }
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    SVGGeneratorContext.GraphicContextDefaults defaults = new SVGGeneratorContext.GraphicContextDefaults();
    defaults.setFont(Typeface.TEXT);
    context.setGraphicContextDefaults(defaults);
    context.setComment(null);
    context.setPrecision(1);
    return context;
  }

  private String text(int height) {
    Element root = getRoot();
    root.setAttribute("width", Integer.toString(WIDTH));
    root.setAttribute("height", Integer.toString(height));
    root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
    root.setAttribute("font-family", "Arial, Helvetica, sans-serif");
    // A viewer that lacks these fonts takes a wider one, in which labels would run into each other.
    NodeList texts = root.getElementsByTagName("text");
    for (int k = 0; k < widths.size(); k++) {
      Element text = (Element) texts.item(k);
      text.setAttribute("textLength", widths.get(k).toString());
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    StringWriter out = new StringWriter();
    try {
      stream(root, out, false, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Batik names a remote DTD, which no viewer needs, and wraps lines inside tags.
    return out.toString().replaceFirst("(?s)^.*?<svg", "<svg").replaceAll("\\R\\s*(/?>)", "$1")
        .replaceAll("\\R\\s*", " ").strip() + "\n";
  }
}
