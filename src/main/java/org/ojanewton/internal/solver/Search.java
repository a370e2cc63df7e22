package org.ojanewton.internal.solver;

import org.ojanewton.internal.kernel.Block;

/** A rule that turns a block of directions into the next iterate, which it writes to a {@link RitzBlock}. */
interface Search {

  /** Takes over a block of directions and moves the iterate, at the cost of one product. */
  void add(Block<double[]> directions);

  /** Takes over a block K and moves the iterate to X + K alone, which spares the upkeep of a search space. */
  void step(Block<double[]> change);

  /** Recomputes the iterate from a new product, unless it came from one. */
  void renew();
}
