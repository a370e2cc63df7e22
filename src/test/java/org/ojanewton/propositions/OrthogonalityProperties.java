package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Projectors.antisymmetric;
import static org.ojanewton.geometry.Projectors.horizontal;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** g is an inner product on the quotient in which the horizontal and the vertical space are orthogonal. */
class OrthogonalityProperties implements Generators {
  @Property(seed = "1")
  void horizontalDirectionsAreOrthogonalToVerticalOnes(@ForAll("any") Sample s) {
    Matrix x = s.x();
    Matrix h = horizontal(x, s.y());
    Matrix v = antisymmetric(x, s.z());
    assertEquals(0, Quotient.metric(x, h, v), error(s, s.y(), v) + error(s, h, s.z()) + error(s, h, v));
  }

  @Property(seed = "2")
  void theMetricIsSymmetricAndPositive(@ForAll("any") Sample s) {
    Matrix x = s.x();
    assertEquals(Quotient.metric(x, s.y(), s.z()), Quotient.metric(x, s.z(), s.y()), error(s, s.y(), s.z()));
    assertTrue(Quotient.metric(x, s.z(), s.z()) > 0);
  }

  @Property(seed = "3")
  void theMetricDoesNotDependOnTheRepresentative(@ForAll("any") Sample s) {
    Matrix q = s.q();
    assertEquals(Quotient.metric(s.x(), s.y(), s.z()),
        Quotient.metric(s.x().times(q), s.y().times(q), s.z().times(q)), error(s, s.y(), s.z()));
  }

  @Property(seed = "4")
  void atAnOrthonormalPointTheMetricIsTheEuclideanOne(@ForAll("any") Sample s) {
    Matrix y = s.y();
    Matrix z = s.z();
    assertEquals(y.dot(z), Quotient.metric(s.zero(), y, z), s.epsilon() * s.p() * y.norm() * z.norm());
  }

  @Property(seed = "5", tries = 15)
  void orthogonalityHoldsExactlyOverTheRationals(@ForAll("exact") Exact e) {
    e.model().holds("METRIC(x, PH(x, y), PA(x, z)) == ZERO() && METRIC(x, y, z) == METRIC(x, z, y)");
  }

  /** The first term of g carries the error of a projection, the second that of X⁺, twice. */
  private static double error(Sample s, Matrix y, Matrix z) {
    double inverse = s.x().pseudoInverse().norm();
    return y.norm() * s.projectionError(z) + s.epsilon() * s.condition() * (inverse * y.norm()) * (inverse * z.norm());
  }
}
