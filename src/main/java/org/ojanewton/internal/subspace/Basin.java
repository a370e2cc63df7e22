package org.ojanewton.internal.subspace;

import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.problem.Lead;

/**
 * What a search hands to Newton's method: an iterate near the wanted subspace, and what else is known of it.
 *
 * @param accelerated the space that the iterate came from, if the steps should go on searching it
 * @param next the best eigenvalue outside the wanted ones, as far as it was seen; NaN if the iterate's guards show it
 * @param lead what the search showed of a gap, which may serve after a change
 * @param rest the spectrum outside the iterate, if all of that is known to lie above it
 */
public record Basin(RitzBlock ritz, Residuals residuals, @Nullable Accelerated accelerated, Convergence convergence,
    double next, boolean complete, Lead lead, @Nullable Rest rest) {

  /** How the residuals of the iterate are known. */
  public enum Residuals {
    /** From products with A. */
    COMPUTED,
    /** From Lanczos' relation, so that they span only a few directions. */
    NARROW,
    /** Only their norms were estimated. */
    ESTIMATED,
    /** They should pass the test as they are. */
    NEGLIGIBLE
  }

  /** Returns a basin whose first columns are the wanted pairs, if it is {@code complete}. */
  public static Basin of(RitzBlock ritz, Residuals residuals, double next, boolean complete) {
    return new Basin(ritz, residuals, null, Convergence.ofRefinement(ritz), next, complete, Lead.UNKNOWN, null);
  }

  /** Returns the basin of an iterate that was shown to lie below the rest of the spectrum. */
  public static Basin below(Rest rest, RitzBlock ritz, Lead lead) {
    return new Basin(ritz, Residuals.COMPUTED, null, Convergence.ofLead(ritz), Double.NaN, true, lead, rest);
  }

  /** Returns the lead once the iterate has converged. One that lies below the rest takes its guards along. */
  public Lead finalLead() {
    return rest == null || ritz.count == ritz.supply.problem.query.count() ? lead
        : new Lead(ritz.columns(ritz.count), lead.gap(), lead.clearance());
  }

  /** Returns the same basin with a lead. */
  public Basin with(Lead seen) {
    return new Basin(ritz, residuals, accelerated, convergence, next, complete, seen, rest);
  }
}
