package org.ojanewton.internal.bounds;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.certificate.ExactSpectrum;
import org.ojanewton.internal.bounds.Counter.Count;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.StoredMatrix;

@StatisticsReport(onFailureOnly = true)
class CountProperties {
  /** A − τM cancels to a matrix that is singular but for rounding, and whose first pivot is tiny. */
  @Property(seed = "1", tries = 500)
  void aProvedCountIsTrueForAnyMassDespiteCancellationAndGrowth(@ForAll @IntRange(min = 3, max = 7) int n,
      @ForAll @IntRange(max = 45) int pivotBits, @ForAll boolean atMost, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj m = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    double shift = random.nextGaussian();
    double[] u = random.doubles(n, 0.5, 1).toArray();
    double[] v = random.doubles(n, 0.5, 1).toArray();
    v[0] = u[0] * (1 + Math.scalb(1.0, -pivotBits));
    for (int at = 0; at < n * n; at++) {
      a.data[at] = u[at / n] * u[at % n] - v[at / n] * v[at % n];
    }
    CommonOps_DDRM.addEquals(a, shift, m);
    ScaledPencil pencil = new ScaledPencil(SymmetricOperator.of(a), (StoredMatrix) SymmetricOperator.of(m), false,
        OptionalDouble.empty(), Workers.of(1));
    Count count = new FactorCounter(pencil, () -> Pencil.of(a, m, Workers.of(1)))
        .at(shift / pencil.distance(1), atMost ? Counter.AT_MOST : Counter.AT_LEAST, 0, tried -> true);
    Statistics.collect(count.proved());
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 60));
    ExactSpectrum.Count exact = new ExactSpectrum(a, m).at(shift);
    assertTrue(!count.proved() || (atMost ? exact.atMost() <= count.negatives() : exact.below() >= count.negatives()));
  }
}
