package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.dense.Tridiagonal;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * Lanczos' recurrence for a sparse A from one random vector, on the complement of an iterate. It keeps no basis and
 * works in single precision, since each vector is a polynomial in A times the first, orthogonal to the others or not.
 */
final class Probe {
  private static final int ROUNDINGS = 8;
  private static final int HALVINGS = 12;

  private final Eigenproblem problem;
  private final Columns<float[]> columns;
  private final List<float[]> deflated;
  /** The last two vectors, the newer first. */
  private final List<float[]> last = new ArrayList<>();
  private final DMatrixRMaj tridiagonal;
  private int steps;

  /** Prepares up to {@code most} steps. */
  Probe(RitzBlock ritz, int most) {
    this.problem = ritz.supply.problem;
    this.columns = problem.columns(problem.engine.floats());
    this.deflated = columns.read(ritz.x, SmallArrays.range(0, ritz.count), SmallArrays.filled(ritz.count, 1));
    this.tridiagonal = new DMatrixRMaj(most + 1, most + 1);
    List<float[]> random = columns.take(1);
    for (int i = 0; i < problem.order; i++) {
      random.get(0)[i] = (float) problem.random();
    }
    append(random);
  }

  int steps() {
    return steps;
  }

  void step() {
    Interrupts.check();
    List<float[]> image = columns.take(1);
    problem.matrix.singles().apply(columns.block(1, last.get(0)), columns.block(1, image.get(0)), Slices.Task.NONE);
    tridiagonal.set(steps, steps, remove(last, image)[0]);
    columns.release(last.subList(1, last.size()));
    double border = append(image);
    tridiagonal.set(steps, steps + 1, border);
    tridiagonal.set(steps + 1, steps, border);
    steps++;
  }

  /**
   * Returns the logarithm of how much the newest vector magnifies any part of the first that lies below a value. That
   * is NaN if a Ritz value does, or lies within the rounding errors of single precision.
   */
  double gainAt(double value) {
    double blur = ROUNDINGS * columns.precision().roundoff() * Math.sqrt(problem.longestRow()) * problem.matrix.norm();
    double gain = 0;
    double eliminated = 0;
    for (int i = 0; i < steps; i++) {
      double pivot = tridiagonal.get(i, i) - (value + blur) - eliminated;
      double border = tridiagonal.get(i, i + 1);
      gain += Math.log(pivot) - Math.log(border);
      eliminated = border * border / pivot;
    }
    return gain;
  }

  /** Returns about the highest value with more than this gain, between one that has it and one that has not. */
  double floor(double low, double high, double gain) {
    double floor = low;
    double step = high - low;
    for (int k = 0; k < HALVINGS; k++) {
      step /= 2;
      floor += gainAt(floor + step) > gain ? step : 0;
    }
    return floor;
  }

  /** Returns the Ritz values in ascending order. */
  double[] values() {
    double[] values = new Tridiagonal(CommonOps_DDRM.extract(tridiagonal, 0, steps, 0, steps)).values();
    return SmallArrays.pick(values, SmallArrays.ascending(values));
  }

  /** Deflates a vector last of all, or the recurrence would magnify what rounding leaves, and returns its length. */
  private double append(List<float[]> vector) {
    remove(deflated, vector);
    double length = columns.norm(vector.get(0));
    columns.scale(vector.get(0), 1 / length);
    last.add(0, vector.get(0));
    return length;
  }

  private double[] remove(List<float[]> along, List<float[]> vector) {
    double[] parts = columns.dots(along, vector);
    columns.addProduct(vector, -1, along, parts);
    return parts;
  }
}
