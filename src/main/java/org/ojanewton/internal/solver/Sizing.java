package org.ojanewton.internal.solver;

import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.operator.StoredMatrix;

/** The width of the blocks and the size of the search space. */
final class Sizing {
  /** From this order blocks leave the cache, and updating them costs more than a sparse product. */
  static final int LARGE_ORDER = 20_000;

  private static final int LEAST_GUARDS = 3;
  private static final int LEAST_BLOCKS = 3;
  private static final int MOST_BLOCKS = 6;
  /** Beyond this order, the eigenproblem of the search space costs more than a larger space saves. */
  private static final int LARGEST_PROJECTION = 192;
  private static final int LONG_ROW = 768;

  private Sizing() {}

  /** Returns the width of a block that holds this many columns and their guards. */
  static int width(Settings settings, int columns) {
    int least = columns + Math.max(LEAST_GUARDS, columns / 4);
    if (settings.matrix() instanceof PassOperator pass) {
      least = Math.max(least, pass.width(columns));
    }
    return padded(settings, least);
  }

  /** Rounds a width up to whole vectors of the narrowest precision that may be used. */
  static int padded(Settings settings, int least) {
    boolean singles = settings.matrix() instanceof StoredMatrix && settings.mass() == null
        && !Engine.isSmall(settings.matrix().size());
    return singles ? Engine.PLAIN.floats().padded(least) : Engine.PLAIN.doubles().padded(least);
  }

  /** Whether the search space would be so much of the whole that a full decomposition is the better way. */
  static boolean direct(int order, int width) {
    return order < (LEAST_BLOCKS + 1L) * width;
  }

  /** Whether a product costs more than the upkeep of a large search space. An operator is assumed to. */
  static boolean productsDominate(Problem problem) {
    return problem.stored == null || problem.stored.stored() > 8L * problem.order * problem.width;
  }

  /** Whether a product costs more than the upkeep of a block of directions for each column. */
  static boolean productsDominateByFar(Problem problem) {
    return problem.stored != null && problem.stored.stored() >= (long) LONG_ROW * problem.order;
  }

  /** A factor may take a quarter of the heap, since the old one lives on while a new shift is tried. */
  static boolean fitsInMemory(Pencil pencil) {
    return pencil.entries() < Runtime.getRuntime().maxMemory() / 4 / Pencil.BYTES_PER_ENTRY;
  }

  /** Returns the most blocks in the search space. */
  static int blocks(Problem problem, boolean interior) {
    int affordable = LEAST_BLOCKS;
    if (problem.settings.matrix() instanceof PassOperator) {
      affordable = MOST_BLOCKS;
    } else if (interior) {
      affordable = LEAST_BLOCKS + 1;
    } else if (problem.stored != null && productsDominate(problem)) {
      affordable = Math.min(MOST_BLOCKS, LARGEST_PROJECTION / problem.width);
    }
    return Math.max(LEAST_BLOCKS, Math.min(affordable, problem.order / problem.width - 1));
  }
}
