package org.ojanewton.internal.operator;

import org.ojanewton.internal.kernel.Slices;

/** Multiplication of two vectors by a fixed matrix, which takes little longer than one. */
@FunctionalInterface
interface PairProduct {

  /**
   * Sets y0 and y1 to the matrix times x0 and x1, and runs {@code then} on each part of the rows once it is ready. If
   * x0 and x1 are one array, only y0 need be set.
   */
  void apply(double[] x0, double[] x1, double[] y0, double[] y1, Slices.Task then);
}
