package org.ojanewton.laws;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.field.FieldChecker;
import org.ojanewton.field.Lift;
import org.ojanewton.field.LowRankField;
import org.ojanewton.field.OjaField;
import org.ojanewton.internal.check.Assertions;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** What a user meets under {@code -ea}, and does not meet without it. */
class CheckerTest {
  private final Sample s = new Sample(5, 3, 1, Spectrum.EVEN, 0, 0, 0, 1);
  private final OjaField field = new OjaField(s.operator());

  @Test
  void aViolationNamesThePropositionTheDefectAndTheBound() {
    Verdict verdict = Laws.perpendicularPart(s.x(), s.z(), s.z());
    AssertionError error = assertThrows(AssertionError.class, () -> Checks.perpendicularPart(s.x(), s.z(), s.z()));
    assertEquals("DECOMPOSITION is violated (X'Pp(Z) = 0 and Z - Pp(Z) is in the span of X): defect "
        + verdict.defect() + ", bound " + verdict.bound(), error.getMessage());
    assertThrows(AssertionError.class, () -> Assertions.require(Proposition.ZEROS, "X'X = I", Double.NaN, 1));
  }

  /** Arbitrary arguments break every law but those that speak only of zeros. */
  @Test
  void everyCheckEnforcesTheLawOfItsName() throws ReflectiveOperationException {
    Matrix zero = Matrix.zero(5, 3);
    Map<String, Object[]> falseZeros = Map.of("nonsingular", new Object[] {s.a(), s.a(), Matrix.zero(5, 5)},
        "zeros", new Object[] {s.x(), s.a().times(s.x()), zero},
        "liftZeros", new Object[] {field, s.x(), field.value(s.x()), zero});
    for (Method check : Checks.class.getDeclaredMethods()) {
      if (!Modifier.isPublic(check.getModifiers()) || check.getName().equals("symmetry")) {
        continue;
      }
      Class<?>[] types = check.getParameterTypes();
      Object[] arbitrary = IntStream.range(0, types.length).mapToObj(k -> Map.<Class<?>, Object>of(
          Matrix.class, s.gaussian(5, 5, k), VectorField.class, field, double.class, 1e-3, boolean.class, true,
          int.class, 9 - k).get(types[k])).toArray();
      Object[] arguments = falseZeros.getOrDefault(check.getName(), arbitrary);
      Object verdict = Laws.class.getMethod(check.getName(), types).invoke(null, arguments);
      Throwable thrown = assertThrows(InvocationTargetException.class, () -> check.invoke(null, arguments)).getCause();
      assertEquals(new AssertionError(verdict.toString()).toString(), thrown.toString());
    }
  }

  @Test
  void anOperatorThatIsNotSymmetricIsBlamedOnTheCaller() {
    SymmetricOperator lopsided = new UncheckedOperator(s.a().plus(s.gaussian(5, 5, 1).scale(1e-4)));
    blamed("the operator is not symmetric. SYMMETRY is violated", () -> new OjaField(lopsided));
    blamed("the operator is not symmetric. SYMMETRY is violated", () -> new LowRankField(lopsided));
    blamed("the operator is not symmetric. SYMMETRY is violated", () -> Eigensolver.of(lopsided).largest(2));
  }

  @Test
  void soIsAFieldThatBreaksItsContract() {
    blamed("the field is not equivariant. EQUIVARIANCE is violated",
        () -> GeometricNewton.run(AlteredField.notEquivariant(field, 0.01), s.x(), 1e-10, 5));
    blamed("the field's derivative is wrong. DERIVATIVE is violated",
        () -> GeometricNewton.run(AlteredField.wrongDerivative(field, 0.01), s.x(), 1e-10, 5));
    AlteredField even = new AlteredField(field, x -> Matrix.of(new double[][] {{1}, {0}, {0}, {0}, {0}}),
        (x, z) -> z.scale(0));
    blamed("the field is not equivariant", () -> Lift.value(even, s.eigenvectors(0, 1)));
  }

  @Test
  void theFieldCheckerFindsTheSameFaultsBeforeAnyIteration() {
    assertTrue(assertThrows(IllegalArgumentException.class,
        () -> FieldChecker.check(AlteredField.notEquivariant(field, 1e-5), s.x())).getMessage().contains("equivarian"));
    assertTrue(assertThrows(IllegalArgumentException.class,
        () -> FieldChecker.check(AlteredField.wrongDerivative(field, 1e-4), s.x()))
        .getMessage().contains("derivative"));
  }

  /** Every law would throw on null, so none is even begun. */
  @Test
  void withoutAssertionsNoCheckLooksAtItsArguments() throws IOException, ReflectiveOperationException {
    URL[] path = Stream.of(Checks.class, DMatrixRMaj.class, CommonOps_DDRM.class)
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation()).toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      loader.clearAssertionStatus();
      for (Method check : loader.loadClass(Checks.class.getName()).getDeclaredMethods()) {
        Object[] arguments = Arrays.stream(check.getParameterTypes())
            .map(Map.of(double.class, 0.0, boolean.class, true, int.class, 0)::get).toArray();
        if (Modifier.isPublic(check.getModifiers())) {
          assertDoesNotThrow(() -> check.invoke(null, arguments), check.getName());
        }
      }
    }
  }

  private static void blamed(String start, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
