package org.ojanewton.spark;

import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;

/**
 * Spark ML's {@link PCA} estimator with the fit replaced: it has the same parameters and returns the same model, but
 * never forms the covariance matrix. For the solver's settings and its full result, use {@link DistributedCovariance}.
 */
public final class SparkPca extends PCA {
  private static final long serialVersionUID = 1;

  private @Nullable DMatrixRMaj start;
  private @Nullable Double passCost;

  /** Creates an estimator with a random identifier. */
  public SparkPca() {
    this(Identifiable.randomUID("ojaPca"));
  }

  /** Creates an estimator with this identifier, as Spark does when it copies or loads one. */
  public SparkPca(String uid) {
    super(uid);
  }

  /** Returns components as a Spark model, whose input column is still to be set. Scaled components are refused. */
  public static PCAModel model(PrincipalComponents components) {
    for (double scale : components.scales()) {
      if (scale != 1) {
        throw new IllegalArgumentException("a PCAModel cannot scale; put a StandardScaler before it instead");
      }
    }
    return model(Identifiable.randomUID("ojaPca"), components);
  }

  /** Returns a model's n x k matrix of components, for {@link Pca#start(DMatrixRMaj)}. */
  public static DMatrixRMaj loadings(PCAModel model) {
    return new DMatrixRMaj(model.pc().numRows(), model.pc().numCols(), false, model.pc().toArray());
  }

  /** Starts each fit from an earlier model for the same columns. This setting is copied, but not saved. */
  public SparkPca setInitialModel(PCAModel earlier) {
    start = loadings(earlier);
    return this;
  }

  /** States the seconds of a pass over the data, as {@link Pca#passCost} does. It is copied, but not saved. */
  public SparkPca setPassCost(double seconds) {
    passCost = new PassOperator.Cost(seconds, 0).pass();
    return this;
  }

  @Override
  public SparkPca setInputCol(String column) {
    super.setInputCol(column);
    return this;
  }

  @Override
  public SparkPca setOutputCol(String column) {
    super.setOutputCol(column);
    return this;
  }

  @Override
  public SparkPca setK(int k) {
    super.setK(k);
    return this;
  }

  /**
   * Finds the k leading components of the input column.
   *
   * @throws IllegalStateException if the solver stops before it has converged, which a model has no way to record
   */
  @Override
  public PCAModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    int k = getK();
    try (DistributedCovariance covariance = DistributedCovariance.of(data, getInputCol())) {
      Pca pca = passCost == null ? Pca.of(covariance) : Pca.of(covariance).passCost(passCost);
      PrincipalComponents components = (start == null ? pca : pca.start(start)).fit(k);
      if (!components.converged()) {
        throw new IllegalStateException("PCA did not converge: " + components.eigenspace().status());
      }
      return copyValues(model(uid(), components).setParent(this), ParamMap.empty());
    }
  }

  @Override
  public SparkPca copy(ParamMap extra) {
    SparkPca copy = copyValues(new SparkPca(uid()), extra);
    copy.start = start;
    copy.passCost = passCost;
    return copy;
  }

  private static PCAModel model(String uid, PrincipalComponents components) {
    DMatrixRMaj axes = CommonOps_DDRM.transpose(components.loadings(), null);
    PCAModel model = new PCAModel(
        uid, new DenseMatrix(axes.numCols, axes.numRows, axes.data), new DenseVector(components.explainedRatios()));
    model.set(model.k(), axes.numRows);
    return model;
  }
}
