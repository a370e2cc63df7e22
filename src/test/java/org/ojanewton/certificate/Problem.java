package org.ojanewton.certificate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.factor.Patterns;

/** A small matrix that is hard to certify, with its eigenpairs as floating point finds them, ascending. */
record Problem(DMatrixRMaj a, double[] values, DMatrixRMaj vectors) {
  /** What makes the matrix hard. */
  enum Kind {
    RANDOM, DIAGONAL_ULP_TIES, ROTATED_ULP_TIES, CLUSTERED, MANY_SCALES, SMALL_INTEGERS, GRADED, ROUNDING_ASYMMETRY
  }

  /** The size of its entries. */
  enum Scale {
    ONE(1), SMALL(1e-200), LARGE(1e200), SUBNORMAL(1e-316), FEW_BITS(2e-323), NEAR_OVERFLOW(4e307);

    final double factor;

    Scale(double factor) {
      this.factor = factor;
    }
  }

  /** How a basis differs from the wanted eigenvectors. */
  enum Flaw { NONE, SKIPS_ONE, ANY_EIGENVECTORS, NOISY, MIXED, RANDOM }

  static Problem solved(DMatrixRMaj a) {
    int n = a.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(a.copy())) {
      throw new IllegalStateException("EJML did not converge");
    }
    List<Integer> order = IntStream.range(0, n).boxed()
        .sorted(Comparator.comparingDouble(j -> eigen.getEigenvalue(j).real)).toList();
    DMatrixRMaj vectors = new DMatrixRMaj(n, n);
    for (int j = 0; j < n; j++) {
      CommonOps_DDRM.insert(eigen.getEigenVector(order.get(j)), vectors, 0, j);
    }
    return new Problem(a, order.stream().mapToDouble(j -> eigen.getEigenvalue(j).real).toArray(), vectors);
  }

  static Problem of(Kind kind, Scale scale, int n, Random random) {
    DMatrixRMaj a = matrix(kind, n, random);
    Problem unscaled = solved(a);
    CommonOps_DDRM.scale(scale.factor, a);
    if (kind == Kind.ROUNDING_ASYMMETRY && scale.factor > Double.MIN_NORMAL) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
          a.add(i, j, (random.nextInt(201) - 100) * Math.ulp(a.get(i, j)));
        }
      }
    }
    return new Problem(a, Arrays.stream(unscaled.values).map(value -> value * scale.factor).toArray(),
        unscaled.vectors);
  }

  private static DMatrixRMaj matrix(Kind kind, int n, Random random) {
    double[] ties = random.ints(n, 0, 9).mapToDouble(k -> (k / 3 - 1.25) * (1 + k % 3 * Math.ulp(1.0))).toArray();
    DMatrixRMaj a = switch (kind) {
      case DIAGONAL_ULP_TIES -> CommonOps_DDRM.diag(ties);
      case ROTATED_ULP_TIES -> RandomMatrices_DDRM.symmetricWithEigenvalues(n, random, ties);
      case CLUSTERED -> RandomMatrices_DDRM.symmetricWithEigenvalues(n, random,
          Arrays.stream(ties).map(tie -> tie + Math.scalb(random.nextDouble(), -36 - random.nextInt(16))).toArray());
      case MANY_SCALES -> RandomMatrices_DDRM.symmetricWithEigenvalues(n, random,
          random.doubles(n).map(x -> Math.scalb(x, -8 * random.nextInt(3))).toArray());
      default -> RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    };
    int[] grades = random.ints(n, -30, 1).toArray();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = switch (kind) {
          case SMALL_INTEGERS -> Math.rint(0.8 * a.get(i, j));
          case GRADED -> Math.scalb(a.get(i, j) + (i == j ? 2 : 0), grades[i] + grades[j]);
          default -> a.get(i, j);
        };
        a.set(i, j, entry);
        a.set(j, i, entry);
      }
    }
    return a;
  }

  DMatrix stored(boolean sparse) {
    return sparse ? Patterns.sparse(a) : a;
  }

  /** Returns p columns that should bear out a claim, but for a flaw. */
  DMatrixRMaj basis(int p, Claim claim, Flaw flaw, Random random) {
    int n = vectors.numCols;
    List<Integer> picks = IntStream.range(claim == Claim.CONTIGUOUS ? random.nextInt(n - p + 1) : 0, n)
        .map(j -> claim == Claim.LARGEST ? n - 1 - j : j).boxed().collect(Collectors.toList());
    if (flaw == Flaw.SKIPS_ONE && p < picks.size()) {
      picks.remove(random.nextInt(p));
    } else if (flaw == Flaw.ANY_EIGENVECTORS) {
      Collections.shuffle(picks, random);
    }
    DMatrixRMaj x = new DMatrixRMaj(a.numRows, p);
    Arrays.setAll(x.data, at -> vectors.get(at / p, picks.get(at % p)));
    return switch (flaw) {
      case NOISY -> {
        double noise = Math.scalb(1.0, -3 - random.nextInt(50));
        Arrays.setAll(x.data, at -> x.data[at] + noise * random.nextGaussian());
        yield x;
      }
      case MIXED -> mixed(x, random);
      case RANDOM -> RandomMatrices_DDRM.rectangle(a.numRows, p, -1, 1, random);
      default -> x;
    };
  }

  /** Returns another basis of the same span: of condition up to 1e9, and with columns of wildly different sizes. */
  static DMatrixRMaj mixed(DMatrixRMaj x, Random random) {
    int p = x.numCols;
    DMatrixRMaj mix = RandomMatrices_DDRM.symmetricWithEigenvalues(p, random,
        random.ints(p, -30, 1).mapToDouble(grade -> Math.scalb(1.0, grade)).toArray());
    DMatrixRMaj mixed = CommonOps_DDRM.mult(x, mix, null);
    CommonOps_DDRM.multCols(mixed, random.ints(p, -900, 900).mapToDouble(grade -> Math.scalb(1.1, grade)).toArray());
    return mixed;
  }
}
