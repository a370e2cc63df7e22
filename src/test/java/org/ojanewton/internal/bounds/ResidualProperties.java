package org.ojanewton.internal.bounds;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.kernel.Workers;

class ResidualProperties {
  /** Each row nearly sums to zero and the vector is nearly constant, so the product cancels as a low mode's does. */
  @Property(seed = "1", tries = 100)
  void eachEntryOfAResidualIsWithinItsBoundAndThatSurvivesCancellation(@ForAll @IntRange(min = 2, max = 20) int n,
      @ForAll boolean symmetric, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        double entry = random.nextGaussian();
        a.set(i, k, entry);
        a.set(k, i, symmetric ? entry : Math.nextUp(entry));
        a.add(i, i, -entry);
        a.add(k, k, -entry);
      }
    }
    DMatrixRMaj y = new DMatrixRMaj(random.doubles(n, 0.7, 0.7 + 1e-11).toArray());
    double theta = 1e-11 * random.nextGaussian();
    ScaledEntries scaled = new ScaledEntries(a, 0, true, Workers.of(1));
    Image residual = Residuals.of(scaled.times(y), new Image(y, y.createLike()), new double[] {theta});
    for (int i = 0; i < n; i++) {
      BigDecimal error = new BigDecimal(residual.value().get(i)).add(product(theta, y.get(i)));
      for (int k = 0; k < n; k++) {
        error = error.subtract(product(scaled.alpha / 2 * a.get(i, k), y.get(k)))
            .subtract(product(scaled.alpha / 2 * a.get(k, i), y.get(k)));
      }
      assertTrue(error.abs().compareTo(new BigDecimal(residual.error().get(i))) <= 0);
      assertTrue(residual.error().get(i) < 1e-19);
    }
  }

  private static BigDecimal product(double x, double y) {
    return new BigDecimal(x).multiply(new BigDecimal(y));
  }
}
