package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.client.Client;

/** What the specs of the front door assume is true, and the checks of the {@code rac} jar notice when it is not. */
class FrontDoorTest {
  private static final int N = 40;
  private static final int P = 3;
  private static final double TOLERANCE = 1e-9;

  private final DMatrixRMaj stiffness = chain(2, -1);
  private final SymmetricOperator a = SymmetricOperator.of(stiffness);
  private final SymmetricOperator m = SymmetricOperator.of(chain(4, 1));
  private final Eigensolver solver = Eigensolver.of(a).mass(m).tolerance(TOLERANCE);

  @Test
  void everyQueryKeepsThePromises() {
    Eigenspace lowest = solver.smallest(P);
    for (Eigenspace result : List.of(lowest, solver.largest(P), solver.dominant(P), solver.nearest(0.5, P),
        solver.refine(lowest.basis()), solver.between(0, 1.01 * lowest.eigenvalues()[P - 1]),
        Eigensolver.of(a).buckling(chain(4, 1), P),
        solver.maxSteps(50).seed(1).threads(1).productError(1e-15).start(lowest.basis()).smallest(P))) {
      assertTrue(result.converged() && Promises.hasPairs(N, P, result), result::toString);
      assertTrue(Promises.isOrthonormal(m, result) && Promises.passes(a, m, TOLERANCE, result), result::toString);
    }
    assertTrue(Promises.hasPairs(N, 0, solver.between(-2, -1)));
    assertTrue(Promises.isConsistent(P, solver.certifySmallest(lowest.basis())));
    assertTrue(Promises.isConsistent(P, solver.certifyLargest(lowest.basis())));
  }

  /** A caller's proof stops at a method without a spec. Those left take a function or return a tracker. */
  @Test
  void everyOtherMethodOfTheSolverHasASpec() throws IOException {
    String spec = Files.readString(Path.of("specs", "org", "ojanewton", "Eigensolver.jml"));
    List<String> without = Arrays.stream(Eigensolver.class.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()) && !declaration(method).matcher(spec).find())
        .map(method -> method.getName() + "/" + method.getParameterCount()).sorted().toList();
    assertEquals(List.of("listener/1", "of/2", "trackLargest/1", "trackSmallest/1"), without);
  }

  @Test
  void anAnswerToAnotherQuestionBreaksThem() {
    Eigenspace lowest = solver.smallest(P);
    assertFalse(Promises.hasPairs(N, P + 1, lowest) || Promises.hasPairs(N + 1, P, lowest));
    assertFalse(Promises.isOrthonormal(null, lowest));
    assertFalse(Promises.passes(SymmetricOperator.of(chain(2 + 1e-8, -1)), m, TOLERANCE, lowest));
    assertFalse(Promises.isConsistent(P + 1, solver.certify(lowest.basis())));
  }

  @Test
  void theVerifiedClientRuns() {
    Matrix z = Matrix.of(Eigensolver.of(a).largest(P).basis());
    Matrix rest = Client.deflate(solver, z);
    assertTrue(rest != null && solver.smallest(P).vectors().transposeTimes(rest).isWithin(1e-12, z));
    assertTrue(Client.liftOf(a, z).isWithin(1e-9, z));
    assertTrue(Client.identityTheLongWay(Matrix.of(stiffness)).minus(Matrix.identity(N)).isWithin(1e-10, z));
  }

  @Test
  void badInputIsRefusedAsUsual() {
    assertThrows(IllegalArgumentException.class, () -> solver.largest(0));
    assertThrows(IllegalArgumentException.class, () -> solver.certify(new DMatrixRMaj(N + 1, P)));
  }

  /** The operator is one matrix to the solver and another to the check, as if the gate had been given a wrong one. */
  @Test
  @EnabledIfSystemProperty(named = "org.jmlspecs.openjml.rac", matches = "exception")
  void theInstrumentedJarChecksEachResult() {
    Eigensolver twoFaced = Eigensolver.of(N, x -> {
      boolean checked = StackWalker.getInstance()
          .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(Promises.class.getName())));
      return CommonOps_DDRM.mult(checked ? chain(3, -1) : stiffness, DMatrixRMaj.wrap(N, 1, x), null).data;
    });
    String message = assertThrows(Error.class, () -> twoFaced.largest(P)).getMessage();
    assertTrue(message.contains("Promises.passes"), message);
  }

  private static Pattern declaration(Method method) {
    return Pattern.compile(Arrays.stream(method.getParameterTypes())
        .map(type -> Pattern.quote(type.getSimpleName()) + " \\w+")
        .collect(Collectors.joining(", ", " " + method.getName() + "\\(", "\\);")));
  }

  private static DMatrixRMaj chain(double diagonal, double beside) {
    DMatrixRMaj chain = new DMatrixRMaj(N, N);
    for (int i = 0; i < N; i++) {
      for (int j = Math.max(0, i - 1); j <= Math.min(N - 1, i + 1); j++) {
        chain.set(i, j, i == j ? diagonal : beside);
      }
    }
    return chain;
  }
}
