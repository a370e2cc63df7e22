package org.ojanewton.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The pool is shared, so each test has a length of its own. */
class LoansTest {
  private final Loans loans = new Loans();

  @Test
  void anArrayIsLentAgainOnlyOnceItIsRepaidAndOnlyOnce() {
    double[] array = loans.take(double[].class, 7001);
    assertNotSame(array, new Loans().take(double[].class, 7001));
    loans.repay(array);
    loans.repay(array);
    loans.repay();
    assertEquals(7001, new Loans().take(float[].class, 7001).length);
    assertSame(array, new Loans().take(double[].class, 7001));
    assertNotSame(array, new Loans().take(double[].class, 7001));
  }

  @Test
  void aPartIsRepaidWithTheWholeUnlessItIsForgiven() {
    Loans kept = new Loans();
    Loans other = new Loans();
    loans.adopt(kept);
    loans.adopt(other);
    float[] safe = kept.take(float[].class, 7002);
    float[] repaid = other.take(float[].class, 7002);
    Arrays.fill(safe, 0);
    Arrays.fill(repaid, 0);
    loans.forgive(kept);
    loans.repay();
    assertArrayEquals(new float[7002], safe);
    assertEquals(Float.NaN, repaid[0]);
    assertSame(repaid, new Loans().take(float[].class, 7002));
    assertNotSame(safe, new Loans().take(float[].class, 7002));
  }

  @Test
  void neitherALoanNorThePoolKeepsAnArrayAlive() {
    Reference<double[]> repaid = new WeakReference<>(loans.take(double[].class, 7003));
    loans.repay();
    Reference<double[]> lent = new WeakReference<>(loans.take(double[].class, 7004));
    System.gc();
    assertNull(repaid.get());
    assertNull(lent.get());
  }
}
