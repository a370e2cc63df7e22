package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Projectors.horizontal;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** X and XQ are one point of the quotient, and the distance between classes is a metric. */
class QuotientProperties implements Generators {
  @Property(seed = "1")
  void aPointIsEquivalentToItsRotationsAndNotToItsMultiples(@ForAll("any") Sample s) {
    Matrix x = s.x();
    assertTrue(Quotient.equivalent(x, x.times(s.q()), s.epsilon() * s.condition()));
    assertFalse(Quotient.equivalent(x, x.times(s.q()).scale(1.001), 0.0009));
    assertTrue(Quotient.equivalent(x, x.times(s.q()).scale(1.001), 0.0011));
  }

  @Property(seed = "2")
  void noRotationBringsTwoPointsCloserThanTheirDistance(@ForAll("any") Sample s) {
    Matrix y = s.y();
    Matrix z = s.z();
    assertTrue(Quotient.distance(y, z) <= y.times(s.q()).minus(z).norm() + s.epsilon() * (y.norm() + z.norm()));
  }

  @Property(seed = "3")
  void theDistanceIsSymmetricAndDependsOnlyOnTheClasses(@ForAll("any") Sample s) {
    Matrix y = s.y();
    Matrix z = s.z();
    assertEquals(Quotient.distance(y, z), Quotient.distance(z.times(s.q()), y), s.epsilon() * (y.norm() + z.norm()));
  }

  @Property(seed = "4")
  void theDistanceObeysTheTriangleInequality(@ForAll("tame") Sample s) {
    assertTrue(Quotient.distance(s.y(), s.z()) <= Quotient.distance(s.y(), s.x()) + Quotient.distance(s.x(), s.z())
        + s.epsilon() * (s.y().norm() + s.z().norm()));
  }

  @Property(seed = "5")
  void aShortHorizontalMoveCoversItsLengthAndAVerticalOneDoesNot(@ForAll("tame") Sample s) {
    Matrix x = s.zero();
    Matrix z = s.z().scale(1e-4 / s.z().norm());
    assertEquals(horizontal(x, z).norm(), Quotient.distance(x, Quotient.retract(x, z)), z.dot(z));
  }
}
