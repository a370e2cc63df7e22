package org.ojanewton.propositions;

import static org.ojanewton.geometry.Parts.skew;
import static org.ojanewton.geometry.Parts.sym;
import static org.ojanewton.geometry.Projectors.antisymmetric;
import static org.ojanewton.geometry.Projectors.horizontal;
import static org.ojanewton.geometry.Projectors.perpendicular;
import static org.ojanewton.geometry.Projectors.symmetric;
import static org.ojanewton.propositions.model.Near.assertHolds;
import static org.ojanewton.propositions.model.Near.assertNear;
import static org.ojanewton.propositions.model.Near.assertZero;

import java.util.List;
import java.util.function.BinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.laws.Laws;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Model;
import org.ojanewton.propositions.model.Sample;

/** Z = Pp(Z) + Ps(Z) + Pa(Z), by projectors onto {Z : XᵀZ = 0}, X·Sym and X·Skew that annihilate each other. */
class DecompositionProperties implements Generators {
  private static final List<BinaryOperator<Matrix>> PROJECTORS =
      List.of(Projectors::perpendicular, Projectors::symmetric, Projectors::antisymmetric);

  @Property(seed = "1")
  void everySquareMatrixIsASymmetricPlusASkewOne(@ForAll("any") Sample s) {
    Matrix b = s.x().transposeTimes(s.z());
    assertNear(b, sym(b).plus(skew(b)), s.epsilon() * b.norm());
    assertNear(sym(b), sym(b).transpose(), 0);
    assertNear(skew(b).negate(), skew(b).transpose(), 0);
  }

  @Property(seed = "2")
  void everyMatrixIsTheSumOfItsThreeProjections(@ForAll("any") Sample s) {
    Matrix x = s.x();
    Matrix z = s.z();
    assertNear(z, perpendicular(x, z).plus(symmetric(x, z)).plus(antisymmetric(x, z)), s.projectionError(z));
  }

  @Property(seed = "3")
  void eachProjectorIsIdempotentAndAnnihilatesTheOthers(@ForAll("any") Sample s) {
    Matrix x = s.x();
    double error = s.projectionError(s.z());
    for (BinaryOperator<Matrix> first : PROJECTORS) {
      Matrix part = first.apply(x, s.z());
      for (BinaryOperator<Matrix> second : PROJECTORS) {
        assertNear(part.scale(first.equals(second) ? 1 : 0), second.apply(x, part), error);
      }
    }
  }

  @Property(seed = "4")
  void theImagesAreThePerpendicularSpaceXSymAndXSkew(@ForAll("any") Sample s) {
    Matrix x = s.x();
    assertZero(x.transposeTimes(perpendicular(x, s.z())), x.norm() * s.projectionError(s.z()));
    assertHolds(Laws.symmetricPart(x, s.z(), symmetric(x, s.z())));
    assertHolds(Laws.verticalPart(x, s.z(), antisymmetric(x, s.z())));
    Matrix stretch = x.times(s.s());
    Matrix turn = x.times(s.omega());
    assertNear(stretch, symmetric(x, stretch), s.projectionError(stretch));
    assertNear(turn, antisymmetric(x, turn), s.projectionError(turn));
  }

  @Property(seed = "5")
  void theHorizontalPartIsThePerpendicularPlusTheSymmetricOne(@ForAll("any") Sample s) {
    Matrix x = s.x();
    Matrix z = s.z();
    assertNear(perpendicular(x, z).plus(symmetric(x, z)), horizontal(x, z), s.projectionError(z));
  }

  @Property(seed = "6", tries = 15)
  void allOfThisHoldsExactlyOverTheRationals(@ForAll("exact") Exact e) {
    Model model = e.model()
        .holds("ADD(ADD(PP(x, z), PS(x, z)), PA(x, z)) == z")
        .holds("PH(x, z) == ADD(PP(x, z), PS(x, z))")
        .holds("MUL(T(x), PP(x, z)) == ZERO() && IN_X_SYM(x, PS(x, z)) && IN_X_SKEW(x, PA(x, z))")
        .holds("PS(x, MUL(x, s)) == MUL(x, s) && PA(x, MUL(x, omega)) == MUL(x, omega)");
    for (String first : List.of("PP", "PS", "PA")) {
      model.let("part", first + "(x, z)");
      for (String second : List.of("PP", "PS", "PA")) {
        model.holds(second + "(x, part) == " + (first.equals(second) ? "part" : "ZERO()"));
      }
    }
  }
}
