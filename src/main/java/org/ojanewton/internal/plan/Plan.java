package org.ojanewton.internal.plan;

/**
 * How one attempt at a problem goes.
 *
 * @param width the vectors that each step of the search multiplies
 * @param single whether corrections, or the first factor, are computed in single precision
 * @param dearProducts whether a product costs more than the upkeep of a large search space
 * @param seen what an earlier attempt saw of the low end, from which a shift is chosen
 */
public record Plan(Search search, Transform transform, Preconditioning preconditioning, int width, boolean single,
    boolean dearProducts, Start start, Limits limits, Setback seen) {

  /** Makes a plan that guards the start. */
  Plan(Search search, Transform transform, Preconditioning preconditioning, int width, boolean single,
      boolean dearProducts, Limits limits, Setback seen) {
    this(search, transform, preconditioning, width, single, dearProducts, Start.GUARDED, limits, seen);
  }

  /** The ways to find a block in the right basin. */
  public enum Search {
    /** The caller's start is the block. */
    NONE("the start"),
    /** The start, if a probe of its complement finds nothing better. */
    SCREENED("the screened start"),
    /** The start, after inverse iteration at each of its Ritz values. */
    INVERSE_ITERATION("inverse iteration"),
    /** A decomposition of the whole matrix. */
    DIRECT("direct"),
    /** Block Lanczos with thick restarts and locking. */
    LANCZOS("Lanczos"),
    /** Bisection on the inertia, and Lanczos in each slice. */
    SLICING("spectrum slicing"),
    /** Subspace iteration with a Chebyshev filter. */
    FILTER("Chebyshev filter"),
    /** Steps along the preconditioned residuals. */
    LOBPCG("LOBPCG"),
    /** Steps along rough shifted solves, ranked by the folded spectrum. */
    FOLDED("folded spectrum");

    private final String label;

    Search(String label) {
      this.label = label;
    }
  }

  /** What the search multiplies by. */
  public enum Transform {
    /** A. */
    NONE(""),
    /** M⁻¹A. */
    MASS_INVERSE(" with a factor of M"),
    /** (A − σM)⁻¹M. */
    SHIFT_INVERT(" with shift-and-invert");

    private final String label;

    Transform(String label) {
      this.label = label;
    }
  }

  /** What stands in for the inverse of A − σM. */
  public enum Preconditioning {
    NONE, CALLERS, DIAGONAL, FACTOR, OLD_FACTOR
  }

  /** How a caller's start is kept from hiding an eigenvalue. */
  public enum Start {
    /** The search sees to that, with random vectors. */
    GUARDED,
    /** The search trusts it, and the complement of the result is probed. */
    PROBED,
    /** It is not used. */
    SET_ASIDE
  }

  /**
   * The sizes at which an attempt restarts, hands over or gives up.
   *
   * @param basis the most vectors in the search space
   * @param handover Lanczos leaves this factor of the residuals to Newton's method
   * @param trial the products after which its pace is judged
   * @param patience the products that the next plan is worth; an attempt that expects to need more is given up
   */
  public record Limits(int basis, double handover, int trial, double patience) {
    /** Returns limits with room and time for this many pairs at this width, which may be far more than were planned. */
    public Limits forPairs(int count, int width) {
      int steps = Math.max(trial, 2 * count / width);
      return new Limits(Math.max(basis, 2 * count), handover, steps, patience * steps / trial);
    }
  }

  /** Whether Newton's method gets pairs of Lanczos on A or M⁻¹A that may still hide a neighbour. */
  public boolean handsOverEarly() {
    return limits.handover > 1 && transform != Transform.SHIFT_INVERT;
  }

  /** Returns the same plan without the start. */
  Plan afresh() {
    return new Plan(search, transform, preconditioning, width, single, dearProducts, Start.SET_ASIDE, limits, seen);
  }

  /** Returns the same plan, to be given up at about this many vectors. */
  Plan within(int vectors) {
    int products = vectors / width;
    Limits tighter = new Limits(limits.basis, limits.handover, Math.min(limits.trial, products),
        Math.min(limits.patience, products));
    return new Plan(search, transform, preconditioning, width, single, dearProducts, start, tighter, seen);
  }

  /** Returns the plan in one line. */
  @Override
  public String toString() {
    if (search == Search.DIRECT) {
      return search.label;
    }
    return search.label + transform.label + ", width " + width + (single ? ", single precision" : "")
        + switch (preconditioning) {
          case NONE -> "";
          case CALLERS -> ", the caller's preconditioner";
          case DIAGONAL -> ", diagonal preconditioner";
          case FACTOR -> transform == Transform.SHIFT_INVERT ? "" : ", a factor as preconditioner";
          case OLD_FACTOR -> ", the old factor as preconditioner";
        } + (start == Start.SET_ASIDE ? ", without the start" : "");
  }
}
