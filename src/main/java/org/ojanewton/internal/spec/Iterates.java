package org.ojanewton.internal.spec;

/** What a run of Newton steps or of the flow reaches: see {@code Iterates.jml}. */
public class Iterates extends Paper {
  Iterates() {}
}
