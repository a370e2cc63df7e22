package org.ojanewton.complex;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.Eigenspace;
import org.ojanewton.Status;
import org.ojanewton.Step;
import org.ojanewton.internal.dense.SmallArrays;

/** The immutable result of a Hermitian solve: p eigenpairs, with the status and the effort of the real form's solve. */
public final class HermitianEigenspace {
  private final Eigenspace twice;
  private final double[] values;
  private final double[][] vectors;
  private final double[] residuals;

  /** Takes 2p pairs of the real form, and the product with it. */
  HermitianEigenspace(Eigenspace twice, UnaryOperator<DMatrixRMaj> product) {
    double[][] all = CommonOps_DDRM.transpose(twice.basis(), null).get2DData();
    int[] chosen = ComplexColumns.chooseHalf(all);
    this.twice = twice;
    this.values = SmallArrays.pick(twice.eigenvalues(), chosen);
    this.vectors = Arrays.stream(chosen).mapToObj(j -> all[j]).toArray(double[][]::new);
    DMatrixRMaj x = CommonOps_DDRM.transpose(new DMatrixRMaj(vectors), null);
    DMatrixRMaj misses = product.apply(x);
    CommonOps_DDRM.multCols(x, values);
    CommonOps_DDRM.subtractEquals(misses, x);
    this.residuals = Arrays.stream(CommonOps_DDRM.columnsToVector(misses, null))
        .mapToDouble(NormOps_DDRM::normF).toArray();
  }

  /** Returns the eigenvalues, each as often as its multiplicity, in the order that the call which found them names. */
  public double[] eigenvalues() {
    return values.clone();
  }

  /** Returns a new n x p matrix of orthonormal eigenvectors, each with its largest entry real and positive. */
  public ZMatrixRMaj basis() {
    int n = vectors[0].length / 2;
    ZMatrixRMaj basis = new ZMatrixRMaj(n, vectors.length);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < vectors.length; j++) {
        basis.set(i, j, vectors[j][i], vectors[j][n + i]);
      }
    }
    return basis;
  }

  /** Returns ‖Az − θz‖ for each pair. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** Returns ‖ZᴴZ − I‖ in the Frobenius norm. */
  public double orthogonality() {
    return ComplexColumns.obliquity(vectors);
  }

  /** Returns whether the pairs of the real form, of which these are combinations, passed the convergence test. */
  public boolean converged() {
    return twice.converged();
  }

  /**
   * Returns this result if it has converged.
   *
   * @throws IllegalStateException if it has not
   */
  public HermitianEigenspace requireConverged() {
    twice.requireConverged();
    return this;
  }

  /** Returns why the solve ended. */
  public Status status() {
    return twice.status();
  }

  /** Returns whether an eigenvalue outside the result was seen to tie with one inside, as {@link Eigenspace#tied}. */
  public boolean tied() {
    return twice.tied();
  }

  /** Returns sentences on what else a caller should know of this result. Their wording may change. */
  public List<String> notes() {
    return twice.notes();
  }

  /** Returns the plans that the solve followed, in one line for people to read. Its wording may change. */
  public String plan() {
    return "real form: " + twice.plan();
  }

  /** Returns the steps in the order in which they ran. */
  public List<Step> history() {
    return twice.history();
  }

  /** Returns the number of products with a block, whatever its width. */
  public long products() {
    return twice.products() + 1;
  }

  /** Returns the number of complex vectors that A multiplied, over all those products. */
  public long vectorProducts() {
    return twice.vectorProducts() + values.length;
  }

  @Override
  public String toString() {
    return "HermitianEigenspace[" + status() + ", " + Arrays.toString(values) + "]";
  }
}
