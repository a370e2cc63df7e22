package org.ojanewton.internal.pca;

import org.ejml.data.DMatrixRMaj;

/** The m x n matrix Z whose columns are those of a table, centred and weighted. It is known through its products. */
public interface CentredTable {

  /** Returns Z times an n x k block. */
  DMatrixRMaj times(DMatrixRMaj block);

  /** Adds ZᵀZ times an n x k block to {@code sum}. */
  void addScatterTimes(DMatrixRMaj block, DMatrixRMaj sum);
}
