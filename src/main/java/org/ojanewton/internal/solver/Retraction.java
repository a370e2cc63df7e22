package org.ojanewton.internal.solver;

import org.ojanewton.internal.kernel.Block;

/**
 * The plain update X + K of Newton's method, followed by a change to the Ritz basis of its span. Inside the spectrum
 * this is safer than a larger search space, whose Ritz values can fall anywhere and mix with the wanted ones.
 */
final class Retraction implements Search {
  private final Problem problem;
  private final RitzBlock ritz;
  private final SearchSpace space;
  private final int count;

  /** Takes over a block, and starts from the span of its first {@code count} columns. */
  Retraction(Problem problem, SearchSpace space, RitzBlock ritz, Block<double[]> start, int count) {
    this.problem = problem;
    this.space = space;
    this.ritz = ritz;
    this.count = count;
    moveTo(start);
  }

  @Override
  public void add(Block<double[]> directions) {
    step(directions);
  }

  @Override
  public void step(Block<double[]> change) {
    moveTo(ritz.addedTo(change));
  }

  @Override
  public void renew() {
    // Every iterate comes from a new product.
  }

  private void moveTo(Block<double[]> block) {
    space.clear();
    space.append(Starts.orthonormal(problem, block, count));
    Eigenpairs pairs = Eigenpairs.of(space.projected(count));
    ritz.extract(space, pairs.columns(Small.ascending(pairs.values), 0, count));
  }
}
