package org.ojanewton.internal.base;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.Matrix;

/** The norms along an iteration, as an immutable list that ends at the newest iterate. It keeps no matrix. */
public final class History {
  /** The number of updates so far. */
  public final int steps;

  private final @Nullable History previous;
  private final Entry entry;

  private record Entry(double time, double residual, double k, double xs, double xOmega) {}

  private History(@Nullable History previous, Entry entry) {
    this.steps = previous == null ? 0 : previous.steps + 1;
    this.previous = previous;
    this.entry = entry;
  }

  /** Returns the history of a start. */
  public static History start(Matrix residual) {
    return new History(null, new Entry(0, residual.norm(), 0, 0, 0));
  }

  /** Returns this history followed by the update K + XS + XΩ, which left a residual. */
  public History then(Matrix k, Matrix xs, Matrix xOmega, double duration, Matrix residual) {
    return new History(this, new Entry(entry.time + duration, residual.norm(), k.norm(), xs.norm(), xOmega.norm()));
  }

  /** Returns the newest residual over the one before it, or over {@code scale} at the start. */
  public double reduction(double scale) {
    return entry.residual / (previous == null ? scale : previous.entry.residual);
  }

  /** Returns the norm of the residual at each iterate. */
  public double[] residuals() {
    return newest(steps + 1, Entry::residual);
  }

  /** Returns the time of each iterate. */
  public double[] times() {
    return newest(steps + 1, Entry::time);
  }

  /** Returns ‖K‖ for each update. */
  public double[] perpendicularNorms() {
    return newest(steps, Entry::k);
  }

  /** Returns ‖XS‖ for each update. */
  public double[] symmetricNorms() {
    return newest(steps, Entry::xs);
  }

  /** Returns ‖XΩ‖ for each update. */
  public double[] antisymmetricNorms() {
    return newest(steps, Entry::xOmega);
  }

  private double[] newest(int count, ToDoubleFunction<Entry> column) {
    double[] values = new double[count];
    int index = count;
    for (History node = this; node != null && index > 0; node = node.previous) {
      values[--index] = column.applyAsDouble(node.entry);
    }
    return values;
  }
}
