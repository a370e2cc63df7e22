package org.ojanewton.pca;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.Eigenspace;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.pca.Centring;
import org.ojanewton.internal.pca.Crew;
import org.ojanewton.internal.pca.Observations;

/**
 * The p leading principal components of a table with n columns, in descending order of variance. It is immutable,
 * returns copies, and keeps no reference to the table.
 */
public final class PrincipalComponents {
  /** Loadings this close in magnitude tie. It is well above their errors, so rounding does not choose a sign. */
  private static final double TIE = 1e-7;

  private final Eigenspace eigenspace;
  private final DMatrixRMaj loadings;
  private final Centring centring;
  private final List<String> names;
  private final Workers workers;

  PrincipalComponents(Eigenspace eigenspace, Centring centring, List<String> names, Workers workers) {
    this.eigenspace = eigenspace;
    this.loadings = signed(eigenspace.basis());
    this.centring = centring;
    this.names = names;
    this.workers = workers;
  }

  private static DMatrixRMaj signed(DMatrixRMaj axes) {
    for (int k = 0; k < axes.numCols; k++) {
      double[] axis = CommonOps_DDRM.extractColumn(axes, k, null).data;
      double peak = Arrays.stream(axis).map(Math::abs).max().orElse(0);
      if (Arrays.stream(axis).filter(entry -> Math.abs(entry) >= (1 - TIE) * peak).findFirst().orElse(0) < 0) {
        for (int j = 0; j < axis.length; j++) {
          axes.set(j, k, 0.0 - axis[j]);
        }
      }
    }
    return axes;
  }

  /** Returns the variance along each component, with divisor m − 1. None is negative. */
  public double[] variances() {
    return Arrays.stream(eigenspace.eigenvalues()).map(value -> Math.max(value, 0)).toArray();
  }

  /** Returns the sum of the variances of all n columns, after any scaling. */
  public double totalVariance() {
    return Arrays.stream(centring.variances()).sum();
  }

  /** Returns each component's share of the total variance, or zeros if the table has no variance. */
  public double[] explainedRatios() {
    double total = totalVariance();
    return Arrays.stream(variances()).map(variance -> total == 0 ? 0 : Math.min(variance / total, 1)).toArray();
  }

  /**
   * Returns the n x p matrix of the orthonormal axes. The entry of largest magnitude in each is positive; of several
   * that tie, the first.
   */
  public DMatrixRMaj loadings() {
    return loadings.copy();
  }

  /**
   * Returns the loading of one column on each component.
   *
   * @throws IllegalArgumentException unless exactly one column has this name
   */
  public double[] loadings(String column) {
    List<String> all = columnNames();
    int index = all.indexOf(column);
    if (index < 0 || index != all.lastIndexOf(column)) {
      throw new IllegalArgumentException((index < 0 ? "no" : "more than one") + " column is named \"" + column + "\"");
    }
    return CommonOps_DDRM.extractRow(loadings, index, null).data;
  }

  /** Returns the names of the columns: "1", "2" and so on if none were given. */
  public List<String> columnNames() {
    return IntStream.range(0, loadings.numRows).mapToObj(this::name).toList();
  }

  /**
   * Returns the names of the columns whose entries are all equal or, under scaling, equal but for rounding. They are
   * never scaled, and add no variance.
   */
  public List<String> constantColumns() {
    return centring.constantColumns().mapToObj(this::name).toList();
  }

  /** Returns the mean of each column. */
  public double[] means() {
    return centring.means();
  }

  /** Returns what each centred column was divided by: its standard deviation if it was scaled, and otherwise 1. */
  public double[] scales() {
    return centring.scales();
  }

  /** Tells whether every component met the tolerance. If not, the result is the best that was reached. */
  public boolean converged() {
    return eigenspace.converged();
  }

  /** Returns the solver's result for the covariance matrix, with its status, residuals and history. */
  public Eigenspace eigenspace() {
    return eigenspace;
  }

  /**
   * Returns the scores of the fitted rows or of new ones: each row is centred and scaled as the fitted table was, and
   * projected on the components.
   *
   * @param rows a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC} of n columns and finite entries
   */
  public DMatrixRMaj scores(DMatrix rows) {
    return scores(Observations.of(rows));
  }

  /** Returns the scores of an array of rows, as {@link #scores(DMatrix)} does. */
  public DMatrixRMaj scores(double[][] rows) {
    return rows.length == 0 ? new DMatrixRMaj(0, loadings.numCols) : scores(Observations.of(rows));
  }

  private DMatrixRMaj scores(Observations rows) {
    if (rows.columns() != loadings.numRows) {
      throw new IllegalArgumentException(
          "the rows have " + rows.columns() + " columns, but the fitted table had " + loadings.numRows);
    }
    DMatrixRMaj scores = rows.centred(centring, Crew.steady(workers)).times(loadings);
    if (!Arrays.stream(scores.data).allMatch(Double::isFinite)) {
      rows.requireFinite();
      throw new IllegalArgumentException("the scores of these rows overflow");
    }
    return scores;
  }

  private String name(int column) {
    return names.isEmpty() ? Integer.toString(column + 1) : names.get(column);
  }
}
