package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.certificate.Problem.Kind;
import org.ojanewton.certificate.Problem.Scale;
import org.ojanewton.internal.factor.Inertia;
import org.ojanewton.internal.factor.Patterns;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;

@StatisticsReport(onFailureOnly = true)
class InertiaProperties {
  /** Returns the shift, moved by the largest error. The bound has room for the one rounding of this assembly. */
  private static Dyadic moved(double shift, Inertia inertia, int direction) {
    return Dyadic.of(shift).plus(Dyadic.of(direction * Arrays.stream(inertia.errors()).max().orElseThrow()));
  }

  @Property(seed = "1", tries = 600)
  void aCountIsTrueEvenWithinUlpsOfAnEigenvalueOrAZeroPivot(@ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 11) int n, @ForAll boolean sparse, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problem.of(kind, Scale.ONE, n, random);
    double near = random.nextBoolean() ? problem.values()[random.nextInt(n)] : problem.a().get(0, 0);
    double[] shifts = new double[n];
    Arrays.fill(shifts, near + (random.nextInt(5) - 2) * Math.max(Math.ulp(near), 1e-30));
    Optional<Inertia> found = Pencil.of(problem.stored(sparse), null, Workers.of(1)).inertia(1, 0, shifts);
    Statistics.collect(found.isPresent());
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 60));
    found.ifPresent(inertia -> {
      ExactSpectrum exact = new ExactSpectrum(problem.a());
      assertTrue(exact.at(moved(shifts[0], inertia, -1)).atMost() <= inertia.count());
      assertTrue(exact.at(moved(shifts[0], inertia, 1)).below() >= inertia.count());
    });
  }

  @Property(seed = "4", tries = 12)
  void aCountOverSeveralPanelsIsTrueWithinUlpsOfAnEigenvalue(@ForAll boolean sparse, @ForAll long seed) {
    Random random = new Random(seed);
    int n = 256;
    DMatrixRMaj row = new DMatrixRMaj(n, 1);
    random.ints(sparse ? 6 : n, 0, n).forEach(i -> row.set(i, random.nextGaussian()));
    DMatrixRMaj a = Walsh.matrix(row);
    int mode = random.nextInt(n);
    double near = IntStream.range(0, n).mapToDouble(i -> Walsh.value(mode, i) * row.get(i)).sum();
    double[] shifts = new double[n];
    Arrays.fill(shifts, near + (random.nextBoolean() ? 3 : -3) * Math.ulp(near));
    List<Dyadic> exact = IntStream.range(0, n).mapToObj(k -> Walsh.transform(row, 0, k)).sorted().toList();
    Optional<Inertia> found = Pencil.of(sparse ? Patterns.sparse(a) : a, null, Workers.of(2)).inertia(1, 0, shifts);
    Statistics.collect(found.isPresent());
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 60));
    found.ifPresent(inertia -> {
      int count = inertia.count();
      assertTrue(count == n || exact.get(count).compareTo(moved(shifts[0], inertia, -1)) > 0);
      assertTrue(count == 0 || exact.get(count - 1).compareTo(moved(shifts[0], inertia, 1)) < 0);
    });
  }

  @Property(seed = "2", tries = 8)
  void aCountOnAGridAgreesWithItsKnownSpectrum(@ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int columns, @ForAll long seed) {
    double[] shifts = new double[rows * columns];
    Arrays.fill(shifts, 8 * new Random(seed).nextDouble());
    Inertia inertia =
        Pencil.of(Patterns.grid(rows, columns, 4), null, Workers.of(2)).inertia(1, 0, shifts).orElseThrow();
    assertEquals(Arrays.stream(Grids.eigenvalues(rows, columns)).filter(value -> value < shifts[0]).count(),
        inertia.count());
  }

  @Property(seed = "3", tries = 40)
  void theExactCountAgreesWithTheSpectrumOfAPath(@ForAll @IntRange(min = 1, max = 12) int n) {
    DMatrixRMaj path = new DMatrixRMaj(n, n);
    for (int i = 1; i < n; i++) {
      path.set(i, i - 1, 2);
    }
    // The eigenvalues of the symmetric part are 2cos(kπ/(n + 1)), and its diagonal is zero.
    ExactSpectrum exact = new ExactSpectrum(path);
    assertEquals(new ExactSpectrum.Count(n / 2, (n + 1) / 2), exact.at(Dyadic.ZERO));
    assertEquals(new ExactSpectrum.Count(n / 3, (n + 1) / 3), exact.at(Dyadic.of(-1)));
  }
}
