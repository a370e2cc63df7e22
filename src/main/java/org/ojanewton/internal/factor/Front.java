package org.ojanewton.internal.factor;

import static org.ojanewton.internal.factor.Trapezoid.HEIGHT;
import static org.ojanewton.internal.factor.Trapezoid.TILES;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

import org.ojanewton.internal.kernel.Strips;
import org.ojanewton.internal.kernel.Workers;

/** The dense arithmetic of one supernode: it turns assembled, negated rows into those of {@link Panels}. */
final class Front {
  /** The strips of a panel that are updated together; they stay in the second-level cache. */
  private static final int CHUNK = 24;
  /** Each thread's room for the strips over the diagonal of a panel. */
  private static final ThreadLocal<double[]> SIGNED = ThreadLocal.withInitial(() -> new double[HEIGHT * HEIGHT]);

  private final Panels panels;
  private final int first;
  private final Trapezoid rows;
  private final double[] data;
  private final Strips kernels;
  private final Thread caller;
  /** For each panel, a bit for each row whose pivot is negative. */
  private final long[] negative;
  private boolean refused;

  Front(Panels panels, int s, Trapezoid rows, Strips kernels, Thread caller) {
    this.panels = panels;
    this.first = panels.layout.first[s];
    this.rows = rows;
    this.data = rows.data;
    this.kernels = kernels;
    this.caller = caller;
    this.negative = new long[rows.panels()];
  }

  /** Finishes the rows panel by panel, or returns false at the first pivot that is refused. */
  boolean factorise(Elimination.PivotRule rule, Workers team) {
    for (int p = 0; p < rows.panels(); p++) {
      int panel = p;
      int after = rows.afterDiagonal(panel);
      int chunks = (rows.strips - after + CHUNK - 1) / CHUNK;
      team.run(panel == 0 ? 1 : 1 + chunks, task -> {
        if (task == 0) {
          addProducts(panel, rows, panel, 0, panel * TILES, after);
          refused = !factorDiagonal(panel, rule);
        } else {
          addProducts(panel, rows, panel, 0, after + (task - 1) * CHUNK, Math.min(rows.strips, after + task * CHUNK));
        }
      });
      if (refused) {
        return false;
      }
      team.run(chunks, chunk -> {
        for (int j = after + chunk * CHUNK; j < Math.min(rows.strips, after + (chunk + 1) * CHUNK); j++) {
          int strip = rows.start(panel, j);
          forward(kernels, rows, panel, rows.height(panel), data, strip);
          applySigns(panel, rows.height(panel), data, strip);
        }
      });
    }
    return true;
  }

  /** Adds the share of the finished rows to a panel of the remainder. */
  void update(Trapezoid remainder, int panel) {
    for (int from = panel * TILES; from < remainder.strips; from += CHUNK) {
      addProducts(rows.panels(), remainder, panel, rows.strips - remainder.strips, from,
          Math.min(remainder.strips, from + CHUNK));
    }
  }

  /** Multiplies the first {@code height} rows of C by the inverse of the transposed triangle of a panel. */
  static void forward(Strips kernels, Trapezoid rows, int panel, int height, double[] c, int c0) {
    int strip = rows.start(panel, panel * TILES);
    for (int done = 0; done < height; done += WIDTH, strip += rows.height(panel) * WIDTH) {
      int count = Math.min(WIDTH, height - done);
      if (done > 0) {
        kernels.addTransposed(count, done, rows.data, strip, c, c0, c, c0 + done * kernels.span());
      }
      kernels.forward(count, rows.data, strip + done * WIDTH, c, c0 + done * kernels.span());
    }
  }

  /** Adds UᵀSU of the first panels to strips of a panel of a target that starts at strip {@code shift}. */
  private void addProducts(int sources, Trapezoid target, int panel, int shift, int from, int to) {
    int height = target.height(panel);
    int tiles = Trapezoid.stripsFor(height);
    for (int source = 0; source < sources; source++) {
      Interrupts.check(caller);
      int depth = rows.height(source);
      int step = depth * WIDTH;
      int a0 = rows.start(source, shift + panel * TILES);
      double[] a = data;
      if (negative[source] != 0) {
        a = signed(source, depth, a0, tiles);
        a0 = 0;
      }
      int j = from;
      // Of the strips that the diagonal crosses, only the tiles down to it are wanted.
      for (; j < Math.min(to, target.afterDiagonal(panel) - 1); j += 2) {
        int b0 = rows.start(source, shift + j);
        int c0 = target.start(panel, j);
        int diagonal = j - panel * TILES;
        for (int i = 0; i <= diagonal; i++) {
          kernels.addTransposedTwice(WIDTH, depth, a, a0 + i * step, data, b0, step,
              target.data, c0 + i * WIDTH * WIDTH, height * WIDTH);
        }
        int last = (diagonal + 1) * WIDTH;
        kernels.addTransposed(Math.min(WIDTH, height - last), depth, a, a0 + last * depth, data, b0 + step,
            target.data, c0 + (height + last) * WIDTH);
      }
      kernels.addProduct(height, depth, to - j, a, a0, data, rows.start(source, shift + j),
          target.data, target.start(panel, j));
    }
  }

  /** Returns a copy of consecutive strips of the given height, times S, which the next call overwrites. */
  private double[] signed(int panel, int height, int start, int strips) {
    double[] copy = SIGNED.get();
    System.arraycopy(data, start, copy, 0, strips * height * WIDTH);
    for (int strip = 0; strip < strips; strip++) {
      applySigns(panel, height, copy, strip * height * WIDTH);
    }
    return copy;
  }

  private void applySigns(int panel, int height, double[] strip, int start) {
    for (long bits = negative[panel]; bits != 0 && Long.numberOfTrailingZeros(bits) < height; bits &= bits - 1) {
      int at = start + Long.numberOfTrailingZeros(bits) * WIDTH;
      for (int j = 0; j < WIDTH; j++) {
        strip[at + j] = -strip[at + j];
      }
    }
  }

  private boolean factorDiagonal(int panel, Elimination.PivotRule rule) {
    int height = rows.height(panel);
    for (int done = 0; done < height; done += WIDTH) {
      int strip = rows.start(panel, panel * TILES + done / WIDTH);
      int count = Math.min(WIDTH, height - done);
      if (done > 0) {
        forward(kernels, rows, panel, done, data, strip);
        applySigns(panel, done, data, strip);
        boolean signs = negative[panel] != 0;
        kernels.addTransposed(count, done, signs ? signed(panel, done, strip, 1) : data, signs ? 0 : strip,
            data, strip, data, strip + done * WIDTH);
      }
      for (int i = 0; i < count; i++) {
        if (!eliminateRow(panel, done + i, count, strip + done * WIDTH, rule)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Finishes one row of a tile on the diagonal, and takes it off the later ones. */
  private boolean eliminateRow(int panel, int row, int count, int tile, Elimination.PivotRule rule) {
    int i = row % WIDTH;
    int at = tile + i * WIDTH;
    int k = first + panel * HEIGHT + row;
    double pivot = rule.apply(panels.layout.order[k], -data[at + i]);
    if (pivot == 0 || !Double.isFinite(pivot)) {
      return false;
    }
    double sign = pivot < 0 ? -1 : 1;
    double root = Math.sqrt(Math.abs(pivot));
    double reciprocal = 1 / root;
    panels.roots[k] = sign * root;
    negative[panel] |= pivot < 0 ? 1L << row : 0;
    // Whole rows are the quickest; what this spoils lies on or below the diagonal.
    for (int j = 0; j < WIDTH; j++) {
      data[at + j] = j > i ? data[at + j] * (sign * reciprocal) : 0;
    }
    for (int later = i + 1; later < count; later++) {
      double multiplier = sign * data[at + later];
      for (int j = 0; j < WIDTH; j++) {
        data[tile + later * WIDTH + j] += multiplier * data[at + j];
      }
    }
    data[at + i] = reciprocal;
    return true;
  }
}
