package org.ojanewton.propositions;

import static org.ojanewton.geometry.Projectors.antisymmetric;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.propositions.model.Near.assertZero;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** The lift, the values of its Jacobian and the Newton step have no vertical part. */
class HorizontalityProperties implements Generators {
  @Property(seed = "1")
  void theLiftIsHorizontalAndDiffersFromTheFieldByARotation(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.x();
    Matrix f = field.value(x);
    Matrix lift = Lift.value(field, x);
    assertZero(antisymmetric(x, lift), s.projectionError(f));
    assertZero(horizontal(x, f.minus(lift)), s.projectionError(f));
  }

  @Property(seed = "2", tries = 60)
  void theNewtonStepIsHorizontal(@ForAll("tame") Sample s) {
    Matrix x = s.x();
    Matrix step = GeometricNewton.step(new OjaField(s.operator()), x, 0.1);
    Assume.that(step != null);
    assertZero(antisymmetric(x, step), s.projectionError(step));
  }

  @Property(seed = "3", tries = 15)
  void theLiftAndItsJacobianAreExactlyHorizontalOverTheRationals(@ForAll("exact") Exact e) {
    e.model().holds("PA(x, XI(oja, x)) == ZERO() && PA(x, JACOBIAN(oja, x, z)) == ZERO()");
  }
}
