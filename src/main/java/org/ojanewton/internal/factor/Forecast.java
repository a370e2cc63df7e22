package org.ojanewton.internal.factor;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * What a factor would cost, guessed without ordering, in at most three passes over the pattern.
 *
 * <p>The levels of a breadth-first search from a far vertex show how wide a cut through a region of each volume is,
 * and nested dissection pays a square and a cube of each cut. A level counts only as wide as its pieces that deeper
 * vertices join, so a tree is narrow. Shortcuts widen the levels more than the cuts: a mesh with random long edges
 * is overrated.
 */
public final class Forecast {
  /** Entries and operations for each cut, in units of its square and its cube, fitted on meshes. */
  private static final double ENTRIES_PER_SQUARE = 2.2;
  private static final double FLOPS_PER_CUBE = 4.4;
  private static final double THICKENING = 1.9;
  /** The length of a row of the factor in widths of its level, if the levels are eliminated in turn. */
  private static final double BAND = 1.3;
  /**
   * A search whose queue grows to half the graph within so few levels has met an expander, unless it is in a tree. That
   * length is kept within these limits.
   */
  private static final int LEAST_EXPLOSION = 1 << 11;
  private static final int MOST_EXPLOSION = 1 << 14;
  private static final int FEW_LEVELS = 10;
  private static final int UNSEEN = -1;
  private static final int HUB = -2;

  private final double entries;
  private final double flops;
  private final int depth;

  private Forecast(double entries, double flops, int depth) {
    this.entries = entries;
    this.flops = flops;
    this.depth = depth;
  }

  /** Returns the forecast for the pencil of A and M, which must store both triangles. It is exact if one is dense. */
  public static Forecast of(DMatrix a, @Nullable DMatrix m) {
    double n = a.getNumRows();
    Forecast dense = new Forecast(n * (n + 1) / 2, n * (n + 1) * (2 * n + 1) / 6, 1);
    if (!(a instanceof DMatrixSparseCSC sparse) || m instanceof DMatrixRMaj) {
      return dense;
    }
    Survey survey = new Survey(m instanceof DMatrixSparseCSC mass
        ? new DMatrixSparseCSC[] {sparse, mass} : new DMatrixSparseCSC[] {sparse});
    double entries = Math.max(survey.entries, (sparse.nz_length + n) / 2);
    return new Forecast(Math.min(dense.entries, entries),
        Math.min(dense.flops, Math.max(survey.flops, entries * entries / Math.max(1, n))), survey.deepest);
  }

  /** Returns the predicted entries of one factor. */
  public long entries() {
    return (long) entries;
  }

  /** Returns the predicted floating-point operations of one factorisation. */
  public double flops() {
    return flops;
  }

  /** Returns the most breadth-first levels of any component, hubs aside: about the diameter of the graph. */
  public int depth() {
    return depth;
  }

  private static final class Survey {
    private final DMatrixSparseCSC[] parts;
    private final int[] level;
    private final int[] queue;
    private final int[] link;
    private final int[] members;
    private double entries;
    private double flops;
    private int deepest = 1;
    private final boolean mayExplode;
    private final int explosion;
    private boolean exploded;
    /** Of the current component: its arcs, and those of them that stay within a level. */
    private long arcs;
    private long arcsWithin;

    Survey(DMatrixSparseCSC[] parts) {
      int n = parts[0].numCols;
      this.parts = parts;
      level = new int[n];
      queue = new int[n];
      link = new int[n];
      members = new int[n];
      mayExplode = parts[0].nz_length > 7L * n;
      explosion = Math.max(LEAST_EXPLOSION, Math.min(MOST_EXPLOSION, n / 2));
      byte[] marks = Hubs.mark(parts[0].col_idx, n);
      double hubs = 0;
      for (int v = 0; v < n; v++) {
        level[v] = marks[v] == 0 ? UNSEEN : HUB;
        hubs += marks[v] == 0 ? 0 : 1;
      }
      for (int v = 0; v < n; v++) {
        if (level[v] == UNSEEN) {
          Interrupts.check();
          int size = search(v, mayExplode);
          if (exploded) {
            // About a fifth of such a graph ends in one dense block.
            double block = Math.max(explosion, n / 5.0);
            entries += block * block;
            flops += block * block * block / 2;
            deepest = Math.max(deepest, 2 * level[queue[size - 1]]);
            break;
          }
          for (int at = 0; at < size; at++) {
            level[queue[at]] = UNSEEN;
          }
          charge(search(queue[size - 1], false));
          if (level[v] == UNSEEN) {
            // An entry that is stored on one side only led there, and not back.
            charge(search(v, false));
          }
        }
      }
      entries += hubs * hubs / 2;
      flops += hubs * hubs * hubs / 3;
    }

    private int search(int root, boolean mayStop) {
      int size = 0;
      queue[size++] = root;
      level[root] = 0;
      for (int head = 0; head < size; head++) {
        int v = queue[head];
        if (mayStop && size - head > explosion && level[v] < FEW_LEVELS) {
          exploded = true;
          break;
        }
        for (DMatrixSparseCSC part : parts) {
          int[] rows = part.nz_rows;
          for (int at = part.col_idx[v], end = part.col_idx[v + 1]; at < end; at++) {
            if (level[rows[at]] == UNSEEN) {
              level[rows[at]] = level[v] + 1;
              queue[size++] = rows[at];
            }
          }
        }
      }
      return size;
    }

    /** Adds the cost of the component in the queue: for each volume, that of cutting all regions of that volume. */
    private void charge(int size) {
      int depth = level[queue[size - 1]] + 1;
      deepest = Math.max(deepest, depth);
      double[] widths = new double[depth];
      double band = 0;
      double bandFlops = 0;
      arcs = 1;
      arcsWithin = 0;
      for (int to = size; to > 0; ) {
        int from = to - 1;
        while (from > 0 && level[queue[from - 1]] == level[queue[to - 1]]) {
          from--;
        }
        double width = pieceWidth(from, to);
        widths[level[queue[from]]] = width;
        band += (to - from) * BAND * width;
        bandFlops += (to - from) * BAND * width * BAND * width;
        to = from;
      }
      double[] sums = widths.clone();
      for (int l = 1; l < depth; l++) {
        sums[l] += sums[l - 1];
      }
      // Where arcs run within the levels, these are thicker than the best cuts.
      double thickness = 1 + THICKENING * arcsWithin / arcs;
      double squares = 0;
      double cubes = 0;
      for (int volume = size; volume > 2; volume /= 2) {
        int middle = level[queue[volume / 2]];
        int last = level[queue[volume - 1]];
        // Round levels are wider than a flat cut in the middle, and narrower on average.
        double cut = Math.min(volume / 2.0, Math.sqrt(widths[middle] * sums[last] / (last + 1))) / thickness;
        squares += cut * cut * size / volume;
        cubes += cut * cut * cut * size / volume;
      }
      entries += size + Math.min(band, ENTRIES_PER_SQUARE * squares);
      flops += size + Math.min(bandFlops, FLOPS_PER_CUBE * cubes);
    }

    /** Returns the size of the piece of a level that its average vertex is in. Deeper levels must have come first. */
    private double pieceWidth(int from, int to) {
      for (int k = from; k < to; k++) {
        link[queue[k]] = queue[k];
      }
      for (int k = from; k < to; k++) {
        for (DMatrixSparseCSC part : parts) {
          join(queue[k], part);
        }
      }
      double squares = 0;
      for (int k = from; k < to; k++) {
        squares += 2.0 * members[find(queue[k])]++ + 1;
      }
      return squares / (to - from);
    }

    /** Joins a vertex to its neighbours in its own level and the next. The root of a piece is in its highest level. */
    private void join(int v, DMatrixSparseCSC part) {
      int own = find(v);
      arcs += part.col_idx[v + 1] - part.col_idx[v];
      for (int at = part.col_idx[v], end = part.col_idx[v + 1]; at < end; at++) {
        int w = part.nz_rows[at];
        arcsWithin += level[w] == level[v] && w != v ? 1 : 0;
        if (level[w] >= level[v] && link[w] != own) {
          int other = find(w);
          if (level[other] == level[v]) {
            link[own] = other;
            own = other;
          } else {
            link[other] = own;
          }
        }
      }
    }

    private int find(int vertex) {
      int v = vertex;
      while (link[v] != v) {
        link[v] = link[link[v]];
        v = link[v];
      }
      return v;
    }
  }
}
