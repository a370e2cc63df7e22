package org.ojanewton.internal.plot;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;
import java.text.AttributedCharacterIterator.Attribute;
import java.util.Map;

/**
 * A sans-serif font that estimates its own measurements. The viewer of an SVG draws the glyphs, so layout needs only
 * their rough size; asking the JDK for it fails on a server with no fonts, and gives other bytes on every machine.
 */
final class Typeface extends Font {
  static final Typeface TEXT = new Typeface(PLAIN, 13);
  static final Typeface LABEL = new Typeface(BOLD, 11);
  static final Typeface SMALL = new Typeface(PLAIN, 10);
  static final Typeface TITLE = new Typeface(BOLD, 15);

  private static final long serialVersionUID = 1;
  private static final float ASCENT = 0.9f;
  private static final float DESCENT = 0.25f;
  /** From here on lie the scripts of East Asia and the emoji, whose characters are as wide as they are high. */
  private static final int FIRST_SQUARE = 0x2E80;

  private Typeface(int style, int size) {
    // JFreeChart keeps its default font when given an equal one, so the name must differ from "SansSerif".
    super("Arial", style, size);
  }

  @Override
  public String getFamily() {
    return name;
  }

  /** Batik derives a font only to read its family, which an ordinary font would look up among the installed ones. */
  @Override
  public Font deriveFont(Map<? extends Attribute, ?> attributes) {
    return this;
  }

  @Override
  public Rectangle2D getStringBounds(String text, FontRenderContext context) {
    return new Rectangle2D.Float(0, -ASCENT * size, width(text), (ASCENT + DESCENT) * size);
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new Line(text.length(), size);
  }

  FontMetrics metrics() {
    return new Metrics(this);
  }

  float width(String text) {
    double ems = text.codePoints().mapToDouble(Typeface::ems).sum();
    return (float) (ems * size * (isBold() ? 1.08 : 1));
  }

  private static double ems(int character) {
    if (" .,:;'|!/[]Iijlft()-r".indexOf(character) >= 0) {
      return 0.29;
    }
    if (character >= FIRST_SQUARE) {
      return 1;
    }
    if ("mwMW%@…".indexOf(character) >= 0) {
      return 0.87;
    }
    return Character.isUpperCase(character) ? 0.68 : 0.55;
  }

  /** The same estimates, rounded to pixels. */
  private static final class Metrics extends FontMetrics {
    private static final long serialVersionUID = 1;

    Metrics(Typeface face) {
      super(face);
    }

    @Override
    public int getAscent() {
      return Math.round(ASCENT * font.getSize());
    }

    @Override
    public int getDescent() {
      return Math.round(DESCENT * font.getSize());
    }

    @Override
    public int stringWidth(String text) {
      return Math.round(((Typeface) font).width(text));
    }
  }

  /** One line of undecorated text. */
  private static final class Line extends LineMetrics {
    private final int length;
    private final float size;

    Line(int length, float size) {
      this.length = length;
      this.size = size;
    }

    @Override
    public int getNumChars() {
      return length;
    }

    @Override
    public float getAscent() {
      return ASCENT * size;
    }

    @Override
    public float getDescent() {
      return DESCENT * size;
    }

    @Override
    public float getLeading() {
      return 0;
    }

    @Override
    public float getHeight() {
      return getAscent() + getDescent();
    }

    @Override
    public int getBaselineIndex() {
      return ROMAN_BASELINE;
    }

    @Override
    public float[] getBaselineOffsets() {
      return new float[3];
    }

    @Override
    public float getStrikethroughOffset() {
      return 0;
    }

    @Override
    public float getStrikethroughThickness() {
      return 0;
    }

    @Override
    public float getUnderlineOffset() {
      return 0;
    }

    @Override
    public float getUnderlineThickness() {
      return 0;
    }
  }
}
