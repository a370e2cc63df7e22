package org.ojanewton.propositions.model;

import java.util.Random;
import org.ojanewton.algebra.Matrix;

/** A small problem with integer entries, which doubles and rationals both hold exactly. */
public record Exact(int n, int p, long seed) {
  /** Returns an integer matrix; each index gives another. */
  public Matrix integers(int rows, int cols, int index) {
    Random random = new Random(Long.hashCode(seed) * 7919L + index * 0x9E3779B97F4A7C15L);
    double[][] entries = new double[rows][];
    for (int i = 0; i < rows; i++) {
      entries[i] = random.ints(cols, -4, 5).asDoubleStream().toArray();
    }
    return Matrix.of(entries);
  }

  /** Returns an n x p matrix of full rank. */
  public Matrix x() {
    for (int index = 100; ; index++) {
      Matrix x = integers(n, p, index);
      if (x.hasFullRank()) {
        return x;
      }
    }
  }

  /** Returns an n x p direction. */
  public Matrix z() {
    return integers(n, p, 1);
  }

  /** Returns a positive-definite matrix of order n. */
  public Matrix a() {
    Matrix root = integers(n, n, 2);
    return root.transposeTimes(root).plus(Matrix.identity(n));
  }

  /**
   * Returns a model with n and p; x, z and a from above; a second direction y; a symmetric s and a skew-symmetric
   * omega of order p; and the two fields of a, named oja and lowRank.
   */
  public Model model() {
    return new Model(seed).set("n", n).set("p", p).set("x", x()).set("z", z()).set("a", a())
        .set("y", integers(n, p, 3)).set("m", integers(p, p, 4)).let("s", "SYM(m)").let("omega", "SKEW(m)")
        .let("oja", "OJA_MAP(a)").let("lowRank", "LOW_RANK_MAP(a)");
  }

  /** Returns {@link #model}, but with x an orthonormal basis of an invariant subspace of a, and b = xᵀax. */
  public Model modelAtAZero() {
    return model().let("rest", "SUB(EYE(n), EYE(p))").let("x", "MUL(Q(n), EYE(p))")
        .let("blocks", "ADD(MUL(EYE(p), MUL(a, EYE(p))), MUL(rest, MUL(a, rest)))")
        .let("a", "MUL(Q(n), MUL(blocks, T(Q(n))))").let("b", "MUL(T(x), MUL(a, x))").let("oja", "OJA_MAP(a)");
  }
}
