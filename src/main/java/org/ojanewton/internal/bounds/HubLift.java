package org.ojanewton.internal.bounds;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.RowKernels;

/**
 * A block W that is the identity on the hubs, and makes (A − τI)W small on the other rows, by conjugate gradients on
 * each column. No bound relies on its accuracy.
 */
final class HubLift {
  private static final int MOST_STEPS = 100;

  private final RowKernels<double[]> kernels = Engine.best().doubles().rows();
  private final SparseRows rows;
  private final int[] hubs;
  private final int width;
  private final double[] lift;

  HubLift(SparseRows rows, int[] hubs) {
    this.rows = rows;
    this.hubs = hubs;
    this.width = Engine.best().doubles().padded(hubs.length);
    this.lift = new double[Math.multiplyExact(rows.size(), width)];
    for (int j = 0; j < hubs.length; j++) {
      lift[hubs[j] * width + j] = 1;
    }
  }

  /** Returns W for a shift, starting from that of the last. The goal is for the squared residual of a column. */
  DMatrixRMaj at(double shift, double goal) {
    double[] ones = Blocks.vector(width, j -> 1);
    double[] residual = new double[lift.length];
    double[] image = new double[lift.length];
    multiply(lift, shift, residual);
    double[] direction = residual.clone();
    double[] squares = dots(residual, residual);
    for (int step = 0; step < MOST_STEPS && Blocks.largest(squares) > goal; step++) {
      Interrupts.check();
      multiply(direction, shift, image);
      double[] before = squares;
      double[] curvatures = dots(direction, image);
      double[] lengths = Blocks.vector(width, j -> curvatures[j] > 0 ? -before[j] / curvatures[j] : 0);
      rows.forStrips((from, to) -> {
        kernels.combine(lift, ones, direction, lengths, width, from, to);
        kernels.combine(residual, ones, image, lengths, width, from, to);
      });
      double[] after = dots(residual, residual);
      double[] turns = Blocks.vector(width, j -> before[j] > 0 ? after[j] / before[j] : 0);
      rows.forStrips((from, to) -> kernels.combine(direction, turns, residual, ones, width, from, to));
      squares = after;
    }
    return CommonOps_DDRM.extract(DMatrixRMaj.wrap(rows.size(), width, lift), 0, rows.size(), 0, hubs.length);
  }

  /** Multiplies by A − τI, but leaves zeros on the hubs. So those rows of W never change. */
  private void multiply(double[] block, double shift, double[] image) {
    DMatrixSparseCSC a = rows.parts().get(0);
    double[] scales = Blocks.vector(width, j -> rows.parts().size() * rows.scale());
    double[] shifts = Blocks.vector(width, j -> -shift);
    rows.forStrips((from, to) -> {
      kernels.sparse(a.col_idx, a.nz_rows, a.nz_values, block, image, width, from, to);
      kernels.combine(image, scales, block, shifts, width, from, to);
    });
    for (int hub : hubs) {
      Arrays.fill(image, hub * width, (hub + 1) * width, 0);
    }
  }

  private double[] dots(double[] a, double[] b) {
    double[] dots = new double[width];
    kernels.dots(a, b, dots, width, 0, rows.size());
    return dots;
  }
}
