package org.ojanewton.internal.plot;

import java.awt.BasicStroke;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;

/** A bar chart of a few named values, none of them negative. */
public final class Bars {
  /** Logarithmic bars rise from one half, so that a count of one still shows. */
  private static final double LOGARITHMIC_BASE = 0.5;

  private Bars() {}

  /** Draws one bar for each name. */
  public static String svg(String title, String category, Chart.Axis vertical, List<String> names, double[] values) {
    Scale scale = vertical.scale();
    double[] heights = Arrays.stream(values).map(scale::position).toArray();
    DefaultCategoryDataset data = new DefaultCategoryDataset();
    for (int k = 0; k < heights.length; k++) {
      data.addValue(Double.isNaN(heights[k]) ? null : Double.valueOf(heights[k]), title, names.get(k));
    }
    double base = scale == Scale.LOGARITHMIC ? scale.position(LOGARITHMIC_BASE) : 0;
    double[] covered = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(heights)).toArray();
    NumberAxis height = scale.axis(vertical.label(), covered);
    height.setLowerBound(base);

    CategoryAxis categories = new CategoryAxis(category);
    categories.setLabelFont(Typeface.TEXT);
    categories.setTickLabelFont(names.size() > 12 ? Typeface.SMALL : Typeface.TEXT);
    categories.setMaximumCategoryLabelWidthRatio(2);
    categories.setLowerMargin(0.01);
    categories.setUpperMargin(0.01);

    BarRenderer renderer = new BarRenderer();
    renderer.setBase(base);
    renderer.setBarPainter(new StandardBarPainter());
    renderer.setShadowVisible(false);
    renderer.setMaximumBarWidth(0.15);
    renderer.setSeriesPaint(0, Canvas.COLOURS.get(0));
    CategoryPlot plot = new CategoryPlot(data, categories, height, renderer);
    plot.setRangeGridlinePaint(Canvas.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    return Canvas.svg(title, plot, false, false);
  }
}
