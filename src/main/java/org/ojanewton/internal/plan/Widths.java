package org.ojanewton.internal.plan;

import org.ojanewton.internal.problem.Selection;

/** The widths of the blocks and the sizes of the search spaces. */
final class Widths {
  /** From this order vectors leave the cache, and a second one costs nearly as much as the first. */
  static final int LARGE_ORDER = 20_000;

  /** Up to this order a solve is over before the kernels in single precision would be compiled. */
  private static final int SMALL_ORDER = 256;
  /** From this order a dense triangle leaves the cache, and its product is bound by memory. */
  private static final int UNCACHED_DENSE_ORDER = 2400;
  /** Up to this order a basis and a factor with rows of no more than this length stay in the cache. */
  private static final int CACHED_ORDER = 6000;
  private static final long LONG_ROW = 60;
  /** With rows this short, two vectors are no slower than four at any order. */
  private static final long SHORT_ROW = 8;
  private static final int LEAST_GUARDS = 3;
  private static final int LEAST_BLOCKS = 3;
  private static final int MOST_BLOCKS = 6;
  /** Beyond this order, the eigenproblem of a block's search space costs more than a larger space saves. */
  private static final int LARGEST_PROJECTION = 192;
  /** The entries in a cache line. A row of a block has whole lines, since more guards within one cost little. */
  private static final int DOUBLE_LANES = 8;
  private static final int SINGLE_LANES = 16;

  private Widths() {}

  /** Whether corrections can be computed in single precision. */
  static boolean suitsSingles(Facts facts) {
    return facts.matrix().isStored() && !facts.hasMass() && !facts.hasPreconditioner()
        && facts.order() > SMALL_ORDER;
  }

  /** Returns the width of a block that holds the wanted columns, the start and their guards. */
  static int block(Facts facts, boolean single) {
    int columns = Math.max(facts.count() * (facts.kind() == Selection.Kind.NEAREST ? 2 : 1), facts.given());
    int least = columns + Math.max(LEAST_GUARDS, columns / 4);
    return padded(facts.matrix() == Facts.Form.PASSES ? Passes.width(facts, least) : least, single);
  }

  /** The same for the filter. On a packed copy, half a cache line is half the work, which a few guards do not repay. */
  static int filter(Facts facts, boolean single) {
    return block(facts, single && !(facts.isPacked() && block(facts, false) == DOUBLE_LANES));
  }

  static int padded(int columns, boolean single) {
    int lanes = single ? SINGLE_LANES : DOUBLE_LANES;
    return (columns + lanes - 1) / lanes * lanes;
  }

  /** Whether the search space of a block would be so much of the whole that there is no room for it. */
  static boolean fillsTheSpace(Facts facts, int width) {
    return facts.order() < (LEAST_BLOCKS + 1L) * width;
  }

  /** Returns the most vectors in the search space of a block. */
  static int blockBasis(Facts facts, int width) {
    int blocks = LEAST_BLOCKS;
    if (facts.matrix() == Facts.Form.PASSES) {
      blocks = MOST_BLOCKS;
    } else if (facts.kind() == Selection.Kind.NEAREST) {
      blocks = LEAST_BLOCKS + 1;
    } else if (facts.matrix().isStored() && Costs.productsDominate(facts, width)) {
      blocks = Math.min(MOST_BLOCKS, LARGEST_PROJECTION / width);
    }
    return width * Math.max(LEAST_BLOCKS, Math.min(blocks, facts.order() / width - 1));
  }

  /**
   * Returns the width of Lanczos on A. One vector needs the fewest products, but sees no second copy of an eigenvalue,
   * so it serves only for one pair. A dense product takes sixteen vectors in the time of four, but a wider block needs
   * more of them.
   */
  static int lanczos(Facts facts) {
    int p = facts.count();
    if (facts.matrix() == Facts.Form.PASSES) {
      return Passes.width(facts, Math.min(p, 2));
    }
    if (facts.matrix() == Facts.Form.DENSE) {
      boolean cached = facts.order() < UNCACHED_DENSE_ORDER;
      return p <= 20 ? (cached ? 2 : facts.freeWidth()) : p > 120 ? 16 : cached ? facts.freeWidth() : 8;
    }
    return p == 1 && (!facts.matrix().isStored() || facts.order() >= LARGE_ORDER) ? 1 : p <= 50 ? 2 : p <= 150 ? 4 : 8;
  }

  /**
   * Returns the most vectors of Lanczos on A for p pairs. Where products are dear, a long memory saves some. The sums
   * of a dense product take a part of the room.
   */
  static int lanczosBasis(Facts facts, int p, int width, boolean dear) {
    return dear ? 3 * p + Math.max(60, (facts.matrix().isStored() ? 11 : 12) * width)
        : p + Math.max(6, p) + Math.max(20, 16 * width - 12);
  }

  /**
   * Returns the width of Lanczos on an inverse. It takes about 2.3p + 12w vectors, so a wide block pays only where
   * reading the factor, or a basis that is not in the cache, is most of a step.
   */
  static int inverse(Facts facts) {
    int p = facts.count();
    long perRow = facts.fill().entries() / facts.order();
    boolean cached = facts.order() <= CACHED_ORDER;
    if (p > (cached ? 120 : 60) || (perRow > LONG_ROW && p > 2)) {
      return p > 500 ? 16 : 8;
    }
    return (cached || perRow <= SHORT_ROW) && p <= 60 ? 2 : 4;
  }

  /** Returns the most vectors of Lanczos on an inverse, which then seldom has to restart. */
  static int inverseBasis(Facts facts, int width) {
    return 3 * facts.count() + 14 * Math.max(3, width);
  }
}
