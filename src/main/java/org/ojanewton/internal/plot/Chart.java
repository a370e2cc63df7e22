package org.ojanewton.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;

/** Curves, points, bars and arrows over two numeric axes. A chart with several named parts has a legend. */
public final class Chart {
  private static final int MOST_MARKED_POINTS = 30;
  private static final double HALF_BAR = 0.38;
  private static final Color GUIDE = new Color(0x999999);
  private static final Color BAND = new Color(0xCDEBDD);
  private static final Color PALE_BAR = new Color(0xB5CFE0);
  private static final Shape DOT = new Ellipse2D.Double(-2.5, -2.5, 5, 5);
  /** Groups differ in shape too, so that they survive printing in grey. */
  private static final List<Shape> SHAPES = List.of(DOT, ShapeUtils.createUpTriangle(3),
      new Rectangle2D.Double(-2.3, -2.3, 4.6, 4.6), ShapeUtils.createDiamond(3.2f), ShapeUtils.createDownTriangle(3));

  private final String title;
  private final Axis horizontal;
  private final Axis vertical;
  /** The positions that the axes must cover, across and up. */
  private final List<double[][]> extents = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<LegendItem> areas = new ArrayList<>();
  private final List<IntervalMarker> bands = new ArrayList<>();
  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
  private final Overlay overlay = new Overlay();
  private boolean crossed;
  private boolean isometric;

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
    add(name, x, y, true, x.length <= MOST_MARKED_POINTS);
    return this;
  }

  /** Adds a curve whose values belong to x = 0, 1, 2 and so on. */
  public Chart line(String name, double[] y) {
    double[] x = new double[y.length];
    Arrays.setAll(x, k -> k);
    return line(name, x, y);
  }

  /** Adds separate points, and writes near each the label of the same index, if there is one and it has room. */
  public Chart points(String name, double[] x, double[] y, List<String> labels) {
    renderer.setSeriesShape(names.size(), SHAPES.get(names.size() % SHAPES.size()));
    double[][] at = add(name, x, y, false, true);
    for (int k = 0; k < x.length; k++) {
      if (Double.isFinite(at[0][k]) && Double.isFinite(at[1][k])) {
        overlay.point(at[0][k], at[1][k], k < labels.size() ? labels.get(k) : "");
      }
    }
    return this;
  }

  /** Adds bars that rise from zero at x = {@code first}, {@code first + 1} and so on. */
  public Chart bars(String name, int first, double[] heights, boolean pale) {
    Color colour = pale ? PALE_BAR : Canvas.COLOURS.get(0);
    for (int k = 0; k < heights.length; k++) {
      double x = first + k;
      renderer.addAnnotation(new XYBoxAnnotation(x - HALF_BAR, 0, x + HALF_BAR, heights[k], null, null, colour),
          Layer.BACKGROUND);
      cover(new double[] {x - HALF_BAR, x + HALF_BAR}, new double[] {0, heights[k]});
    }
    return heights.length == 0 ? this : area(name, colour);
  }

  /** Shades the whole width between two heights. */
  public Chart band(String name, double from, double to) {
    double[] ends = cover(new double[0], new double[] {from, to})[1];
    bands.add(new IntervalMarker(ends[0], ends[1], BAND, new BasicStroke(1), BAND, null, 1));
    return bands.size() == 1 ? area(name, BAND) : this;
  }

  /** Adds labelled arrows from the origin, and gives both axes one scale, so that their angles are true. */
  public Chart arrows(double[] x, double[] y, List<String> labels) {
    cover(x, y);
    for (int k = 0; k < x.length; k++) {
      overlay.arrow(x[k], y[k], labels.get(k));
    }
    isometric = true;
    return crossed();
  }

  /** Adds the circle of radius 1 about the origin. */
  public Chart unitCircle() {
    cover(new double[] {-1, 1}, new double[] {-1, 1});
    renderer.addAnnotation(new XYShapeAnnotation(new Ellipse2D.Double(-1, -1, 2, 2), new BasicStroke(1), GUIDE),
        Layer.BACKGROUND);
    return this;
  }

  /** Draws the lines through the origin in place of a grid. */
  public Chart crossed() {
    crossed = true;
    return this;
  }

  /** Draws the chart. */
  public String svg() {
    XYPlot plot = isometric ? new Isometric() : new XYPlot();
    plot.setDataset(data);
    plot.setDomainAxis(axis(horizontal, 0));
    plot.setRangeAxis(axis(vertical, 1));
    plot.setRenderer(renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(!crossed);
    plot.setRangeGridlinePaint(Canvas.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setDomainZeroBaselineVisible(crossed);
    plot.setRangeZeroBaselineVisible(crossed);
    plot.setDomainZeroBaselinePaint(GUIDE);
    plot.setRangeZeroBaselinePaint(GUIDE);
    bands.forEach(band -> plot.addRangeMarker(band, Layer.BACKGROUND));
    if (!overlay.drawsNothing()) {
      plot.addAnnotation(overlay);
    }
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setDrawOutlines(false);
    renderer.setLegendItemLabelGenerator((dataset, series) -> names.get(series));
    LegendItemCollection legend = new LegendItemCollection();
    areas.forEach(legend::add);
    legend.addAll(plot.getLegendItems());
    plot.setFixedLegendItems(legend);
    return Canvas.svg(title, plot, legend.getItemCount() > 1, crossed);
  }

  private NumberAxis axis(Axis axis, int coordinate) {
    double[] positions = extents.stream().flatMapToDouble(s -> Arrays.stream(s[coordinate])).toArray();
    return axis.scale().axis(axis.label(), positions);
  }

  private Chart area(String name, Color colour) {
    areas.add(new LegendItem(name, colour));
    return this;
  }

  private double[][] cover(double[] x, double[] y) {
    double[][] positions = {Arrays.stream(x).map(horizontal.scale()::position).toArray(),
        Arrays.stream(y).map(vertical.scale()::position).toArray()};
    extents.add(positions);
    return positions;
  }

  private double[][] add(String name, double[] x, double[] y, boolean joined, boolean marked) {
    int index = names.size();
    double[][] positions = cover(x, y);
    data.addSeries(index, positions);
    names.add(name);
    // The first colour is that of bars.
    int colour = index + (areas.size() > bands.size() ? 1 : 0);
    renderer.setSeriesPaint(index, Canvas.COLOURS.get(colour % Canvas.COLOURS.size()));
    renderer.setSeriesStroke(index, new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    if (joined) {
      renderer.setSeriesShape(index, DOT);
    }
    renderer.setSeriesLinesVisible(index, joined);
    renderer.setSeriesShapesVisible(index, marked);
    return positions;
  }

  /** Widens one axis, once the room for the plot is known, until a unit is as long on both. */
  private static final class Isometric extends XYPlot {
    private static final long serialVersionUID = 1;
    private static final int LEFT = 64;
    private static final int BOTTOM = 46;

    @Override
    public void draw(Graphics2D canvas, Rectangle2D area, @Nullable Point2D anchor, @Nullable PlotState parent,
        @Nullable PlotRenderingInfo info) {
      AxisSpace left = new AxisSpace();
      left.setLeft(LEFT);
      setFixedRangeAxisSpace(left, false);
      AxisSpace bottom = new AxisSpace();
      bottom.setBottom(BOTTOM);
      setFixedDomainAxisSpace(bottom, false);
      double width = getAxisOffset().trimWidth(getInsets().trimWidth(area.getWidth()) - LEFT);
      double height = getAxisOffset().trimHeight(getInsets().trimHeight(area.getHeight()) - BOTTOM);
      double unit = Math.max(getDomainAxis().getRange().getLength() / width,
          getRangeAxis().getRange().getLength() / height);
      Scale.widen((NumberAxis) getDomainAxis(), unit * width);
      Scale.widen((NumberAxis) getRangeAxis(), unit * height);
      super.draw(canvas, area, anchor, parent, info);
    }
  }
}
