package org.ojanewton.internal.spec;

/** The instances of the axioms that each proof uses: see {@code Lemmas.jml}. */
public class Lemmas extends Paper {
  Lemmas() {}
}
