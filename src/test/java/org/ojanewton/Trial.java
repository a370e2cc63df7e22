package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.testing.ExtendedSpectrum;
import org.ojanewton.testing.Matrices;

/**
 * Puts a random question to the solver, and judges the answer by a reference in extended arithmetic. A failure begins
 * with WRONG where a converged result is false, and with UNSOLVED where there is none.
 *
 * @param reference the finite eigenvalues; its vectors, padded with zeros, are eigenvectors of the pencil
 * @param floor values below this size are zero but for rounding, and are judged relative to it
 */
record Trial(String name, DMatrixSparseCSC a, @Nullable DMatrixSparseCSC mass, ExtendedSpectrum reference,
    double floor) {
  static final double ACCURACY = 1e-8;
  private static final double CLEAR_GAP = 1e-6;
  private static final double START_NOISE = 1e-5;
  private static final int MOST_PAIRS = 6;

  enum Query { LARGEST, SMALLEST, NEAREST, REFINE }

  void ask(Query query, Random random) {
    int size = reference.size();
    int p = 1 + random.nextInt(Math.min(size, MOST_PAIRS));
    int withNext = Math.min(size, p + 1);
    boolean dense = random.nextBoolean();
    String label = name + (dense ? ", dense, " : ", sparse, ") + query + " " + p;
    switch (query) {
      case LARGEST -> judgeEnd(label, p, reference.highest(withNext), () -> solver(dense).largest(p));
      case SMALLEST -> judgeEnd(label, p, reference.lowest(withNext), () -> solver(dense).smallest(p));
      case NEAREST -> {
        double target = target(random);
        judgeNearest(label + " to " + target, target, p, () -> solver(dense).nearest(target, p));
      }
      case REFINE -> {
        int first = random.nextInt(3) == 0 ? 0 : random.nextInt(size - p + 1);
        double[] values = IntStream.range(0, p).mapToDouble(j -> reference.value(first + p - 1 - j)).toArray();
        DMatrixRMaj start = start(values, random);
        judge(label + " from rank " + first, values, false, () -> solver(dense).refine(start));
      }
    }
  }

  private Eigensolver solver(boolean dense) {
    Eigensolver solver = dense ? Eigensolver.of(Matrices.dense(a)) : Eigensolver.of(a);
    return mass == null ? solver : dense ? solver.mass(Matrices.dense(mass)) : solver.mass(mass);
  }

  /** Zero, an eigenvalue, or a point near one. */
  private double target(Random random) {
    double value = reference.value(random.nextInt(reference.size()));
    return switch (random.nextInt(5)) {
      case 0 -> 0;
      case 1 -> value;
      default -> value * random.nextDouble(0.8, 1.25);
    };
  }

  private DMatrixRMaj start(double[] values, Random random) {
    DMatrixRMaj start = new DMatrixRMaj(a.numRows, values.length);
    for (int j = 0; j < values.length; j++) {
      // Not at the value itself, so that each copy of a repeated one gets a vector of its own.
      double[] vector = reference.vector(values[j] + ACCURACY * size(values[j]), random);
      for (int i = 0; i < vector.length; i++) {
        start.set(i, j, vector[i] * (1 + START_NOISE * random.nextGaussian()));
      }
    }
    return start;
  }

  private void judgeEnd(String label, int p, double[] withNext, Supplier<Eigenspace> solve) {
    judge(label, Arrays.copyOf(withNext, p), withNext.length == p || apart(withNext[p - 1], withNext[p]), solve);
  }

  private void judgeNearest(String label, double target, int p, Supplier<Eigenspace> solve) {
    int split = reference.below(target);
    // On one side of the target the values decide, since their distances may round to the same number.
    Comparator<Double> byDistance = (x, y) -> x < target == y < target ? x.compareTo(y) * (x < target ? -1 : 1)
        : Double.compare(Math.abs(x - target), Math.abs(y - target));
    double[] ranked = IntStream.range(Math.max(0, split - p - 1), Math.min(reference.size(), split + p + 1))
        .mapToObj(reference::value).sorted(byDistance).mapToDouble(x -> x).toArray();
    double[] expected = Arrays.copyOf(ranked, p);
    boolean clear = Arrays.stream(ranked).skip(p).allMatch(outside -> Arrays.stream(expected)
        .allMatch(inside -> apart(inside, outside) && !opposite(inside, outside, target)));
    judge(label, expected, clear, solve, target);
  }

  private boolean apart(double x, double y) {
    return Math.abs(x - y) > CLEAR_GAP * Math.max(size(x), size(y));
  }

  /** Returns whether two values lie on both sides of the target, at about the same distance. */
  private boolean opposite(double x, double y, double target) {
    return Math.abs(x + y - 2 * target) <= CLEAR_GAP * Math.max(size(x), size(y));
  }

  private double size(double value) {
    return Math.max(Math.abs(value), floor);
  }

  private void judge(String label, double[] expected, boolean untied, Supplier<Eigenspace> solve) {
    judge(label, expected, untied, solve, Double.NaN);
  }

  /** Without a target, that is NaN. With one, a value may give way to its mirror image. */
  private void judge(String label, double[] expected, boolean untied, Supplier<Eigenspace> solve, double target) {
    Eigenspace result;
    try {
      result = solve.get();
    } catch (RuntimeException e) {
      throw new AssertionError("UNSOLVED " + label + ": " + e, e);
    }
    String story = label + ": expected " + Arrays.toString(expected) + ", got " + result;
    assertEquals(Status.CONVERGED, result.status(), "UNSOLVED " + story);
    double[] values = result.eigenvalues();
    assertEquals(expected.length, values.length, "WRONG " + story);
    for (int j = 0; j < values.length; j++) {
      double right = expected[j];
      if (apart(values[j], right) && opposite(values[j], right, target)) {
        right = reference.value(Math.min(reference.size() - 1,
            reference.below(values[j] - ACCURACY * size(values[j]))));
      }
      assertEquals(right, values[j], ACCURACY * size(right), "WRONG " + story);
    }
    judgeVectors(result, story);
    assertFalse(untied && result.tied(), "WRONG, a false tie: " + story);
  }

  private void judgeVectors(Eigenspace result, String story) {
    DMatrixRMaj x = result.basis();
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, mass == null ? x : CommonOps_DSCC.mult(mass, x, null), null);
    DMatrixRMaj energies = CommonOps_DDRM.multTransA(x, CommonOps_DSCC.mult(a, x, null), null);
    for (int j = 0; j < x.numCols; j++) {
      for (int k = 0; k <= j; k++) {
        assertEquals(j == k ? 1 : 0, gram.get(j, k), ACCURACY, "WRONG, not orthonormal: " + story);
      }
      double value = result.eigenvalues()[j];
      assertEquals(value, energies.get(j, j), CLEAR_GAP * size(value), "WRONG, vector " + j + ": " + story);
    }
  }
}
