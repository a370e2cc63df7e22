package org.ojanewton.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.factor.Patterns;

/** Times a dense certificate beside EJML's Cholesky factorisation of the same matrix, and a sparse certificate. */
public final class CertificateBench {
  private static final int N = 4000;
  private static final int P = 12;
  /** The v of the reflection H = I − 2vvᵀ, whose columns are the eigenvectors of the dense matrices. */
  private static final double[] MIRROR = randomUnitVector();

  private CertificateBench() {}

  /** Prints the times and their ratio. */
  public static void main(String[] args) {
    compare("1/sqrt(k)", dense(k -> 1 / Math.sqrt(k + 1.0)));
    compare("uniform", dense(k -> 1 - (double) k / N));
    DMatrixSparseCSC grid = Patterns.grid(300, 300, 4);
    DMatrixRMaj low = Eigensolver.of(grid).smallest(6).basis();
    seconds("300 x 300 grid", () -> Eigensolver.of(grid).threads(2).certifySmallest(low));
  }

  private static void compare(String spectrum, DMatrixRMaj a) {
    DMatrixRMaj top = new DMatrixRMaj(N, P);
    Arrays.setAll(top.data, at -> (at / P == at % P ? 1 : 0) - 2 * MIRROR[at / P] * MIRROR[at % P]);
    double ours = seconds("dense, " + spectrum, () -> Eigensolver.of(a).threads(2).certifyLargest(top));
    double ejml = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 2; run++) {
      DMatrixRMaj copy = a.copy();
      long start = System.nanoTime();
      if (!DecompositionFactory_DDRM.chol(N, true).decompose(copy)) {
        throw new IllegalStateException("the matrix is not positive definite");
      }
      ejml = Math.min(ejml, (System.nanoTime() - start) / 1e9);
    }
    System.out.printf(Locale.ROOT, "  EJML's Cholesky alone: %.2f s, %.1f times as long%n", ejml, ejml / ours);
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

  private static double[] randomUnitVector() {
    Random random = new Random(1);
    double[] v = DoubleStream.generate(random::nextGaussian).limit(N).toArray();
    double length = Math.sqrt(Arrays.stream(v).map(x -> x * x).sum());
    return Arrays.stream(v).map(x -> x / length).toArray();
  }

  /** Returns HDH, which has no zero entries, for a descending diagonal D. */
  private static DMatrixRMaj dense(IntToDoubleFunction eigenvalue) {
    double[] d = IntStream.range(0, N).mapToDouble(eigenvalue).toArray();
    double quotient = IntStream.range(0, N).mapToDouble(i -> d[i] * MIRROR[i] * MIRROR[i]).sum();
    DMatrixRMaj a = new DMatrixRMaj(N, N);
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        a.set(i, j, (i == j ? d[i] : 0) + MIRROR[i] * MIRROR[j] * (4 * quotient - 2 * (d[i] + d[j])));
      }
    }
    return a;
  }
}
