package org.ojanewton.internal.factor;

import static org.ojanewton.internal.factor.Trapezoid.HEIGHT;
import static org.ojanewton.internal.factor.Trapezoid.TILES;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

import java.util.Arrays;
import org.ojanewton.internal.kernel.Strips;
import org.ojanewton.internal.kernel.Workers;

/**
 * Each supernode's part in a solve. The rows of the block that it touches are copied to a front, which holds one
 * group of {@link Strips#span} columns after another, and the factor is read once, in the order of memory.
 */
final class Sweep {
  /** The strips of a panel that a thread takes at a time. */
  private static final int CHUNK = 16;

  /** Some adjacent columns of a row-major block. */
  @SuppressWarnings("ArrayRecordComponent") // a view shares its array on purpose
  record Columns(double[] data, int stride, int from, int count) {}

  private final Panels panels;
  private final Supernodes layout;
  private final Strips kernels;
  private final Workers workers;
  private final int[] slots;
  private final double[] stack;
  private final Columns block;
  private final ReadAhead ahead;
  private final int span;
  private final int groups;
  private final boolean signed;
  private final Thread caller = Thread.currentThread();

  Sweep(Panels panels, Strips kernels, Workers workers, int[] slots, double[] stack, Columns block) {
    this.panels = panels;
    this.layout = panels.layout;
    this.kernels = kernels;
    this.workers = workers;
    this.slots = slots;
    this.stack = stack;
    this.block = block;
    this.ahead = new ReadAhead(panels.stored);
    this.span = kernels.span();
    this.signed = panels.negatives() > 0;
    this.groups = (block.count + span - 1) / span;
  }

  /** Returns about how long a supernode takes in one direction. */
  static double cycles(Supernodes layout, int s) {
    return 1.5 * layout.stored(s) + 30 * layout.width(s) + 6 * layout.tailLength(s) + 200;
  }

  /** Applies the supernode's part of U⁻ᵀ. */
  void up(int s, double[] front) {
    Trapezoid rows = open(s, front, true);
    int group = rows.strips * WIDTH * span;
    for (int g = 0; g < groups; g++) {
      for (int c = layout.child[s]; c >= 0; c = layout.sibling[c]) {
        kernels.addRows(layout.tailLength(c), layout.inParent, layout.tailStart[c], stack, slot(c, g),
            front, g * group);
      }
    }
    for (int p = 0; p < rows.panels(); p++) {
      Interrupts.check(caller);
      int panel = p;
      for (int g = 0; g < groups; g++) {
        Front.forward(kernels, rows, panel, rows.height(panel), front, g * group + panel * HEIGHT * span);
      }
      int after = rows.afterDiagonal(panel);
      if (isShared(rows.height(panel), rows.strips - after)) {
        workers.run((rows.strips - after + CHUNK - 1) / CHUNK, chunk ->
            pushOn(rows, panel, after + chunk * CHUNK, Math.min(rows.strips, after + (chunk + 1) * CHUNK), front));
      } else {
        pushOn(rows, panel, after, rows.strips, front);
      }
    }
    for (int g = 0; g < groups; g++) {
      store(s, g, front, g * group);
      System.arraycopy(front, g * group + layout.tailColumn(s) * span, stack, slot(s, g),
          layout.tailLength(s) * span);
    }
  }

  /** Applies the supernode's part of U⁻¹S. */
  void down(int s, double[] front) {
    Trapezoid rows = open(s, front, false);
    int group = rows.strips * WIDTH * span;
    for (int g = 0; g < groups; g++) {
      if (signed) {
        applySigns(s, front, g * group);
      }
      System.arraycopy(stack, slot(s, g), front, g * group + layout.tailColumn(s) * span,
          layout.tailLength(s) * span);
    }
    pullBack(rows, rows.panels(), Trapezoid.stripsFor(rows.rows), rows.strips, front);
    for (int panel = rows.panels() - 1; panel >= 0; panel--) {
      for (int g = 0; g < groups; g++) {
        backward(rows, panel, front, g * group + panel * HEIGHT * span);
      }
      pullBack(rows, panel, panel * TILES, rows.afterDiagonal(panel), front);
    }
    for (int g = 0; g < groups; g++) {
      store(s, g, front, g * group);
      for (int c = layout.child[s]; c >= 0; c = layout.sibling[c]) {
        kernels.gather(layout.tailLength(c), layout.inParent, layout.tailStart[c], stack, slot(c, g),
            front, g * group, span);
      }
    }
  }

  /** Sets the front to the supernode's own rows of the block and zeros, and returns its rows of the factor. */
  private Trapezoid open(int s, double[] front, boolean ascending) {
    Trapezoid rows = panels.rows(s);
    int group = rows.strips * WIDTH * span;
    ahead.beforeSmall(rows, ascending);
    ahead.beforePivots(layout, s, block, ascending);
    Arrays.fill(front, 0, groups * group, 0);
    for (int g = 0; g < groups; g++) {
      load(s, g, front, g * group);
    }
    return rows;
  }

  private int slot(int s, int g) {
    return (slots[s] * groups + g * layout.tailLength(s)) * span;
  }

  private boolean isShared(int height, int strips) {
    return (double) height * strips * WIDTH * groups > Schedule.WORTH_THREADS / 4;
  }

  /** Passes the solved rows of a panel on to the rows of some later strips. */
  private void pushOn(Trapezoid rows, int panel, int from, int to, double[] front) {
    int height = rows.height(panel);
    int group = rows.strips * WIDTH * span;
    int solved = panel * HEIGHT * span;
    for (int j = from, strip = rows.start(panel, from); j < to; j++, strip += height * WIDTH) {
      ahead.beforeStrip(rows, strip, height, j - from, to - j);
      int target = j * WIDTH * span;
      int g = 0;
      for (; g + 1 < groups; g += 2) {
        kernels.addTransposedTwice(WIDTH, height, rows.data, strip, front, g * group + solved, group,
            front, g * group + target, group);
      }
      if (g < groups) {
        kernels.addTransposed(WIDTH, height, rows.data, strip, front, g * group + solved, front, g * group + target);
      }
    }
  }

  /** Passes the solved rows of some strips back to the rows of the first panels. */
  private void pullBack(Trapezoid rows, int count, int from, int to, double[] front) {
    if (count > 1 && isShared(count * HEIGHT, to - from)) {
      workers.run(count, panel -> pullBackTo(rows, panel, from, to, front));
    } else {
      for (int panel = 0; panel < count; panel++) {
        pullBackTo(rows, panel, from, to, front);
      }
    }
  }

  private void pullBackTo(Trapezoid rows, int panel, int from, int to, double[] front) {
    Interrupts.check(caller);
    int height = rows.height(panel);
    int group = rows.strips * WIDTH * span;
    for (int j = from, strip = rows.start(panel, from); j < to; j++, strip += height * WIDTH) {
      ahead.beforeStrip(rows, strip, height, j - from, to - j);
      for (int g = 0; g < groups; g++) {
        kernels.add(height, rows.data, strip, front, g * group + j * WIDTH * span, g * group + panel * HEIGHT * span);
      }
    }
  }

  /** Multiplies the rows of a panel by the inverse of its triangle. */
  private void backward(Trapezoid rows, int panel, double[] front, int start) {
    int height = rows.height(panel);
    for (int above = (height - 1) / WIDTH * WIDTH; above >= 0; above -= WIDTH) {
      int strip = rows.start(panel, panel * TILES + above / WIDTH);
      kernels.backward(Math.min(WIDTH, height - above), rows.data, strip + above * WIDTH, front, start + above * span);
      if (above > 0) {
        kernels.add(above, rows.data, strip, front, start + above * span, start);
      }
    }
  }

  private void applySigns(int s, double[] front, int start) {
    for (int k = layout.first[s], at = start; k < layout.first[s + 1]; k++, at += span) {
      if (panels.roots[k] < 0) {
        for (int j = 0; j < span; j++) {
          front[at + j] = -front[at + j];
        }
      }
    }
  }

  private void load(int s, int g, double[] front, int start) {
    int count = block.count - g * span;
    int from = block.from + g * span;
    if (count >= kernels.moved()) {
      kernels.gather(layout.width(s), layout.order, layout.first[s], front, start, block.data, from, block.stride);
    } else {
      for (int k = layout.first[s], at = start; k < layout.first[s + 1]; k++, at += span) {
        copy(block.data, layout.order[k] * block.stride + from, front, at, count);
      }
    }
  }

  private void store(int s, int g, double[] front, int start) {
    int count = block.count - g * span;
    int from = block.from + g * span;
    if (count >= kernels.moved()) {
      kernels.scatter(layout.width(s), layout.order, layout.first[s], front, start, block.data, from, block.stride);
    } else {
      for (int k = layout.first[s], at = start; k < layout.first[s + 1]; k++, at += span) {
        copy(front, at, block.data, layout.order[k] * block.stride + from, count);
      }
    }
  }

  /** Copies fewer than eight entries, for which a loop or a call would take longer to start than to run. */
  private static void copy(double[] source, int from, double[] target, int to, int count) {
    if (count >= 4) {
      target[to + 3] = source[from + 3];
      target[to + 2] = source[from + 2];
      target[to + 1] = source[from + 1];
      target[to] = source[from];
    }
    if ((count & 2) != 0) {
      target[to + (count & 4)] = source[from + (count & 4)];
      target[to + (count & 4) + 1] = source[from + (count & 4) + 1];
    }
    if ((count & 1) != 0) {
      target[to + count - 1] = source[from + count - 1];
    }
  }
}
