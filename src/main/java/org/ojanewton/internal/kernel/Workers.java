package org.ojanewton.internal.kernel;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A parallel loop on the calling thread and a bounded number of shared daemon threads. */
public final class Workers {
  /** Multiplications below which another thread costs more than it saves. */
  private static final long PARALLEL_WORK = 1 << 15;
  private static final int SPINS_BEFORE_PARKING = 1 << 14;
  /** Asking for the processors is a system call, which every copy of the options would repeat. */
  private static final Workers ALL = new Workers(Runtime.getRuntime().availableProcessors());
  private static final Workers ALONE = new Workers(1);

  private static volatile boolean poolStarted;

  private final int threads;

  private Workers(int threads) {
    this.threads = threads;
  }

  /** Returns workers that use at most this many threads, the caller's included. */
  public static Workers of(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return new Workers(threads);
  }

  /** Returns workers that use every processor. */
  public static Workers all() {
    return ALL;
  }

  /** Returns workers for a task whose caller has had no chance to limit the threads: they start no pool. */
  public static Workers started() {
    return poolStarted ? all() : ALONE;
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Returns these workers if they pay for this many multiplications, and otherwise the caller alone. */
  public Workers forWork(long multiplications) {
    return multiplications < PARALLEL_WORK ? ALONE : this;
  }

  /** Runs tasks 0 to {@code tasks - 1} and returns when all are done. A task's failure is thrown here. */
  public void run(int tasks, IntConsumer task) {
    run(tasks, false, task);
  }

  /** The same, where each thread may go through its share {@code backwards}, from the data that it used last. */
  public void run(int tasks, boolean backwards, IntConsumer task) {
    int helpers = Math.min(threads, tasks) - 1;
    if (helpers <= 0) {
      for (int i = 0; i < tasks; i++) {
        task.accept(backwards ? tasks - 1 - i : i);
      }
      return;
    }
    poolStarted = true;
    Loop loop = new Loop(tasks, 1 + Math.min(helpers, Pool.THREADS.getParallelism()), backwards, task);
    Pool.offer(loop);
    loop.run(0);
    Pool.withdraw(loop);
    loop.await();
  }

  /**
   * The helping threads. One that has finished a loop looks out for the next for a moment, because a solver's loops
   * follow each other more closely than a sleeping thread can be woken.
   */
  private static final class Pool {
    private static final long LINGER_NANOS = 200_000;
    private static final ForkJoinPool THREADS = new ForkJoinPool(Math.max(1, ALL.threads - 1));
    private static final Queue<Loop> OFFERS = new ConcurrentLinkedQueue<>();
    /** Helpers that are running or about to. A miscount only leaves more of a loop to its caller. */
    private static final AtomicInteger AWAKE = new AtomicInteger();

    static void offer(Loop loop) {
      int usable = loop.seats - 1;
      for (int i = 0; i < usable; i++) {
        OFFERS.add(loop);
      }
      for (int i = AWAKE.get(); i < usable; i++) {
        AWAKE.incrementAndGet();
        THREADS.execute(Pool::help);
      }
    }

    static void withdraw(Loop loop) {
      OFFERS.removeIf(loop::equals);
    }

    private static void help() {
      int index = Thread.currentThread() instanceof ForkJoinWorkerThread own ? own.getPoolIndex() : 0;
      for (long idleSince = System.nanoTime(); System.nanoTime() - idleSince < LINGER_NANOS; ) {
        Loop loop = OFFERS.poll();
        if (loop == null) {
          Thread.onSpinWait();
        } else {
          loop.run(1 + index % (loop.seats - 1));
          idleSince = System.nanoTime();
        }
      }
      AWAKE.decrementAndGet();
      if (!OFFERS.isEmpty()) {
        AWAKE.incrementAndGet();
        THREADS.execute(Pool::help);
      }
    }
  }

  /**
   * Each thread has a seat, with a run of the tasks that is the same share of every loop. So it finds its rows in its
   * own cache, and need not fetch them from another core's. It then takes what is left of the other runs from their far
   * ends, so the caller never waits for a helper that has not started.
   */
  private static final class Loop {
    /** The entries between two runs, which keep them in separate cache lines. */
    private static final int SPACING = 16;

    private final int tasks;
    private final int seats;
    private final boolean backwards;
    private final IntConsumer task;
    /** The first task and the end of each run, in the low and the high half. */
    private final AtomicLongArray runs;
    private final AtomicInteger finished = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    Loop(int tasks, int seats, boolean backwards, IntConsumer task) {
      this.tasks = tasks;
      this.seats = seats;
      this.backwards = backwards;
      this.task = task;
      this.runs = new AtomicLongArray(SPACING * seats);
      for (int seat = 0; seat < seats; seat++) {
        long end = (seat + 1L) * tasks / seats;
        runs.setPlain(place(seat), (end << Integer.SIZE) + (long) seat * tasks / seats);
      }
    }

    private static int place(int seat) {
      return SPACING * seat + SPACING / 2;
    }

    void run(int seat) {
      int done = 0;
      for (int k = 0; k < seats; k++) {
        int place = place((seat + k) % seats);
        boolean first = (k == 0) != backwards;
        for (int i = claim(place, first); i >= 0; i = claim(place, first)) {
          attempt(i);
          done++;
        }
      }
      finished.addAndGet(done);
    }

    /** Returns the first or the last task that is left of a run, or -1. */
    private int claim(int place, boolean first) {
      while (true) {
        long run = runs.get(place);
        int from = (int) run;
        int to = (int) (run >> Integer.SIZE);
        if (from == to) {
          return -1;
        }
        if (runs.compareAndSet(place, run, first ? run + 1 : run - (1L << Integer.SIZE))) {
          return first ? from : to - 1;
        }
      }
    }

    private void attempt(int i) {
      try {
        if (failure == null) {
          task.accept(i);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }

    void await() {
      for (long spins = 0; finished.get() < tasks; spins++) {
        if (spins < SPINS_BEFORE_PARKING) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(1);
        }
      }
      Throwable thrown = failure;
      if (thrown instanceof RuntimeException e) {
        throw e;
      }
      if (thrown instanceof Error e) {
        throw e;
      }
    }
  }
}
