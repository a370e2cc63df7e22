package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Pairs;
import org.ojanewton.internal.kernel.Strips;
import org.ojanewton.internal.kernel.Workers;

/**
 * Solves with UᵀSU by a {@link Sweep} up the tree of fronts and one down it. A front passes the rows of its tail to
 * its parent, and gets them back, through a slot of a stack, so threads never add to the same row.
 */
final class Substitution implements Factor {
  /** The backward error of a Cholesky factor, as it is in practice. */
  static final double STABLE = 8 * Rounding.UNIT;
  /** The columns of one sweep. More would push the fronts out of the cache. */
  private static final int MOST_COLUMNS = 32;

  private final Panels panels;
  private final Supernodes layout;
  private final Workers workers;
  private double perturbation;
  private double contraction;
  private final Schedule schedule;
  /** The first row of each supernode's slot. */
  private final int[] slots;
  private final int stackRows;
  private final int frontRows;
  /** For each solve that has run at once with others: its stack, and then a front for each lane. */
  private final Queue<double[][]> idle = new ConcurrentLinkedQueue<>();
  private final boolean isThin;
  private Pairs.@Nullable Factor thin;

  Substitution(Panels panels, Workers workers, double perturbation) {
    this.panels = panels;
    this.layout = panels.layout;
    this.workers = workers;
    this.perturbation = perturbation;
    this.schedule = Schedule.of(layout, s -> Sweep.cycles(layout, s), workers.threads());
    this.isThin = ThinFactor.suits(layout);
    this.slots = new int[layout.count];
    int rows = 0;
    for (Schedule.Task task : schedule.tasks) {
      rows = assignSlots(IntStream.range(task.from(), task.to()).toArray(), rows);
    }
    this.stackRows = assignSlots(schedule.top, rows);
    this.frontRows = IntStream.range(0, layout.count).map(layout::strips).max().orElse(0) * Strips.WIDTH;
  }

  /** Gives slots from {@code base} on to supernodes that one thread takes in order, and returns where they end. */
  private int assignSlots(int[] supernodes, int base) {
    int top = base;
    int peak = base;
    for (int s : supernodes) {
      for (int c = layout.child[s]; c >= 0; c = layout.sibling[c]) {
        top = slots[c] >= base ? Math.min(top, slots[c]) : top;
      }
      slots[s] = top;
      top += layout.tailLength(s);
      peak = Math.max(peak, top);
    }
    return peak;
  }

  /** Records what a trial solve found, before the factor is handed out. */
  void measured(double backwardError, double condition) {
    perturbation = backwardError;
    contraction = backwardError * condition;
  }

  @Override
  public Loans loans() {
    return panels.loans;
  }

  @Override
  public int negatives() {
    return panels.negatives();
  }

  @Override
  public long entries() {
    return panels.stored;
  }

  @Override
  public double perturbation() {
    return perturbation;
  }

  @Override
  public double contraction() {
    return contraction;
  }

  @Override
  public void solve(double[] block, int width) {
    Objects.checkFromIndexSize(0, (long) layout.size * width, block.length);
    if (width == 2 && isThin) {
      Interrupts.check();
      Engine.forOrder(layout.size).pairs().solve(thin(), block);
      return;
    }
    Strips kernels = Strips.forBlock(layout.size, width);
    int padded = Math.min(MOST_COLUMNS, (width + kernels.span() - 1) / kernels.span() * kernels.span());
    double[][] space = workspace(padded);
    for (int from = 0; from < width; from += MOST_COLUMNS) {
      Sweep sweep = new Sweep(panels, kernels, workers, slots, space[0],
          new Sweep.Columns(block, width, from, Math.min(MOST_COLUMNS, width - from)));
      schedule.runTasks(workers, (lane, task) -> {
        for (int s = task.from(); s < task.to(); s++) {
          sweep.up(s, space[1 + lane]);
        }
      });
      for (int s : schedule.top) {
        sweep.up(s, space[1]);
      }
      for (int at = schedule.top.length - 1; at >= 0; at--) {
        sweep.down(schedule.top[at], space[1]);
      }
      schedule.runTasks(workers, (lane, task) -> {
        for (int s = task.to() - 1; s >= task.from(); s--) {
          sweep.down(s, space[1 + lane]);
        }
      });
    }
    idle.add(space);
  }

  private synchronized Pairs.Factor thin() {
    if (thin == null) {
      thin = ThinFactor.of(panels);
    }
    return thin;
  }

  private double[][] workspace(int columns) {
    double[][] space = idle.poll();
    if (space == null || space[1].length < (long) frontRows * columns) {
      space = new double[1 + schedule.lanes(workers)][];
      Arrays.setAll(space, i -> panels.loans.take(double[].class,
          Supernodes.arrayLength((long) columns * (i == 0 ? stackRows : frontRows))));
    }
    return space;
  }
}
