package org.ojanewton.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Draws arrows, and labels where they cover no other label and no point. A label with no such place is left out. */
@SuppressWarnings("serial") // Never serialised.
final class Overlay extends AbstractXYAnnotation {
  private static final Color INK = new Color(0x333333);
  private static final Color ARROW = new Color(0x8B1A1A);
  private static final Color LEADER = new Color(0xAAAAAA);
  private static final int DIRECTIONS = 12;
  /** Pixels from a point to its label. Past the first, a line joins them. */
  private static final int[] REACHES = {4, 12, 22, 34, 48};
  private static final int MARKER = 3;
  private static final int HEAD = 7;

  private final List<Mark> marks = new ArrayList<>();

  private record Mark(double x, double y, String label, boolean arrow) {}

  /** Adds a point, which labels keep clear of. Its own label may be empty. */
  void point(double x, double y, String label) {
    marks.add(new Mark(x, y, label, false));
  }

  /** Adds an arrow from the origin. Its label is placed before those of points. */
  void arrow(double x, double y, String label) {
    marks.add((int) marks.stream().filter(Mark::arrow).count(), new Mark(x, y, label, true));
  }

  boolean drawsNothing() {
    return marks.stream().allMatch(mark -> mark.label().isEmpty() && !mark.arrow());
  }

  @Override
  public void draw(Graphics2D canvas, XYPlot plot, Rectangle2D area, ValueAxis across, ValueAxis up, int renderer,
      @Nullable PlotRenderingInfo info) {
    List<Point2D> places = new ArrayList<>();
    for (Mark mark : marks) {
      places.add(new Point2D.Double(across.valueToJava2D(mark.x(), area, plot.getDomainAxisEdge()),
          up.valueToJava2D(mark.y(), area, plot.getRangeAxisEdge())));
    }
    Point2D origin = new Point2D.Double(across.valueToJava2D(0, area, plot.getDomainAxisEdge()),
        up.valueToJava2D(0, area, plot.getRangeAxisEdge()));
    List<Rectangle2D> points = places.stream().<Rectangle2D>map(
        at -> new Rectangle2D.Double(at.getX() - MARKER, at.getY() - MARKER, 2 * MARKER, 2 * MARKER)).toList();
    List<Line2D> lines = new ArrayList<>();
    canvas.setStroke(new BasicStroke(1.2f));
    canvas.setPaint(ARROW);
    for (int k = 0; k < marks.size() && marks.get(k).arrow(); k++) {
      lines.add(new Line2D.Double(origin, places.get(k)));
      canvas.draw(arrow(origin, places.get(k)));
    }
    List<Rectangle2D> labels = new ArrayList<>();
    for (int k = 0; k < marks.size(); k++) {
      Mark mark = marks.get(k);
      Point2D at = places.get(k);
      if (mark.label().isEmpty()) {
        continue;
      }
      Typeface face = mark.arrow() ? Typeface.LABEL : Typeface.SMALL;
      double heading = mark.arrow() ? angle(origin, at) : -Math.PI / 2;
      List<Rectangle2D> free = boxes(at, heading, face.width(mark.label()) + 4, face.getSize() + 2).stream()
          .filter(box -> area.contains(box) && labels.stream().noneMatch(box::intersects)).toList();
      // In a dense cloud, the name of a column matters more than the points under it.
      free.stream().filter(box -> points.stream().noneMatch(box::intersects)
              && lines.stream().noneMatch(box::intersectsLine)).findFirst()
          .or(() -> free.stream().filter(box -> mark.arrow()).findFirst()).ifPresent(box -> {
            labels.add(box);
            write(canvas, mark, face, at, box, lines);
          });
    }
  }

  private static void write(Graphics2D canvas, Mark mark, Typeface face, Point2D at, Rectangle2D box,
      List<Line2D> lines) {
    Point2D nearest = new Point2D.Double(Math.max(box.getMinX(), Math.min(box.getMaxX(), at.getX())),
        Math.max(box.getMinY(), Math.min(box.getMaxY(), at.getY())));
    if (nearest.distance(at) > REACHES[0] + MARKER) {
      lines.add(new Line2D.Double(at, nearest));
      canvas.setPaint(LEADER);
      canvas.setStroke(new BasicStroke(0.7f));
      canvas.draw(new Line2D.Double(at, nearest));
    }
    canvas.setFont(face);
    canvas.setPaint(mark.arrow() ? ARROW : INK);
    canvas.drawString(mark.label(), (float) box.getX() + 2, (float) box.getMaxY() - 3);
  }

  /** Returns the places for a label, the nearest first, and at each distance those nearest to a heading first. */
  private static List<Rectangle2D> boxes(Point2D at, double heading, double width, double height) {
    List<Rectangle2D> boxes = new ArrayList<>();
    for (int reach : REACHES) {
      for (int k = 0; k < DIRECTIONS; k++) {
        int turns = (k + 1) / 2 * (k % 2 == 0 ? -1 : 1);
        double dx = StrictMath.cos(heading + 2 * Math.PI * turns / DIRECTIONS);
        double dy = StrictMath.sin(heading + 2 * Math.PI * turns / DIRECTIONS);
        double edge = Math.max(Math.abs(dx), Math.abs(dy));
        boxes.add(new Rectangle2D.Double(at.getX() + (reach + width / 2) * dx / edge - width / 2,
            at.getY() + (reach + height / 2) * dy / edge - height / 2, width, height));
      }
    }
    return boxes;
  }

  private static Path2D arrow(Point2D from, Point2D to) {
    Path2D path = new Path2D.Double(new Line2D.Double(from, to));
    double length = Math.min(HEAD, from.distance(to));
    for (double turn : new double[] {-0.4, 0.4}) {
      path.moveTo(to.getX(), to.getY());
      path.lineTo(to.getX() - length * StrictMath.cos(angle(from, to) + turn),
          to.getY() - length * StrictMath.sin(angle(from, to) + turn));
    }
    return path;
  }

  private static double angle(Point2D from, Point2D to) {
    return StrictMath.atan2(to.getY() - from.getY(), to.getX() - from.getX());
  }
}
