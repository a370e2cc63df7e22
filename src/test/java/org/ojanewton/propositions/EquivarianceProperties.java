package org.ojanewton.propositions;

import static org.ojanewton.propositions.model.Near.assertNear;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.Lift;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** F(XQ) = F(X)Q for every orthogonal Q, and the lift, its Jacobian and the Newton step inherit this. */
class EquivarianceProperties implements Generators {
  @Property(seed = "1")
  void ojasFieldTurnsWithItsArgument(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.x();
    assertNear(field.value(x).times(s.q()), field.value(x.times(s.q())), s.epsilon() * s.terms(x));
  }

  @Property(seed = "2")
  void theLowRankFieldTurnsWithItsArgument(@ForAll("any") Sample s) {
    LowRankField field = new LowRankField(s.operator());
    Matrix x = s.x();
    assertNear(field.value(x).times(s.q()), field.value(x.times(s.q())),
        s.epsilon() * x.norm() * (s.a().norm() + x.dot(x)));
  }

  @Property(seed = "3")
  void theLiftTurnsWithItsArgument(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.x();
    assertNear(Lift.value(field, x).times(s.q()), Lift.value(field, x.times(s.q())),
        s.epsilon() * Math.pow(s.condition(), 2) * s.terms(x));
  }

  /** Each step is within forcing·‖ξ‖/σ of the exact one, and near a zero σ is at least half the gap. */
  @Property(seed = "4", tries = 40)
  void theNewtonStepTurnsWithItsArgument(@ForAll("tame") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.nearZero(0.01);
    double forcing = 1e-7;
    Matrix step = GeometricNewton.step(field, x, forcing);
    assertNear(step.times(s.q()), GeometricNewton.step(field, x.times(s.q()), forcing),
        4 * (forcing * Lift.value(field, x).norm() + s.epsilon() * s.terms(x)) / s.gap());
  }

  @Property(seed = "5", tries = 8)
  void allOfThisHoldsExactlyOverTheRationals(@ForAll("exact") Exact e) {
    for (String field : List.of("oja", "lowRank")) {
      e.model().let("f", field).let("xq", "MUL(x, Q(p))")
          .holds("F(f, xq) == MUL(F(f, x), Q(p))")
          .holds("XI(f, xq) == MUL(XI(f, x), Q(p))")
          .holds("NEWTON(f, xq, MUL(z, Q(p))) == MUL(NEWTON(f, x, z), Q(p))");
    }
  }
}
