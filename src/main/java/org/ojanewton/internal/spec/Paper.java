package org.ojanewton.internal.spec;

/** The formulas of the paper, by name: see {@code Paper.jml}. */
public class Paper extends Algebra {
  Paper() {}
}
