package org.ojanewton.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.factor.Patterns;

/** Times a dense certificate beside EJML's Cholesky factorisation of the same matrix, and a sparse certificate. */
public final class CertificateBench {
  private static final int P = 12;

  private CertificateBench() {}

  /** Prints the times and their ratio. */
  public static void main(String[] args) {
    DMatrixRMaj a = dense(4000);
    DMatrixRMaj top = Eigensolver.of(a).largest(P).basis();
    double ours = seconds("dense, n = 4000", () -> Eigensolver.of(a).threads(2).certifyLargest(top));
    double ejml = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 2; run++) {
      DMatrixRMaj copy = a.copy();
      long start = System.nanoTime();
      if (!DecompositionFactory_DDRM.chol(a.numRows, true).decompose(copy)) {
        throw new IllegalStateException("the matrix is not positive definite");
      }
      ejml = Math.min(ejml, (System.nanoTime() - start) / 1e9);
    }
    System.out.printf(Locale.ROOT, "EJML's Cholesky alone: %.2f s, which is %.1f times as long%n", ejml, ejml / ours);
    DMatrixSparseCSC grid = Patterns.grid(300, 300, 4);
    DMatrixRMaj low = Eigensolver.of(grid).smallest(6).basis();
    seconds("300 x 300 grid", () -> Eigensolver.of(grid).threads(2).certifySmallest(low));
  }

  /** Returns the best of three times, the input checks included. */
  private static double seconds(String name, Supplier<Certificate> certify) {
    double best = Double.POSITIVE_INFINITY;
    String bounds = "";
    for (int run = 0; run < 3; run++) {
      long start = System.nanoTime();
      Certificate proof = certify.get();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
      if (!proof.extremal()) {
        throw new IllegalStateException(proof.reason());
      }
      bounds = String.format(Locale.ROOT, "radius %.1e, angle %.1e", proof.radius(), proof.angle());
    }
    System.out.printf(Locale.ROOT, "%s: certified in %.2f s, %s%n", name, best, bounds);
    return best;
  }

  /** Returns HDH for D = diag(1/√k) and a random reflection H = I − 2vvᵀ, which has no zero entries. */
  private static DMatrixRMaj dense(int n) {
    Random random = new Random(1);
    double[] v = new double[n];
    Arrays.setAll(v, i -> random.nextGaussian());
    double length = Math.sqrt(Arrays.stream(v).map(x -> x * x).sum());
    Arrays.setAll(v, i -> v[i] / length);
    double[] d = new double[n];
    Arrays.setAll(d, k -> 1 / Math.sqrt(k + 1.0));
    double quotient = 0;
    for (int i = 0; i < n; i++) {
      quotient += d[i] * v[i] * v[i];
    }
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a.set(i, j, (i == j ? d[i] : 0) + v[i] * v[j] * (4 * quotient - 2 * (d[i] + d[j])));
      }
    }
    return a;
  }
}
