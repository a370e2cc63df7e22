package org.ojanewton.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;

/** Curves and points over two numeric axes. A chart with several series has a legend. */
public final class Chart {
  private static final int MOST_MARKED_POINTS = 30;

  private final String title;
  private final Axis horizontal;
  private final Axis vertical;
  private final List<double[][]> series = new ArrayList<>();
  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();

  /** The label and the scale of an axis. */
  public record Axis(String label, Scale scale) {}

  /** Starts an empty chart. */
  public Chart(String title, Axis horizontal, Axis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Adds a curve through the given points, and marks them if they are few. */
  public Chart line(String name, double[] x, double[] y) {
    return add(name, x, y, true, x.length <= MOST_MARKED_POINTS);
  }

  /** Adds a curve whose values belong to x = 0, 1, 2 and so on. */
  public Chart line(String name, double[] y) {
    double[] x = new double[y.length];
    Arrays.setAll(x, k -> k);
    return line(name, x, y);
  }

  /** Adds separate points, and writes above each the label of the same index, if there is one. */
  public Chart points(String name, double[] x, double[] y, List<String> labels) {
    add(name, x, y, false, true);
    double[][] at = series.get(series.size() - 1);
    for (int k = 0; k < labels.size(); k++) {
      if (Double.isFinite(at[0][k]) && Double.isFinite(at[1][k])) {
        XYTextAnnotation label = new XYTextAnnotation(labels.get(k), at[0][k], at[1][k]);
        label.setFont(Typeface.SMALL);
        label.setTextAnchor(TextAnchor.BOTTOM_CENTER);
        renderer.addAnnotation(label);
      }
    }
    return this;
  }

  /** Draws the chart. */
  public String svg() {
    XYPlot plot = new XYPlot(data, axis(horizontal, 0), axis(vertical, 1), renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(Canvas.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDrawOutlines(false);
    return Canvas.svg(title, plot, series.size() > 1);
  }

  private NumberAxis axis(Axis axis, int coordinate) {
    double[] positions = series.stream().flatMapToDouble(s -> Arrays.stream(s[coordinate])).toArray();
    return axis.scale().axis(axis.label(), positions);
  }

  private Chart add(String name, double[] x, double[] y, boolean joined, boolean marked) {
    int index = series.size();
    double[][] positions = {Arrays.stream(x).map(horizontal.scale()::position).toArray(),
        Arrays.stream(y).map(vertical.scale()::position).toArray()};
    data.addSeries(name, positions);
    series.add(positions);
    Color colour = Canvas.COLOURS.get(index % Canvas.COLOURS.size());
    renderer.setSeriesPaint(index, colour);
    renderer.setSeriesStroke(index, new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    renderer.setSeriesShape(index, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
    renderer.setSeriesLinesVisible(index, joined);
    renderer.setSeriesShapesVisible(index, marked);
    return this;
  }
}
