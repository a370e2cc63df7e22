package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.Answers.distances;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Matrices;
import org.ojanewton.testing.Seeds;

/** Lattices and graphs at shifts where no factor can be trusted, such as a value that most of their diagonal has. */
class BlindSpotProperties {
  /** Eigenvalues that differ by less are left on one side of an interval's far end. */
  private static final double APART = 1e-6;

  @TestFactory
  Stream<DynamicTest> theNearestPairsAreFound() {
    return Seeds.each(25, seed -> {
      Random random = Seeds.random(seed);
      double centre = random.nextInt(2) * 0.7;
      DMatrixSparseCSC a = sample(centre, random);
      double target = centre + random.nextInt(-1, 2) * Math.pow(10, -random.nextInt(5, 14));
      int p = random.nextInt(1, 12);
      Eigenspace found = Eigensolver.of(a).nearest(target, p).requireConverged();
      double[] expected = Arrays.copyOf(distances(values(a), target), p);
      // Values that tie within twice the tolerance may stand in for each other.
      assertArrayEquals(expected, distances(found.eigenvalues(), target), 1e-12 + 2e-10 * (centre + expected[p - 1]));
    });
  }

  @TestFactory
  Stream<DynamicTest> anIntervalMayEndThere() {
    return Seeds.each(25, seed -> {
      Random random = Seeds.random(seed);
      DMatrixSparseCSC a = sample(0, random);
      double[] all = values(a);
      int first = (int) Arrays.stream(all).filter(value -> value < -1e-13).count();
      int end = IntStream.range(first + random.nextInt(1, 9), all.length).filter(j -> all[j] - all[j - 1] > APART)
          .findFirst().orElseThrow();
      double[] found = Eigensolver.of(a).between(0, (all[end - 1] + all[end]) / 2).requireConverged().eigenvalues();
      // The reference cannot tell an edge state just below zero from a zero mode.
      boolean clear = Arrays.stream(all).noneMatch(value -> 2e-15 < Math.abs(value) && Math.abs(value) < APART);
      long certain = Arrays.stream(all, first, end).filter(value -> value > 1e-13).count();
      assertTrue(certain <= found.length && found.length <= end - first);
      assertArrayEquals(Arrays.copyOfRange(all, clear ? first : end - found.length, end), found, 1e-11);
    });
  }

  /** At 1, van Hove's singularity, the diagonal is sound, but a bond alone is singular. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void oneSearchServesTheSpecialPointsOfGraphene(double target) {
    int side = 100;
    double[] all = IntStream.range(0, side * side / 2).mapToDouble(k -> {
      double along = 2 * Math.cos(2 * Math.PI * (k / side) / side);
      return Math.sqrt(1 + along * along + 2 * along * Math.cos(2 * Math.PI * (k % side) / side));
    }).flatMap(value -> Arrays.stream(new double[] {-value, value})).toArray();
    Eigenspace found = Eigensolver.of(Lattices.honeycomb(side, side, true)).nearest(target, 10).requireConverged();
    assertArrayEquals(Arrays.copyOf(distances(all, target), 10), distances(found.eigenvalues(), target), 1e-12);
    assertTrue(!found.plan().contains("slicing") && found.newtonSteps() < 4, found::plan);
  }

  /** The target is an eigenvalue to all digits, so a poor factor seems to be mended by refinement. */
  @TestFactory
  Stream<DynamicTest> theEndModesOfKitaevsChainAreFound() {
    return Seeds.each(8, BlindSpotProperties::checkKitaevsChain);
  }

  /** Here Lanczos leaves a guard of value 0.03 that mixes both bands, which begin near ±1. */
  @Test
  void aGuardFromBothSidesOfTheTargetDoesNotSpoilTheNewtonSteps() {
    Eigenspace found = checkKitaevsChain(61_137);
    assertTrue(!found.plan().contains("slicing") && found.newtonSteps() < 4, found::plan);
  }

  private static Eigenspace checkKitaevsChain(long seed) {
    Random random = Seeds.random(seed);
    int n = random.nextInt(500, 5000);
    Assembly a = new Assembly(2 * n);
    for (int i = 0; i < n; i++) {
      double potential = 0.3 * random.nextGaussian();
      a.add(i, i, potential).add(n + i, n + i, -potential);
      if (i > 0) {
        a.add(i, i - 1, -1).add(n + i, n + i - 1, 1).add(i - 1, n + i, 0.5).add(i, n + i - 1, -0.5);
      }
    }
    Eigenspace found = Eigensolver.of(a.matrix()).nearest(0, 2).requireConverged();
    assertArrayEquals(new double[2], found.eigenvalues(), 1e-14);
    return found;
  }

  @Test
  void anIntervalFromZeroHoldsTheWholeNullSpaceOfATree() {
    Random random = new Random(2);
    int n = 300;
    Assembly tree = new Assembly(n);
    int[] parents = IntStream.range(0, n).map(i -> random.nextInt(Math.max(1, i))).toArray();
    boolean[] matched = new boolean[n];
    int nullity = n;
    for (int i = n - 1; i > 0; i--) {
      tree.add(i, parents[i], Math.exp(random.nextGaussian()));
      if (!matched[i] && !matched[parents[i]]) {
        matched[parents[i]] = true;
        nullity -= 2;
      }
    }
    assertEquals(nullity, Eigensolver.of(tree.matrix()).between(0, 1e-9).requireConverged().eigenvalues().length);
  }

  /** Returns a graph with random weights and vacancies, at times with a potential on half its rows or a tiny one. */
  private static DMatrixSparseCSC sample(double centre, Random random) {
    int side = 2 * random.nextInt(7, 10);
    DMatrixSparseCSC links = switch (random.nextInt(4)) {
      case 0 -> Lattices.honeycomb(side, side, random.nextBoolean());
      case 1 -> Lattices.grid(side, side + 1);
      case 2 -> Lattices.grid(side * side);
      default -> Graphs.social(side * side, 3, random.nextLong());
    };
    int n = links.numCols;
    double disorder = 0.5 * random.nextInt(3);
    double vacant = random.nextInt(2) * 0.05;
    double[] present = random.doubles(n).map(chance -> chance < vacant ? 0 : 1).toArray();
    Assembly a = new Assembly(n);
    Assembly.forLower(links, (i, j, entry) ->
        a.add(i, j, i == j ? 0 : present[i] * present[j] * Math.exp(disorder * random.nextGaussian())));
    int potential = random.nextInt(5);
    for (int i = 0; i < n; i++) {
      a.add(i, i, centre + (potential == 0 ? 0.3 * (i % 2) : potential == 1 ? 1e-9 * random.nextGaussian() : 0));
    }
    return a.matrix();
  }

  private static double[] values(DMatrixSparseCSC a) {
    return Arrays.stream(Eigenpairs.of(Matrices.dense(a)).values).sorted().toArray();
  }
}
