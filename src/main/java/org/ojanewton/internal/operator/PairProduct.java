package org.ojanewton.internal.operator;

/** Multiplication of two vectors by a fixed matrix, which takes little longer than one. */
@FunctionalInterface
interface PairProduct {

  /** Sets y0 and y1 to the matrix times x0 and x1. If those are one array, only y0 need be set. */
  void apply(double[] x0, double[] x1, double[] y0, double[] y1);
}
