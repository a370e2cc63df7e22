package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.testing.Matrices;

/** The front door gives the right pairs of matrices whose spectra are known by construction. */
class EigensolverProperties {

  /** Eigenvalue as a function of a number that is uniform in (0, 1). */
  enum Spectrum {
    INDEFINITE(t -> 2 * t - 1),
    GRADED(t -> Math.pow(10, -6 * t)),
    REPEATED(t -> Math.floor(12 * t) - 3),
    SINGULAR(t -> Math.max(0, t - 0.9)),
    CLUSTERED(t -> Math.floor(6 * t) + 1e-3 * t);

    final DoubleUnaryOperator value;

    Spectrum(DoubleUnaryOperator value) {
      this.value = value;
    }
  }

  enum Form { DENSE, SPARSE, OPERATOR }

  record Recipe(Spectrum spectrum, Form form, int n, int p, boolean mass, int seed) {}

  /** A = S Q diag(values) Q' S and M = S S for a diagonal S, so that the eigenvectors are the columns of Q / S. */
  private static final class Instance {
    final double[] values;
    final DMatrixRMaj vectors;
    final DMatrixRMaj a;
    final DMatrixRMaj m;
    final Eigensolver solver;
    final double norm;

    Instance(Recipe recipe) {
      Random random = new Random(recipe.seed);
      values = random.doubles(recipe.n).map(recipe.spectrum.value).sorted().toArray();
      vectors = RandomMatrices_DDRM.orthogonal(recipe.n, recipe.n, random);
      double[] scales = random.doubles(recipe.n).map(t -> recipe.mass ? 0.3 + 0.7 * t : 1).toArray();
      DMatrixRMaj scaled = vectors.copy();
      CommonOps_DDRM.multRows(scales, scaled);
      CommonOps_DDRM.divideRows(scales, vectors);
      a = Matrices.withSpectrum(scaled, values);
      m = CommonOps_DDRM.diag(Arrays.stream(scales).map(s -> s * s).toArray());
      Eigensolver standard = switch (recipe.form) {
        case DENSE -> Eigensolver.of(a);
        case SPARSE -> Eigensolver.of(Matrices.sparse(a));
        case OPERATOR -> Eigensolver.of(Matrices.operator(a));
      };
      solver = recipe.mass ? standard.mass(Matrices.sparse(m)) : standard;
      norm = Math.max(-values[0], values[recipe.n - 1]);
    }

    double[] first(int p, Comparator<Double> order) {
      return Arrays.stream(values).boxed().sorted(order).limit(p).mapToDouble(value -> value).toArray();
    }

    void assertFound(double[] expected, Eigenspace result) {
      Answers.assertValues(expected, result, 1e-9, 1e-13 * norm);
      Answers.assertPairs(result, CommonOps_DDRM.mult(a, result.basis(), null),
          CommonOps_DDRM.mult(m, result.basis(), null), 2 * norm);
    }
  }

  @Provide
  Arbitrary<Recipe> recipes() {
    Arbitrary<Integer> orders = Arbitraries.frequencyOf(
        Tuple.of(6, Arbitraries.integers().between(1, 130).withDistribution(RandomDistribution.uniform())),
        Tuple.of(1, Arbitraries.integers().between(257, 280)));
    return Combinators.combine(Arbitraries.of(Spectrum.class), Arbitraries.of(Form.class), orders,
            Arbitraries.integers().between(1, 14), Arbitraries.of(false, false, true), Arbitraries.integers())
        .as((spectrum, form, n, p, mass, seed) -> new Recipe(spectrum, form, n, Math.min(n, p), mass, seed));
  }

  @Property(seed = "1", tries = 40)
  void largestGivesTheTopOfTheSpectrum(@ForAll("recipes") Recipe recipe) {
    Instance instance = new Instance(recipe);
    instance.assertFound(instance.first(recipe.p, Comparator.reverseOrder()), instance.solver.largest(recipe.p));
  }

  @Property(seed = "2", tries = 40)
  void smallestGivesTheBottomOfTheSpectrum(@ForAll("recipes") Recipe recipe) {
    Instance instance = new Instance(recipe);
    instance.assertFound(instance.first(recipe.p, Comparator.naturalOrder()), instance.solver.smallest(recipe.p));
  }

  @Property(seed = "3", tries = 40)
  void nearestGivesTheValuesAroundAnyTarget(@ForAll("recipes") Recipe recipe,
      @ForAll @DoubleRange(min = -0.2, max = 1.2) double place, @ForAll boolean onAnEigenvalue) {
    Instance instance = new Instance(recipe);
    double target = onAnEigenvalue ? instance.values[Math.floorMod(recipe.seed, recipe.n)]
        : recipe.spectrum.value.applyAsDouble(place) + 1e-7 * Math.PI;
    Eigenspace result = instance.solver.nearest(target, recipe.p);
    instance.assertFound(result.eigenvalues(), result);
    assertArrayEquals(Arrays.stream(instance.values).map(v -> Math.abs(v - target)).sorted().limit(recipe.p).toArray(),
        Arrays.stream(result.eigenvalues()).map(v -> Math.abs(v - target)).toArray(), 1e-11 * instance.norm);
  }

  @Property(seed = "4", tries = 40)
  void refineStaysOnAnySubspaceThatItStartsNear(@ForAll("recipes") Recipe recipe, @ForAll boolean scattered) {
    Instance instance = new Instance(recipe);
    Random random = new Random(recipe.seed);
    int first = random.nextInt(recipe.n - recipe.p + 1);
    int[] columns = scattered ? random.ints(0, recipe.n).distinct().limit(recipe.p).sorted().toArray()
        : IntStream.range(first, first + recipe.p).toArray();
    double[] expected = new double[recipe.p];
    Arrays.setAll(expected, j -> instance.values[columns[recipe.p - 1 - j]]);
    double noise = recipe.spectrum == Spectrum.GRADED || recipe.spectrum == Spectrum.CLUSTERED ? 1e-5 : 1e-2;
    instance.assertFound(expected, instance.solver.refine(Matrices.near(instance.vectors, columns, noise, random)));
  }

  @Property(seed = "5", tries = 25)
  void noStartChangesTheAnswer(@ForAll("recipes") Recipe recipe) {
    Instance instance = new Instance(recipe);
    Random random = new Random(recipe.seed);
    int[] wrong = random.ints(Math.max(0, recipe.n - 2 * recipe.p), recipe.n).distinct().limit(recipe.p).toArray();
    instance.assertFound(instance.first(recipe.p, Comparator.reverseOrder()),
        instance.solver.start(Matrices.near(instance.vectors, wrong, 0, random)).largest(recipe.p));
  }
}
