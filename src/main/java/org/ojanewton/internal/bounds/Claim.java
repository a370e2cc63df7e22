package org.ojanewton.internal.bounds;

/** Where in the spectrum a basis is said to lie. */
public enum Claim {
  LARGEST("the largest"),
  SMALLEST("the smallest"),
  /** Anywhere, with no eigenvalue left out between its own. */
  CONTIGUOUS("a separate part of the spectrum"),
  /** At the smallest positive eigenvalues, of a definite A and any M. */
  BUCKLING("the smallest positive");

  /** What completes "not proved to be". */
  final String phrase;

  Claim(String phrase) {
    this.phrase = phrase;
  }
}
