package org.ojanewton.internal.spec;

/** The test that an eigenpair must pass: see {@code Pairs.jml}. */
public class Pairs extends Paper {
  Pairs() {}
}
