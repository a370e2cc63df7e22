package org.ojanewton.spark;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.pca.Centring;

/**
 * The truncated singular value decomposition X ≈ UΣVᵀ of a table whose rows are vectors on a cluster. It comes from the
 * eigenpairs of XᵀX, so U stays on the cluster and the driver's memory does not grow with the rows.
 *
 * <p>XᵀX cannot resolve a singular value below 1e-5 of the largest. Such values, and zeros, are left out, so there may
 * be fewer than were asked for.
 */
public final class DistributedSvd {
  private static final double LEAST_SHARE = 1e-5;

  private final Eigenspace gram;
  private final double[] values;

  /** XᵀX is the scatter matrix plus mμμᵀ. */
  private record Gram(Table table) implements PassOperator {
    @Override
    public int size() {
      return table.columns;
    }

    @Override
    public Cost cost() {
      return table.cost();
    }

    @Override
    public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
      result.setTo(table.scatterTimes(block));
      DMatrixRMaj mean = DMatrixRMaj.wrap(size(), 1, Centring.of(table.moments(), false).means());
      CommonOps_DDRM.multAdd((double) table.moments().count(), mean, CommonOps_DDRM.multTransA(mean, block, null),
          result);
    }
  }

  private DistributedSvd(Eigenspace gram) {
    double[] squares = gram.eigenvalues();
    this.gram = gram;
    this.values = Arrays.stream(squares).filter(square -> square > LEAST_SHARE * LEAST_SHARE * Math.abs(squares[0]))
        .map(Math::sqrt).toArray();
  }

  /** Returns the p largest singular values of a column of vectors, with the solver's default settings. */
  public static DistributedSvd largest(Dataset<?> data, String column, int p) {
    return largest(data, column, p, UnaryOperator.identity());
  }

  /** Returns the p largest singular values of a column of vectors, with settings for the solver of XᵀX. */
  public static DistributedSvd largest(Dataset<?> data, String column, int p, UnaryOperator<Eigensolver> settings) {
    return largest(Table.vectors(data, column), p, settings);
  }

  /**
   * Returns the p largest singular values of some rows, which are cached only during the call.
   *
   * @param settings such as {@code solver -> solver.start(earlier.right()).passCost(2)}
   * @throws IllegalArgumentException unless the rows are finite and of one length n, and p is from 1 to n
   */
  public static DistributedSvd largest(JavaRDD<Vector> rows, int p, UnaryOperator<Eigensolver> settings) {
    try (Table table = new Table(rows)) {
      return new DistributedSvd(settings.apply(Eigensolver.of(new Gram(table))).largest(p));
    }
  }

  /** Returns Σ, in descending order. */
  public double[] singularValues() {
    return values.clone();
  }

  /** Returns V, with a row for each column of the table and a column for each singular value. */
  public DMatrixRMaj right() {
    DMatrixRMaj basis = gram.basis();
    return values.length == 0 ? new DMatrixRMaj(basis.numRows, 0)
        : CommonOps_DDRM.extract(basis, 0, basis.numRows, 0, values.length);
  }

  /** Returns data with a further column that holds Σ⁻¹Vᵀx for each vector x. For the table itself that is U. */
  public Dataset<Row> left(Dataset<?> data, String column, String output) {
    if (values.length == 0) {
      throw new IllegalStateException("the table is zero, so it has no singular vectors");
    }
    DMatrixRMaj map = right();
    CommonOps_DDRM.divideCols(map, values);
    PCAModel model = new PCAModel(Identifiable.randomUID("ojaSvd"),
        new DenseMatrix(map.numRows, map.numCols, CommonOps_DDRM.transpose(map, null).data), new DenseVector(values));
    model.set(model.k(), values.length);
    return model.setInputCol(column).setOutputCol(output).transform(data);
  }

  /** Whether the solve converged. */
  public boolean converged() {
    return gram.converged();
  }

  /** Returns the solver's result for XᵀX, with its status, residuals and count of passes. */
  public Eigenspace eigenspace() {
    return gram;
  }
}
