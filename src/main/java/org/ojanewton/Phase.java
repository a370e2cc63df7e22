package org.ojanewton;

/** The kind of a step. */
public enum Phase {
  /** The search for the basin of the wanted subspace, or the direct solve of a small problem. */
  START,
  /** The geometric Newton method. */
  NEWTON
}
