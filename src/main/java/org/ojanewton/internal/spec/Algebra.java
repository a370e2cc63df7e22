package org.ojanewton.internal.spec;

/** The operations on abstract matrices, and their axioms: see {@code Algebra.jml}. */
public class Algebra {
  Algebra() {}
}
