package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.geometry.Parts.sym;
import static org.ojanewton.propositions.model.Near.assertHolds;
import static org.ojanewton.propositions.model.Near.assertNear;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.FieldChecker;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.laws.Laws;
import org.ojanewton.newton.Flow;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.Run;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** The geometric method serves any equivariant field, and the checkers accept every such field. */
class AnyFieldProperties implements Generators {
  /** F(X) = X(XᵀX)(XᵀX) − AX, a field that the library does not ship. It vanishes at U·Λ^(1/4). */
  private record Quintic(Matrix a) implements EquivariantField {
    @Override
    public Matrix value(Matrix x) {
      Matrix gram = x.transposeTimes(x);
      return x.times(gram).times(gram).minus(a.times(x));
    }

    @Override
    public Matrix derivative(Matrix x, Matrix z) {
      Matrix gram = x.transposeTimes(x);
      Matrix change = sym(x.transposeTimes(z)).scale(2);
      return z.times(gram).times(gram).plus(x.times(Sylvester.apply(gram, change))).minus(a.times(z));
    }
  }

  @Property(seed = "1", tries = 25)
  void theLowRankFieldFindsTheTruncatedEigendecomposition(@ForAll("gapped") Sample s) {
    LowRankField field = new LowRankField(s.operator());
    Run rough = Flow.run(field, s.x().scale(Math.sqrt(s.eigenvalue(0))), 1e-2, 1e-4, 5000);
    Run run = GeometricNewton.run(field, rough.point(), 1e-13, 6);
    assertTrue(run.converged());
    assertNear(truncated(s), run.point().times(run.point().transpose()), 1e-11 * s.a().norm());
  }

  @Property(seed = "2", tries = 25)
  void aFieldOfTheUsersOwnConvergesJustAsFast(@ForAll("gapped") Sample s) {
    Run run = GeometricNewton.run(new Quintic(s.a()), root(s).plus(s.z().scale(1e-3 * root(s).norm())), 1e-13, 6);
    assertTrue(run.converged());
    assertTrue(Quotient.equivalent(run.point(), root(s), 1e-11));
  }

  @Property(seed = "3")
  void theCheckersAcceptSoundFields(@ForAll("tame") Sample s) {
    for (EquivariantField field :
        List.of(new OjaField(s.operator()), new LowRankField(s.operator()), new Quintic(s.a()))) {
      assertDoesNotThrow(() -> FieldChecker.check(field, s.z()));
      assertHolds(Laws.equivariance(field, s.x(), s.q()));
      assertHolds(Laws.derivative(field, s.x(), s.z()));
    }
  }

  @Provide
  Arbitrary<Sample> gapped() {
    return tame().filter(s -> s.spectrum() != Spectrum.INTERIOR && s.spectrum() != Spectrum.GRADED);
  }

  private static Matrix truncated(Sample s) {
    return s.zero().times(s.zero().transposeTimes(s.a()));
  }

  private static Matrix root(Sample s) {
    double[] roots = IntStream.range(0, s.p()).mapToDouble(k -> Math.pow(s.eigenvalue(k), 0.25)).toArray();
    return s.eigenvectors(0, s.p()).times(Matrix.of(CommonOps_DDRM.diag(roots)));
  }
}
