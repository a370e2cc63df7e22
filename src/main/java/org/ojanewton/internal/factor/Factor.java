package org.ojanewton.internal.factor;

/** A factorised symmetric matrix H. It is immutable, so threads may share it. */
public interface Factor {
  /** Overwrites a row-major n x width block B with H⁻¹B, all columns in one sweep. */
  void solve(double[] block, int width);
}
