package org.ojanewton.internal.operator;

import org.ojanewton.algebra.SymmetricOperator;

/** An operator of the library's own, which may be known to leave the block that it multiplies as it is. */
public interface ReadOnlyOperator extends SymmetricOperator {

  /** Whether that is known, so that the block need not be a copy. */
  default boolean onlyReads() {
    return true;
  }
}
