package org.ojanewton.internal.search;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;

/** No search at all: the caller's start is taken to be in the right basin, at most after {@link Smoothing}. */
record GivenStart(Search.Context context) implements Search {
  @Override
  public Finding run() {
    RitzBlock ritz = iterate(context, Objects.requireNonNull(context.problem().query.start()));
    if (context.plan().preconditioning() == Plan.Preconditioning.FACTOR) {
      Smoothing.apply(ritz);
    }
    return Finding.of(Basin.of(ritz, Basin.Residuals.COMPUTED, Double.NaN, true));
  }

  /** Returns the Ritz pairs of the span of a start. */
  static RitzBlock iterate(Context context, DMatrixRMaj start) {
    Blocks supply = new Blocks(context.problem(), context.plan().width(), context.plan().single());
    RitzBlock ritz = new RitzBlock(supply);
    new Retraction(ritz, start.numCols, context.problem().selection()).moveTo(supply.of(start));
    return ritz;
  }
}
