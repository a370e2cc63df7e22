package org.ojanewton.internal.subspace;

/** The history of a solve as it grows, and its limit. All plans of one call share it. */
public final class Progress {
  /** Hears of each step as it ends. */
  @FunctionalInterface
  public interface Listener {
    /** Takes whether it was a Newton step, and the largest residual norm among the wanted pairs after it. */
    void step(boolean newton, double residual);
  }

  private final int maxSteps;
  private final Listener listener;
  private long entries;
  private boolean newton;

  /** Allows this many steps after the start. */
  public Progress(int maxSteps, Listener listener) {
    this.maxSteps = maxSteps;
    this.listener = listener;
  }

  /** Marks the step that will next be reported as one of Newton's method. */
  public void tookNewtonStep() {
    newton = true;
  }

  /** Reports a step, with its residual in the caller's units. */
  public void report(double residual) {
    boolean wasNewton = newton;
    newton = false;
    entries++;
    listener.step(wasNewton, residual);
  }

  /** Whether the next report is the last that the limit allows. */
  public boolean isLast() {
    return entries >= maxSteps;
  }

  /** Whether the limit is reached. */
  public boolean isExhausted() {
    return entries > maxSteps;
  }
}
