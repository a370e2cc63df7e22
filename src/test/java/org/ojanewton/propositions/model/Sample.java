package org.ojanewton.propositions.model;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;

/**
 * A floating-point problem, described by a few numbers that shrink towards the tamest one.
 *
 * @param decades cond(X) is 10 to this power, where p > 1
 * @param scaleX ‖X‖₂ is 10 to this power; {@code scaleZ} and {@code scaleA} scale Z and A likewise
 */
public record Sample(int n, int p, int decades, Spectrum spectrum, int scaleX, int scaleZ, int scaleA, long seed) {
  /** The eigenvalues of A, all in (0, 1]. The first p belong to {@link #zero}. */
  public enum Spectrum {
    /** Evenly spaced, descending. */
    EVEN,
    /** Evenly spaced, but those of the subspace lie between the others. */
    INTERIOR,
    /** Two clusters, each 1e-9 wide, with the edge of the subspace between them. */
    CLUSTERED,
    /** Two multiple eigenvalues. */
    REPEATED,
    /** Falling geometrically to 1e-6. */
    GRADED
  }

  /** Returns X, of full rank. */
  public Matrix x() {
    Matrix sigma = diagonal(p, k -> Math.pow(10, scaleX - (double) decades * k / Math.max(1, p - 1)));
    return orthonormal(n, p, 0).times(sigma).times(orthonormal(p, p, 1));
  }

  /** Returns a direction. */
  public Matrix z() {
    return gaussian(n, p, 2).scale(Math.pow(10, scaleZ));
  }

  /** Returns another direction. */
  public Matrix y() {
    return gaussian(n, p, 3).scale(Math.pow(10, scaleZ));
  }

  /** Returns an orthogonal Q of order p, of either determinant. */
  public Matrix q() {
    return orthonormal(p, p, 4).times(diagonal(p, k -> k == 0 && seed % 2 == 0 ? -1 : 1));
  }

  /** Returns a symmetric matrix of order p. */
  public Matrix s() {
    Matrix m = gaussian(p, p, 5);
    return m.plus(m.transpose());
  }

  /** Returns a skew-symmetric matrix of order p. */
  public Matrix omega() {
    Matrix m = gaussian(p, p, 6);
    return m.minus(m.transpose());
  }

  /** Returns A, symmetric and positive definite. */
  public Matrix a() {
    Matrix u = orthonormal(n, n, 7);
    Matrix a = u.times(diagonal(n, this::eigenvalue)).times(u.transpose());
    return a.plus(a.transpose()).half();
  }

  /** Returns A as an operator. */
  public SymmetricOperator operator() {
    return SymmetricOperator.of(a().toEjml());
  }

  /** Returns an orthonormal basis of the invariant subspace of the first p eigenvalues, not made of eigenvectors. */
  public Matrix zero() {
    return eigenvectors(0, p).times(q());
  }

  /** Returns a point at {@code distance} times gap/‖A‖₂ from {@link #zero}. Newton converges from a small one. */
  public Matrix nearZero(double distance) {
    Matrix direction = gaussian(n, p, 8);
    return zero().plus(direction.scale(distance * gap() / Math.pow(10, scaleA) / direction.norm()));
  }

  /** Returns the least eigenvalue of A. */
  public double leastEigenvalue() {
    return IntStream.range(0, n).mapToDouble(this::eigenvalue).min().orElseThrow();
  }

  /** Returns the eigenvectors {@code from} up to {@code to}. */
  public Matrix eigenvectors(int from, int to) {
    double[][] choice = new double[n][to - from];
    for (int k = from; k < to; k++) {
      choice[k][k - from] = 1;
    }
    return orthonormal(n, n, 7).times(Matrix.of(choice));
  }

  /** Returns an eigenvalue of A. */
  public double eigenvalue(int k) {
    return Math.pow(10, scaleA) * switch (spectrum) {
      case EVEN -> 1 - (double) k / n;
      case INTERIOR -> 1 - (double) ((k + (n - p + 1) / 2) % n) / n;
      case CLUSTERED -> (k < p ? 1 : 0.5) - 1e-9 * k / n;
      case REPEATED -> k < p ? 1 : 0.5;
      case GRADED -> Math.pow(1e-6, k / (n - 1.0));
    };
  }

  /** Returns the distance between the first p eigenvalues and the others, or zero if that is nearer. */
  public double gap() {
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < p; i++) {
      gap = Math.min(gap, eigenvalue(i));
      for (int j = p; j < n; j++) {
        gap = Math.min(gap, Math.abs(eigenvalue(i) - eigenvalue(j)));
      }
    }
    return gap;
  }

  /** Returns ε = 4(n + p)u, the rounding error of a few products. */
  public double epsilon() {
    return 0x1p-51 * (n + p);
  }

  /** Returns κ = ‖X‖‖X⁺‖ in the Frobenius norm. */
  public double condition() {
    Matrix x = x();
    return x.norm() * x.pseudoInverse().norm();
  }

  /** Returns εκ²‖Z‖, the rounding error of a projection of Z at X: its norm can reach κ‖Z‖, with relative error εκ. */
  public double projectionError(Matrix z) {
    return epsilon() * Math.pow(condition(), 2) * z.norm();
  }

  /** Returns ‖A‖‖X‖(1 + ‖X‖²), the size of the terms of Oja's field at X. */
  public double terms(Matrix x) {
    return a().norm() * x.norm() * (1 + x.dot(x));
  }

  /** Returns a Gaussian matrix; each index gives another. */
  public Matrix gaussian(int rows, int cols, int index) {
    return Matrix.gaussian(rows, cols, random(index));
  }

  private Matrix orthonormal(int rows, int cols, int index) {
    // EJML's own random orthogonal matrices come from Gram-Schmidt, and can be off by 1e-12.
    var qr = DecompositionFactory_DDRM.qr(rows, cols);
    qr.decompose(gaussian(rows, cols, index).toEjml());
    return Matrix.of(qr.getQ(null, true));
  }

  private Random random(int index) {
    return new Random(seed * 7919 + index * 0x9E3779B97F4A7C15L);
  }

  private static Matrix diagonal(int order, IntToDoubleFunction entry) {
    double[][] entries = new double[order][order];
    for (int k = 0; k < order; k++) {
      entries[k][k] = entry.applyAsDouble(k);
    }
    return Matrix.of(entries);
  }
}
