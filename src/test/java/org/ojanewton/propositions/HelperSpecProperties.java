package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.propositions.model.Near.assertNear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.internal.base.History;
import org.ojanewton.internal.base.Probes;
import org.ojanewton.internal.equation.Control;
import org.ojanewton.internal.equation.Equations;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;

/** What the proofs assume of the helpers in {@code internal} is true, also when the numbers overflow. */
class HelperSpecProperties implements Generators {
  @Property(seed = "1", tries = 60)
  void aForcingTermIsPositiveAndAtMostNineTenths(@ForAll("wild") Sample s) {
    OjaField field = new OjaField(s.operator());
    Matrix zero = Matrix.zero(s.n(), s.p());
    List<Matrix> residuals = List.of(zero, s.z(), field.value(s.x()));
    for (Matrix first : residuals) {
      assertFraction(Control.forcing(field, s.x(), History.start(first)));
      for (Matrix second : residuals) {
        assertFraction(Control.forcing(field, s.x(), History.start(first).then(zero, zero, zero, 1, second)));
      }
    }
    assertFraction(Control.loosestForcing());
  }

  @Property(seed = "2", tries = 20)
  void aHistoryCountsItsUpdatesAndNeverChanges(@ForAll("any") Sample s, @ForAll @IntRange(max = 5) int steps) {
    History history = History.start(s.x());
    for (int k = 0; k < steps; k++) {
      history = history.then(s.y(), s.z(), s.s(), 1, s.x());
    }
    History longer = history.then(s.z(), s.s(), s.y(), 1, s.a());
    assertEquals(Stream.of(s.z(), s.s(), s.y(), s.a()).map(Matrix::norm).toList(),
        List.of(longer.perpendicularNorms()[steps], longer.symmetricNorms()[steps], longer.antisymmetricNorms()[steps],
            longer.residuals()[steps + 1]));
    Arrays.fill(history.residuals(), -1);
    assertEquals(steps, history.steps);
    assertEquals(s.x().norm(), history.residuals()[steps]);
    assertEquals(List.of(steps + 1, steps + 1, steps, steps, steps),
        Stream.of(history.residuals(), history.times(), history.perpendicularNorms(), history.symmetricNorms(),
            history.antisymmetricNorms()).map(values -> values.length).toList());
  }

  @Property(seed = "3", tries = 30)
  void aLinearSolverEndsWithTheShapeOfX(@ForAll("wild") Sample s) {
    Matrix x = s.x();
    Assume.that(x.hasFullRank());
    OjaField field = new OjaField(s.operator());
    assertShape(s.n(), s.p(), Equations.geometric(field, x, Lift.value(field, x), 0.1));
    assertShape(s.n(), s.p(), Equations.plain(field, x, field.value(x), 0.1));
  }

  @Property(seed = "4", tries = 20)
  void theProbesDependOnlyOnX(@ForAll("any") Sample s) {
    assertShape(s.n(), s.p(), Probes.direction(s.x()));
    assertNear(Probes.direction(s.x()), Probes.direction(s.x()), 0);
    assertShape(s.p(), s.p(), Probes.reflection(s.x()));
    assertNear(Probes.reflection(s.x()), Probes.reflection(s.z()), 0);
  }

  private static void assertFraction(double value) {
    assertTrue(value > 0 && value <= 0.9, () -> "the forcing term is " + value);
  }

  private static void assertShape(int rows, int cols, Matrix m) {
    assertEquals(List.of(rows, cols), List.of(m.rows, m.cols));
  }
}
