package org.ojanewton.internal.kernel;

/** Sparse kernels on a row-major block of two columns. This class is the plain form. */
public class Pairs {
  /**
   * A factor UᵀDU whose U has a unit diagonal, in compressed rows.
   *
   * @param order the index in the matrix of each pivot
   * @param inverses the diagonal of D⁻¹
   * @param places twice the index in the matrix of each entry's column
   * @param values the entries of U beyond its diagonal, negated
   */
  @SuppressWarnings("ArrayRecordComponent") // a view shares its arrays on purpose
  public record Factor(int[] order, double[] inverses, int[] starts, int[] places, double[] values) {}

  Pairs() {}

  /** Sets rows of two separate vectors to those of A X, for A in compressed rows. */
  public void multiply(int[] starts, int[] columns, double[] values, double[] x, double[] y0, double[] y1, int from,
      int to) {
    for (int i = from; i < to; i++) {
      double s0 = 0;
      double s1 = 0;
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
        s0 += values[e] * x[2 * columns[e]];
        s1 += values[e] * x[2 * columns[e] + 1];
      }
      y0[i] = s0;
      y1[i] = s1;
    }
  }

  /** Overwrites X with the solution of a system that is factorised so. */
  public void solve(Factor factor, double[] x) {
    int[] order = factor.order;
    int[] starts = factor.starts;
    int[] places = factor.places;
    double[] values = factor.values;
    for (int k = 0, e = 0; k < order.length; k++) {
      double a = x[2 * order[k]];
      double b = x[2 * order[k] + 1];
      for (int end = starts[k + 1]; e < end; e++) {
        int to = places[e];
        double value = values[e];
        double second = x[to + 1] + value * b;
        x[to] += value * a;
        x[to + 1] = second;
      }
    }
    for (int k = order.length - 1, e = starts[order.length] - 1; k >= 0; k--) {
      double a = x[2 * order[k]] * factor.inverses[k];
      double b = x[2 * order[k] + 1] * factor.inverses[k];
      // The nearest pivot comes last, since its value is the last to be ready.
      for (int start = starts[k]; e >= start; e--) {
        a += values[e] * x[places[e]];
        b += values[e] * x[places[e] + 1];
      }
      x[2 * order[k]] = a;
      x[2 * order[k] + 1] = b;
    }
  }
}
