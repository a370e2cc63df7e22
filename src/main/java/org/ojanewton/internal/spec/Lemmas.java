package org.ojanewton.internal.spec;

/** The propositions, each with its proof from the axioms: see {@code Lemmas.jml}. */
public class Lemmas extends Paper {
  Lemmas() {}
}
