package org.ojanewton.internal.kernel;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A parallel loop on the calling thread and a bounded number of shared daemon threads. */
public final class Workers {
  private static final int SPINS_BEFORE_PARKING = 1 << 14;
  /** Asking for the processors is a system call, which every copy of the options would repeat. */
  private static final Workers ALL = new Workers(Runtime.getRuntime().availableProcessors());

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
    return poolStarted ? all() : of(1);
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Runs tasks 0 to {@code tasks - 1} and returns when all are done. A task's failure is thrown here. */
  public void run(int tasks, IntConsumer task) {
    int helpers = Math.min(threads, tasks) - 1;
    if (helpers <= 0) {
      for (int i = 0; i < tasks; i++) {
        task.accept(i);
      }
      return;
    }
    poolStarted = true;
    Loop loop = new Loop(tasks, task);
    Pool.offer(loop, helpers);
    loop.run();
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

    static void offer(Loop loop, int helpers) {
      int usable = Math.min(helpers, THREADS.getParallelism());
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
      for (long idleSince = System.nanoTime(); System.nanoTime() - idleSince < LINGER_NANOS; ) {
        Loop loop = OFFERS.poll();
        if (loop == null) {
          Thread.onSpinWait();
        } else {
          loop.run();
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

  /** Threads claim tasks one by one, so the caller never waits for a helper that has not started. */
  private static final class Loop implements Runnable {
    private final int tasks;
    private final IntConsumer task;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    Loop(int tasks, IntConsumer task) {
      this.tasks = tasks;
      this.task = task;
    }

    @Override
    public void run() {
      for (int i = claimed.getAndIncrement(); i < tasks; i = claimed.getAndIncrement()) {
        try {
          if (failure == null) {
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          finished.incrementAndGet();
        }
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
