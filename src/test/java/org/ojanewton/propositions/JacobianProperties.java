package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.propositions.model.Near.assertNear;
import static org.ojanewton.propositions.model.Near.assertZero;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/**
 * At a zero, the derivative of the lift is block triangular in the splitting by Pp, Ps and Pa. Given a gap it is
 * nonsingular on the horizontal space, while DF vanishes on the vertical space.
 */
class JacobianProperties implements Generators {
  @Property(seed = "1")
  void thePerpendicularBlockIsASylvesterOperatorOnTheComplement(@ForAll("any") Sample s) {
    Matrix x = s.zero();
    Matrix k = perpendicular(x, s.z());
    Matrix b = x.transposeTimes(s.a().times(x));
    assertNear(perpendicular(x, s.a().times(k).minus(k.times(b))),
        perpendicular(x, Lift.derivative(new OjaField(s.operator()), x, k)), error(s, s.z()));
  }

  @Property(seed = "2")
  void xSymIsMappedIntoItselfByMinusTheSylvesterOperator(@ForAll("any") Sample s) {
    Matrix x = s.zero();
    Matrix b = x.transposeTimes(s.a().times(x));
    assertNear(x.times(Sylvester.apply(b, s.s())).negate(),
        Lift.derivative(new OjaField(s.operator()), x, x.times(s.s())), error(s, s.s()));
  }

  @Property(seed = "3")
  void bothDerivativesVanishOnTheVerticalSpace(@ForAll("any") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix vertical = s.zero().times(s.omega());
    assertZero(field.derivative(s.zero(), vertical), error(s, vertical));
    assertZero(Lift.derivative(field, s.zero(), vertical), error(s, vertical));
  }

  /** The Jacobian is assembled on an orthonormal basis of the horizontal space. Multiple eigenvalues do no harm. */
  @Property(seed = "4", tries = 40)
  void theLeastSingularValueOnTheHorizontalSpaceIsAtLeastTheGap(@ForAll("tame") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix x = s.zero();
    List<Matrix> basis = new ArrayList<>();
    for (int i = 0; i < s.n(); i++) {
      for (int j = 0; j <= Math.min(i, s.p() - 1); j++) {
        Matrix direction = s.eigenvectors(i, i + 1).times(s.eigenvectors(j, j + 1).transposeTimes(x));
        Matrix part = horizontal(x, direction);
        basis.add(part.scale(1 / part.norm()));
      }
    }
    DMatrixRMaj jacobian = new DMatrixRMaj(basis.size(), basis.size());
    for (int j = 0; j < basis.size(); j++) {
      Matrix image = Lift.jacobian(field, x, basis.get(j));
      for (int i = 0; i < basis.size(); i++) {
        jacobian.set(i, j, basis.get(i).dot(image) / s.gap());
      }
    }
    double least = SingularOps_DDRM.singularValues(jacobian)[basis.size() - 1];
    assertTrue(least >= 1 - s.epsilon() * s.terms(x) / s.gap(), "least singular value over the gap: " + least);
  }

  @Example
  void aTieAcrossTheEdgeMakesItSingular() {
    OjaField field = new OjaField(SymmetricOperator.of(CommonOps_DDRM.diag(3, 2, 2)));
    Matrix x = Matrix.of(new double[][] {{1, 0}, {0, 1}, {0, 0}});
    assertZero(Lift.jacobian(field, x, Matrix.of(new double[][] {{0, 0}, {0, 0}, {0, 1}})), 0);
  }

  @Property(seed = "5", tries = 8)
  void theBlocksAreExactOverTheRationals(@ForAll("exact") Exact e) {
    e.modelAtAZero().let("k", "PP(x, z)")
        .holds("PP(x, DXI(oja, x, k)) == PP(x, SUB(MUL(a, k), MUL(k, b)))")
        .holds("ADD(DXI(oja, x, MUL(x, s)), MUL(x, SYLVESTER(b, s))) == ZERO()")
        .holds("DXI(oja, x, MUL(x, omega)) == ZERO() && DF(oja, x, MUL(x, omega)) == ZERO()");
  }

  private static double error(Sample s, Matrix direction) {
    return s.epsilon() * s.terms(s.zero()) * direction.norm();
  }
}
