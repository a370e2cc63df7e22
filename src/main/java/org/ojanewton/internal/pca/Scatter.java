package org.ojanewton.internal.pca;

import java.io.Serializable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.kernel.Workers;

/**
 * The product SV of a block V with the scatter matrix S = Σ(x − μ)(x − μ)ᵀ of rows that come in parts. Each part is
 * centred on its own mean, and parts of a and b rows whose means differ by d join as S₁ + S₂ + ab/(a + b) ddᵀ. So the
 * mean of the whole is a result of the same pass, and needs none before it.
 */
public final class Scatter implements Serializable {
  private static final long serialVersionUID = 1;

  private final Moments moments;
  private final DMatrixRMaj product;

  /** Multiplies the scatter matrix of at least one row by a block. */
  public Scatter(Observations rows, DMatrixRMaj block, Workers workers) {
    product = block.createLike();
    moments = addOwnScatter(rows, block, workers);
  }

  /** Returns the statistics of the rows so far. */
  public Moments moments() {
    return moments;
  }

  /** Returns the product itself, not a copy. */
  public DMatrixRMaj product() {
    return product;
  }

  /** Takes in more rows, for the same block. */
  public void add(Observations rows, DMatrixRMaj block, Workers workers) {
    join(addOwnScatter(rows, block, workers), block);
  }

  /** Takes in the product of other rows with the same block. */
  public void add(Scatter other, DMatrixRMaj block) {
    CommonOps_DDRM.addEquals(product, other.product);
    join(other.moments, block);
  }

  private Moments addOwnScatter(Observations rows, DMatrixRMaj block, Workers workers) {
    Crew crew = Crew.steady(workers);
    Moments own = rows.moments(crew);
    rows.centred(Centring.unchecked(own, false), crew).addScatterTimes(block, product);
    return own;
  }

  private void join(Moments other, DMatrixRMaj block) {
    DMatrixRMaj gap = new DMatrixRMaj(moments.columns(), 1);
    for (int j = 0; j < gap.numRows; j++) {
      gap.set(j, moments.gap(other, j));
    }
    double weight = (double) moments.count() * other.count() / (moments.count() + other.count());
    DMatrixRMaj along = new DMatrixRMaj(1, block.numCols);
    CommonOps_DDRM.multTransA(weight, gap, block, along);
    CommonOps_DDRM.multAdd(gap, along, product);
    moments.add(other);
  }
}
