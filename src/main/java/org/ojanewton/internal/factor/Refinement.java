package org.ojanewton.internal.factor;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Workers;

/** A factor of a matrix near H, corrected by a fixed number of steps. Its solve is still linear and symmetric. */
final class Refinement implements Factor {
  private static final double[] NONE = {};

  private final Combination h;
  private final Factor near;
  private final int steps;
  private final double perturbation;
  private final Workers workers;
  private final AtomicReference<double[]> idleRight = new AtomicReference<>(NONE);
  private final AtomicReference<double[]> idleResidual = new AtomicReference<>(NONE);

  Refinement(Combination h, Factor near, int steps, double perturbation, Workers workers) {
    this.h = h;
    this.near = near;
    this.steps = steps;
    this.perturbation = perturbation;
    this.workers = workers;
  }

  @Override
  public void solve(double[] block, int width) {
    int length = Math.multiplyExact(h.size, width);
    double[] right = take(idleRight, length);
    double[] residual = take(idleResidual, length);
    System.arraycopy(block, 0, right, 0, length);
    near.solve(block, width);
    for (int step = 0; step < steps; step++) {
      h.residual(right, block, residual, width, workers);
      near.solve(residual, width);
      for (int at = 0; at < length; at++) {
        block[at] += residual[at];
      }
    }
    idleRight.set(right);
    idleResidual.set(residual);
  }

  private static double[] take(AtomicReference<double[]> idle, int length) {
    double[] array = Objects.requireNonNull(idle.getAndSet(NONE));
    return array.length >= length ? array : new double[length];
  }

  @Override
  public Factor unrefined() {
    return near;
  }

  @Override
  public Loans loans() {
    return near.loans();
  }

  @Override
  public int negatives() {
    return near.negatives();
  }

  @Override
  public long entries() {
    return near.entries();
  }

  @Override
  public double perturbation() {
    return perturbation;
  }
}
