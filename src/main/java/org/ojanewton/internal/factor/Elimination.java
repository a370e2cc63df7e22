package org.ojanewton.internal.factor;

import static org.ojanewton.internal.factor.Trapezoid.HEIGHT;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

import java.util.Arrays;
import java.util.Optional;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Strips;
import org.ojanewton.internal.kernel.Workers;

/**
 * The multifrontal factorisation H = UᵀSU with S = diag(±1), without pivoting. It is Cholesky's when every pivot is
 * positive. Each front is assembled, negated, from H and from what its children left, and is then given to
 * {@link Front}.
 *
 * <p>Certificates rest on how each entry is computed: hᵢⱼ − Σₖ sₖuₖᵢuₖⱼ is summed in some order, and then gives
 * uᵢᵢ by a square root or uᵢⱼ by a product with the rounded 1/(sᵢuᵢᵢ). See {@link BackwardError}. That order depends
 * on the layout alone, so the number of threads changes no bit.
 */
final class Elimination {
  private static final Workers ALONE = Workers.of(1);
  private static final Trapezoid NOTHING = new Trapezoid(new double[0], 0, 0, 0);

  /** Decides on each pivot. */
  interface PivotRule {
    /** Returns the pivot to go on with for a row of the matrix, or zero to give up. */
    double apply(int index, double pivot);
  }

  private final Combination h;
  private final Supernodes layout;
  private final Panels panels;
  private final PivotRule rule;
  private final Workers workers;
  private final Strips kernels;
  private final ReadAhead ahead;
  private final Thread caller = Thread.currentThread();
  /** What each finished front adds to its parent, until that has taken it. */
  private final Trapezoid[] remainders;
  private volatile boolean refused;

  /** One thread's workspace. */
  private static final class Lane {
    final Spares spares;
    /** The column in the current front of each of its pivots. */
    final int[] column;

    Lane(int size, Loans loans) {
      spares = new Spares(loans);
      column = new int[size];
    }
  }

  private Elimination(Combination h, Supernodes layout, PivotRule rule, Workers workers) {
    this.h = h;
    this.layout = layout;
    this.panels = new Panels(layout);
    this.rule = rule;
    this.workers = workers;
    this.kernels = Strips.square(layout.size);
    this.ahead = new ReadAhead(panels.stored);
    this.remainders = new Trapezoid[layout.count];
  }

  /** Returns the factor, or nothing once a pivot is zero, not finite or refused. */
  static Optional<Panels> run(Combination h, Supernodes layout, PivotRule rule, Workers workers) {
    Elimination elimination = new Elimination(h, layout, rule, workers);
    Schedule schedule = Schedule.of(layout, elimination::cycles, workers.threads());
    Lane[] lanes = new Lane[schedule.lanes(workers)];
    Loans fronts = new Loans();
    Arrays.setAll(lanes, lane -> new Lane(layout.size, fronts));
    schedule.runTasks(workers, (lane, task) -> {
      for (int s = task.from(); s < task.to(); s++) {
        elimination.eliminate(s, lanes[lane]);
      }
    });
    for (int lane = 1; lane < lanes.length; lane++) {
      lanes[0].spares.takeOver(lanes[lane].spares);
    }
    for (int s : schedule.top) {
      elimination.eliminate(s, lanes[0]);
    }
    fronts.repay();
    return elimination.refused ? Optional.empty() : Optional.of(elimination.panels);
  }

  private double cycles(int s) {
    double width = layout.width(s);
    double tail = layout.tailLength(s);
    return Supernodes.flops(width, tail) / 16 + 2 * tail * tail + 4.0 * layout.stored(s) + 200 * width + 500;
  }

  private void eliminate(int s, Lane lane) {
    if (refused) {
      return;
    }
    Interrupts.check(caller);
    Workers team = cycles(s) > 2 * Schedule.WORTH_THREADS ? workers : ALONE;
    Trapezoid rows = panels.open(s);
    for (Term term : h.terms) {
      ahead.beforeLines(layout, s, term);
    }
    layout.listColumns(s, lane.column);
    team.run(rows.panels(), panel -> {
      Interrupts.check(caller);
      rows.clear(panel);
      assemble(s, rows, panel, lane.column);
      addChildren(s, rows, panel, 0);
    });
    Front front = new Front(panels, s, rows, kernels, caller);
    if (!front.factorise(rule, team)) {
      refused = true;
      return;
    }
    int tail = layout.tailLength(s);
    if (layout.parent[s] >= 0) {
      int strips = Trapezoid.stripsFor(tail);
      double[] data = lane.spares.take(Supernodes.arrayLength(Trapezoid.ALIGNED + Trapezoid.length(tail, strips)));
      Trapezoid remainder = new Trapezoid(data, Trapezoid.ALIGNED, tail, strips);
      team.run(remainder.panels(), panel -> {
        remainder.clear(panel);
        addChildren(s, remainder, panel, layout.tailColumn(s));
        front.update(remainder, panel);
      });
      remainders[s] = remainder;
    }
    for (int c = layout.child[s]; c >= 0; c = layout.sibling[c]) {
      lane.spares.give(remainders[c].data);
      remainders[c] = NOTHING;
    }
  }

  /** Subtracts the rows of H from a panel of zeros. */
  private void assemble(int s, Trapezoid rows, int panel, int[] column) {
    double[] data = rows.data;
    int step = rows.height(panel) * WIDTH;
    for (int row = 0; row < rows.height(panel); row++) {
      int pivot = layout.first[s] + panel * HEIGHT + row;
      int line = layout.order[pivot];
      int origin = rows.start(panel, 0) + row * WIDTH;
      for (Term term : h.terms) {
        for (int at = term.start(line), end = term.end(line); at < end; at++) {
          int other = layout.rank[term.index(line, at)];
          if (other >= pivot) {
            int j = column[other];
            // An entry with no place in the layout must never land on another one.
            if (layout.pivot(s, j) != other) {
              throw new IllegalStateException("the pattern of a matrix changed after it was ordered");
            }
            data[origin + (j >> 3) * step + (j & 7)] -= term.weight * term.values[at];
          }
        }
      }
      data[origin + (column[pivot] >> 3) * step + (column[pivot] & 7)] -= h.shifts[line];
    }
  }

  /** Adds the children's remainders to a panel of a trapezoid that starts at row and column {@code shift}. */
  private void addChildren(int s, Trapezoid target, int panel, int shift) {
    int firstRow = shift + panel * HEIGHT;
    int step = target.height(panel) * WIDTH;
    // Entry (i, j) of the front is at origin + i·WIDTH + (j / WIDTH)·step + j % WIDTH.
    int origin = target.start(panel, -shift / WIDTH) - firstRow * WIDTH;
    for (int c = layout.child[s]; c >= 0; c = layout.sibling[c]) {
      int to = rowsBefore(c, firstRow + target.height(panel));
      for (int from = rowsBefore(c, firstRow); from < to; from += HEIGHT - from % HEIGHT) {
        addRows(c, from, Math.min(to, from + HEIGHT - from % HEIGHT), target.data, origin, step);
      }
    }
  }

  /** Returns how many rows of a child's remainder lie before a row of its parent. */
  private int rowsBefore(int c, int row) {
    int found = Arrays.binarySearch(layout.inParent, layout.tailStart[c], layout.tailStart[c + 1], row);
    return (found < 0 ? ~found : found) - layout.tailStart[c];
  }

  /** Adds rows of one panel of a remainder. */
  private void addRows(int c, int from, int to, double[] target, int origin, int step) {
    Trapezoid source = remainders[c];
    double[] data = source.data;
    int[] place = layout.inParent;
    int base = layout.tailStart[c];
    int last = layout.tailStart[c + 1] - 1;
    for (int strip = from / WIDTH; strip < source.strips; strip++) {
      int start = source.start(from / HEIGHT, strip) - from / HEIGHT * HEIGHT * WIDTH;
      int j = base + strip * WIDTH;
      int above = Math.min(to, strip * WIDTH);
      // The columns that pad the last strip hold zeros, which may go anywhere.
      int c0 = locate(place[j], step);
      int c1 = locate(place[Math.min(last, j + 1)], step);
      int c2 = locate(place[Math.min(last, j + 2)], step);
      int c3 = locate(place[Math.min(last, j + 3)], step);
      int c4 = locate(place[Math.min(last, j + 4)], step);
      int c5 = locate(place[Math.min(last, j + 5)], step);
      int c6 = locate(place[Math.min(last, j + 6)], step);
      int c7 = locate(place[Math.min(last, j + 7)], step);
      for (int i = from; i < above; i++) {
        int row = origin + place[base + i] * WIDTH;
        int at = start + i * WIDTH;
        target[row + c0] += data[at];
        target[row + c1] += data[at + 1];
        target[row + c2] += data[at + 2];
        target[row + c3] += data[at + 3];
        target[row + c4] += data[at + 4];
        target[row + c5] += data[at + 5];
        target[row + c6] += data[at + 6];
        target[row + c7] += data[at + 7];
      }
      int end = Math.min(source.rows, (strip + 1) * WIDTH);
      for (int i = Math.max(from, above); i < Math.min(to, end); i++) {
        int row = origin + place[base + i] * WIDTH;
        for (int k = i; k < end; k++) {
          target[row + locate(place[base + k], step)] += data[start + i * WIDTH + (k & 7)];
        }
      }
    }
  }

  private static int locate(int column, int step) {
    return (column >> 3) * step + (column & 7);
  }
}
