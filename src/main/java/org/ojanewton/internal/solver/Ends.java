package org.ojanewton.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Planner;
import org.ojanewton.internal.problem.Diagonal;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.search.SpectrumRange;

/** Relates other queries to the two ends of the spectrum, which are the easier problems. */
final class Ends {
  /** A start may be an end if it lies within this share of Gershgorin's interval from it. */
  private static final double OUTER_SHARE = 0.02;
  /** From this order, guards and a filter take half the time of Newton's method alone. */
  private static final int LARGE_ORDER = 20_000;
  /** A short probe is all but sure to come within this share of the spectrum's width of each end. */
  private static final double PROBE_ERROR = 0.15;

  private Ends() {}

  /** Returns 1 or −1 if the answer to a query with this plan is likely to be the top or the bottom, and otherwise 0. */
  static int likelySide(Eigenproblem problem, Plan plan) {
    if (problem.query.kind() == Selection.Kind.NEAREST && plan.search() != Plan.Search.DIRECT) {
      return sideOfTarget(problem, plan);
    }
    return plan.search() == Plan.Search.NONE && plan.single() && !plan.dearProducts() && problem.order >= LARGE_ORDER
        ? sideOfStart(problem) : 0;
  }

  private static int sideOfTarget(Eigenproblem problem, Plan plan) {
    double target = problem.selection().target();
    if (problem.mass != null) {
      return plan.search() == Plan.Search.FOLDED && target <= 0 ? -1 : 0;
    }
    if (plan.search() == Plan.Search.FOLDED) {
      SpectrumRange range = new SpectrumRange(problem);
      return target > range.highest() ? 1 : target < range.lowest() ? -1 : 0;
    }
    Diagonal diagonal = problem.diagonal();
    return target >= diagonal.bound(1) ? 1 : target <= diagonal.bound(-1) ? -1 : 0;
  }

  /** One column of the start speaks for all. */
  private static int sideOfStart(Eigenproblem problem) {
    Columns<double[]> columns = problem.columns(problem.engine.doubles());
    List<double[]> x =
        List.of(CommonOps_DDRM.extractColumn(Objects.requireNonNull(problem.query.start()), 0, null).data);
    double quotient = columns.dots(x, problem.matrix.onColumns(columns).apply(x))[0] / columns.dots(x, x)[0];
    Diagonal diagonal = problem.diagonal();
    double top = diagonal.bound(1);
    double bottom = diagonal.bound(-1);
    double reach = OUTER_SHARE * (top - bottom);
    return quotient > top - reach ? 1 : quotient < bottom + reach ? -1 : 0;
  }

  /** Whether the pairs of an end are the answer to a query for the nearest, or for those near a start. */
  static boolean answers(Query query, Solution end, int side) {
    DMatrixRMaj start = query.start();
    if (query.kind() == Selection.Kind.FOLLOWING && start != null) {
      return isWithin(end.vectors(), Matrix.of(start));
    }
    double outer = Arrays.stream(end.values()).map(value -> side * value).max().orElseThrow();
    double inner = Arrays.stream(end.values()).map(value -> side * value).min().orElseThrow();
    return side * query.target() >= outer / 2 + inner / 2;
  }

  /** Whether an orthonormal X spans nearly what Y does: the squared sines of their angles add up to less than 1/4. */
  private static boolean isWithin(Matrix x, Matrix y) {
    Matrix cosines = x.transposeTimes(y).times(Matrix.of(new InverseRoot(y.transposeTimes(y).toEjml()).matrix(true)));
    return x.cols - cosines.dot(cosines) < 0.25;
  }

  /** Returns about the most that the magnitude of an eigenvalue at the bottom can be, and at the top. */
  static double[] reach(Eigenproblem problem) {
    if (problem.mass != null && !Planner.canFactorMass(new FactFinder(problem))) {
      return SmallArrays.filled(2, Double.POSITIVE_INFINITY);
    }
    SpectrumRange range = new SpectrumRange(problem);
    double error = PROBE_ERROR * (range.highest() - range.lowest());
    return new double[] {problem.callersValue(error - range.lowest()), problem.callersValue(range.highest() + error)};
  }

  /** The vectors of largest magnitude among two ends, and whether the next one ties with them. */
  record Merged(DMatrixRMaj vectors, boolean tied) {}

  /** Merges the top and the bottom, each by descending magnitude. Each gives only the values of its own sign. */
  static Merged merged(Query query, Solution top, Solution bottom) {
    int p = query.count();
    double[] values = new double[2 * p];
    Arrays.setAll(values, k -> k < p ? Math.max(0, top.values()[k]) : Math.min(0, bottom.values()[k - p]));
    int[] order = query.order().order(values);
    DMatrixRMaj vectors = new DMatrixRMaj(top.vectors().rows, p);
    for (int i = 0; i < vectors.numRows; i++) {
      for (int j = 0; j < p; j++) {
        vectors.unsafe_set(i, j, (order[j] < p ? top : bottom).vectors().get(i, order[j] % p));
      }
    }
    double edge = Math.abs(values[order[p - 1]]);
    return new Merged(vectors, edge - Math.abs(values[order[p]]) <= 2 * query.setup().tolerance() * edge
        || (order[p - 1] % p == p - 1 && (order[p - 1] < p ? top : bottom).tied()));
  }
}
