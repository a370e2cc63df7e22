package org.ojanewton.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The sparse kernels on two columns on the Vector API, where a row takes one load and one test of its bounds. */
final class VectorPairs extends Pairs {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_128;
  private static final Class<? extends DoubleVector> TYPE = VectorEngine.typeOf(SPECIES, DoubleVector.class);

  @Override
  public void multiply(int[] starts, int[] columns, double[] values, double[] x, double[] y0, double[] y1, int from,
      int to) {
    double[] sums = new double[2];
    for (int i = from; i < to; i++) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
        sum = fromArray(SPECIES, x, 2 * columns[e]).fma(broadcast(SPECIES, values[e]), sum);
      }
      TYPE.cast(sum).intoArray(sums, 0);
      y0[i] = sums[0];
      y1[i] = sums[1];
    }
  }

  @Override
  public void solve(Factor factor, double[] x) {
    forward(factor.order(), factor.starts(), factor.places(), factor.values(), x);
    backward(factor.order(), factor.starts(), factor.places(), factor.values(), factor.inverses(), x);
  }

  private static void forward(int[] order, int[] starts, int[] places, double[] values, double[] x) {
    for (int k = 0, e = 0; k < order.length; k++) {
      DoubleVector solved = fromArray(SPECIES, x, 2 * order[k]);
      for (int end = starts[k + 1]; e < end; e++) {
        int to = places[e];
        TYPE.cast(solved.fma(broadcast(SPECIES, values[e]), fromArray(SPECIES, x, to))).intoArray(x, to);
      }
    }
  }

  private static void backward(int[] order, int[] starts, int[] places, double[] values, double[] inverses,
      double[] x) {
    for (int k = order.length - 1, e = starts[order.length] - 1; k >= 0; k--) {
      DoubleVector sum = fromArray(SPECIES, x, 2 * order[k]).mul(broadcast(SPECIES, inverses[k]));
      for (int start = starts[k]; e >= start; e--) {
        sum = fromArray(SPECIES, x, places[e]).fma(broadcast(SPECIES, values[e]), sum);
      }
      TYPE.cast(sum).intoArray(x, 2 * order[k]);
    }
  }
}
