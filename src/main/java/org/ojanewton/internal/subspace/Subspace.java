package org.ojanewton.internal.subspace;

import org.ojanewton.internal.kernel.Block;

/** A rule that turns a block of directions into the next iterate, which it writes to a {@link RitzBlock}. */
public interface Subspace {

  /** Takes over a block of directions and moves the iterate, at the cost of one product. */
  void add(Block<double[]> directions);

  /** Takes over a K that met its goals and returns true, if it can be the {@link LastStep}. */
  boolean addLast(Block<double[]> change);

  /** Recomputes the iterate from a new product, unless it came from one. */
  void renew();
}
