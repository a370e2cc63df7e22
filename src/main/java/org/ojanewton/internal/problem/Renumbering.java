package org.ojanewton.internal.problem;

import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Locality;
import org.ojanewton.internal.factor.SmallWorld;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.Rearrangement;
import org.ojanewton.internal.operator.SparseMatrix;

/**
 * A copy of a sparse pencil in which neighbours have near numbers. The graph of a point cloud, a road map or an
 * unstructured mesh often comes in no order, and every pass over it would then wait for memory at each entry.
 */
final class Renumbering {
  /** Below this order the vectors stay in the cache anyway. */
  private static final int LEAST_ORDER = 30_000;
  /** With longer rows, the copy and its map would take more memory than four blocks. */
  private static final long LONGEST_ROW = 32;
  /** The copy may take one part in this many of the room for a factor. */
  private static final int SHARE = 4;

  private final Map<Long, Rearrangement> byPattern = new HashMap<>();
  private boolean decided;
  /** The caller's row for each of the copy's, or none if no copy pays. */
  private int[] rows = {};
  private @Nullable Ordering ordering;
  private @Nullable SparseMatrix matrix;
  private @Nullable SparseMatrix mass;

  /** Returns the same numbering for changed matrices, so that their ordering and their factor serve again. */
  synchronized Renumbering successor() {
    Renumbering next = new Renumbering();
    next.byPattern.putAll(byPattern);
    next.decided = decided;
    next.rows = rows;
    next.ordering = ordering == null ? null : ordering.successor();
    return next;
  }

  /** Returns the query on the copy, or nothing if there is none. The matrices must be the same at each call. */
  synchronized @Nullable Query of(Query query) {
    Setup setup = query.setup();
    SparseMatrix m = setup.mass() instanceof SparseMatrix sparse ? sparse : null;
    if (!(setup.matrix() instanceof SparseMatrix a) || (m == null && setup.mass() != null)
        || setup.preconditioner() != null) {
      return null;
    }
    if (!decided && pays(a, a.stored() + (m == null ? 0 : m.stored()))) {
      rows = Locality.order(a.entries());
      ordering = new Ordering();
    }
    decided = true;
    if (ordering == null) {
      return null;
    }
    if (matrix == null) {
      byPattern.keySet().removeIf(pattern -> pattern != a.pattern() && (m == null || pattern != m.pattern()));
      mass = m == null ? null : renumbered(m, setup.workers());
      matrix = renumbered(a, setup.workers());
    }
    return query.from(query.start() == null ? null : renumbered(query.start(), setup.workers())).on(
        new Setup(matrix, mass, null, setup.tolerance(), setup.seed(), setup.workers(), ordering, setup.past()));
  }

  /** Returns the caller's row for each of the copy's. */
  synchronized int[] rows() {
    return rows;
  }

  /** No numbering keeps the neighbours in a network together. */
  private static boolean pays(SparseMatrix a, long entries) {
    return a.size() >= LEAST_ORDER && entries <= Math.min(LONGEST_ROW * a.size(), Eigenproblem.room() / SHARE)
        && a.isScattered() && !SmallWorld.holds(a.entries());
  }

  private SparseMatrix renumbered(SparseMatrix a, Workers workers) {
    return a.renumbered(byPattern.computeIfAbsent(a.pattern(), unseen -> new Rearrangement(a, rows, workers)), workers);
  }

  private DMatrixRMaj renumbered(DMatrixRMaj block, Workers workers) {
    DMatrixRMaj copy = block.createLike();
    int width = block.numCols;
    int[] order = rows;
    new Slices(order.length, 1, workers).forEach(width, (slice, from, to) -> {
      for (int i = from; i < to; i++) {
        System.arraycopy(block.data, order[i] * width, copy.data, i * width, width);
      }
    });
    return copy;
  }
}
