package org.ojanewton.internal.operator;

import org.ojanewton.algebra.SymmetricOperator;

/**
 * An operator whose product is a pass over remote data, and so costs about the same for a wide block as for a narrow
 * one. The solver then spends as few products as it can.
 */
public interface PassOperator extends SymmetricOperator {

  /** Returns the width of block to use when p eigenpairs are wanted. */
  int width(int p);
}
