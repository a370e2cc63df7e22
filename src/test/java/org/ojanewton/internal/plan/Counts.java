package org.ojanewton.internal.plan;

import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.problem.Selection;

/** Facts that a test sets by hand. It begins as the low end of a planar mesh, with ten pairs wanted. */
final class Counts implements Facts {
  int order = 100_000;
  int count = 10;
  int given;
  Selection.Kind kind = Selection.Kind.LOWEST;
  Form matrix = Form.SPARSE;
  Form mass = Form.ABSENT;
  long entries = 500_000;
  int freeWidth = 2;
  boolean even = true;
  boolean top;
  boolean crowded = true;
  boolean uniform = true;
  boolean stiffPart;
  boolean smallWorld;
  boolean preconditioner;
  boolean mayBeCopied;
  boolean oldFactor;
  boolean endedWithABlock;
  boolean packed;
  boolean tracked;
  double pastGap = Double.NaN;
  int followedGuards;
  double diagonalSpread = 1;
  PassOperator.Cost passCost = new PassOperator.Cost(0, 0.01);
  Fill fill = new Fill(3_000_000, 4e8, 600);

  /** Makes it a graph that no small cut divides. */
  Counts expander() {
    smallWorld = true;
    entries = 11L * order;
    fill = new Fill((long) order * order / 8, Math.pow(order, 3) / 24, 6);
    return this;
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int given() {
    return given;
  }

  @Override
  public boolean hasDoubtfulStart() {
    return given > 0;
  }

  @Override
  public boolean hasStiffPart() {
    return stiffPart;
  }

  @Override
  public Selection.Kind kind() {
    return kind;
  }

  @Override
  public Form matrix() {
    return matrix;
  }

  @Override
  public Form mass() {
    return mass;
  }

  @Override
  public long entries() {
    return entries;
  }

  @Override
  public int freeWidth() {
    return freeWidth;
  }

  @Override
  public double passSeconds(int width) {
    return passCost.seconds(width);
  }

  @Override
  public boolean isEven() {
    return even;
  }

  @Override
  public boolean isTop() {
    return top;
  }

  @Override
  public boolean isCrowded() {
    return crowded && matrix.isStored();
  }

  @Override
  public boolean isUniform() {
    return uniform && matrix.isStored();
  }

  @Override
  public boolean isSmallWorld() {
    return smallWorld && matrix == Form.SPARSE;
  }

  @Override
  public boolean mayBeCopied() {
    return mayBeCopied;
  }

  @Override
  public boolean hasPreconditioner() {
    return preconditioner;
  }

  @Override
  public boolean hasOrdering() {
    return oldFactor;
  }

  @Override
  public boolean endedWithABlock() {
    return endedWithABlock;
  }

  @Override
  public boolean isPacked() {
    return packed;
  }

  @Override
  public boolean isTracked() {
    return tracked;
  }

  @Override
  public double pastGap() {
    return pastGap;
  }

  @Override
  public int leading() {
    return count + followedGuards;
  }

  @Override
  public boolean hasOldFactor() {
    return oldFactor;
  }

  @Override
  public double diagonalSpread() {
    return diagonalSpread;
  }

  @Override
  public Fill fill() {
    return fill;
  }

  @Override
  public Fill massFill() {
    return fill;
  }

  @Override
  public long room() {
    return 200_000_000;
  }
}
