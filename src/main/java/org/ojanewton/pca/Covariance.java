package org.ojanewton.pca;

import org.ojanewton.algebra.SymmetricOperator;

/**
 * The covariance matrix of data that is held elsewhere, such as on a cluster. {@link Pca} asks for the statistics of
 * the columns only after its products, so an implementation can gather them on the way.
 */
public interface Covariance extends SymmetricOperator {

  /** Returns the mean of each column of the data. */
  double[] means();

  /** Returns the variance of each column, which is the diagonal of this matrix. */
  double[] variances();
}
