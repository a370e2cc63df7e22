package org.ojanewton.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.ojanewton.internal.kernel.Workers;

/**
 * How threads share a tree of fronts: whole subtrees go to one thread each, and the fronts above them are taken one
 * by one, by all threads together. No result depends on the schedule.
 */
final class Schedule {
  /** The cycles of work that repay waking a thread. */
  static final double WORTH_THREADS = 1e5;

  /** Consecutive subtrees: the supernodes from {@code from} up to {@code to}. */
  record Task(int from, int to, double work) {}

  /** What a thread does with a task. No two threads have the same lane at a time. */
  interface Body {
    void run(int lane, Task task);
  }

  /** The heaviest first. */
  final List<Task> tasks = new ArrayList<>();
  /** The supernodes in no task, ascending. */
  final int[] top;
  private final double time;

  /** Puts in the top every supernode whose subtree has more work than the limit. */
  private Schedule(int[] parent, double[] own, double[] below, double limit, int threads) {
    int[] found = new int[parent.length];
    int count = 0;
    double topTime = 0;
    int from = 0;
    double work = 0;
    for (int s = 0; s < parent.length; s++) {
      if (below[s] > limit) {
        add(from, s, work);
        from = s + 1;
        work = 0;
        found[count++] = s;
        topTime += Math.min(own[s], WORTH_THREADS + 1.25 * own[s] / threads);
      } else if (parent[s] < 0 || below[parent[s]] > limit) {
        work += below[s];
        if (work > limit / (4 * threads)) {
          add(from, s + 1, work);
          from = s + 1;
          work = 0;
        }
      }
    }
    add(from, parent.length, work);
    top = Arrays.copyOf(found, count);
    tasks.sort(Comparator.comparingDouble(Task::work).reversed());
    double[] loads = new double[threads];
    for (Task task : tasks) {
      loads[0] += task.work;
      Arrays.sort(loads);
    }
    // Work is only estimated, so a thread may be left with a part of the heaviest task.
    time = topTime + loads[threads - 1] + (tasks.isEmpty() ? 0 : tasks.get(0).work / 5);
  }

  /** Returns the schedule that would finish first, given the cycles that each supernode takes. */
  static Schedule of(Supernodes layout, IntToDoubleFunction cycles, int threads) {
    double[] own = new double[layout.count];
    double[] below = new double[layout.count];
    double total = 0;
    for (int s = 0; s < layout.count; s++) {
      own[s] = cycles.applyAsDouble(s);
      total += own[s];
      below[s] += own[s];
      if (layout.parent[s] >= 0) {
        below[layout.parent[s]] += below[s];
      }
    }
    Schedule best = new Schedule(layout.parent, own, below, Double.POSITIVE_INFINITY, threads);
    for (double limit = 0.7 * total; threads > 1 && limit > Math.max(WORTH_THREADS, total / (16 * threads));
        limit *= 0.6) {
      Schedule other = new Schedule(layout.parent, own, below, limit, threads);
      best = other.time < best.time ? other : best;
    }
    return best;
  }

  private void add(int from, int to, double work) {
    if (from < to) {
      tasks.add(new Task(from, to, work));
    }
  }

  int lanes(Workers workers) {
    return Math.max(1, Math.min(workers.threads(), tasks.size()));
  }

  void runTasks(Workers workers, Body body) {
    AtomicInteger next = new AtomicInteger();
    workers.run(lanes(workers), lane -> {
      for (int t = next.getAndIncrement(); t < tasks.size(); t = next.getAndIncrement()) {
        body.run(lane, tasks.get(t));
      }
    });
  }
}
