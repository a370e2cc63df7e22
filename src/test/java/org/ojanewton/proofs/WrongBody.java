package org.ojanewton.proofs;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A control: an edit of one real method that keeps it well typed and its shapes right, but breaks its contract. Most
 * edit the body; a few take the hypothesis of definiteness from the contract.
 */
record WrongBody(String contract, String fault, String right, String wrong) {
  static final WrongBody SYM_FOR_SKEW = new WrongBody("geometry.Projectors.horizontal", "sym for skew",
      "z.minus(x.times(Parts.skew(", "z.minus(x.times(Parts.sym(");
  static final WrongBody BACKWARD_STEP =
      new WrongBody("newton.Newton.run", "X minus Z", "Quotient.retract(x, z)", "x.minus(z)");
  /** An edit of Lemmas.jml. No method asserts this lemma, so it cannot help another control through. */
  static final WrongBody FALSE_LEMMA = new WrongBody("internal.spec.Lemmas.WHERE_VERTICAL", "no definiteness",
      " && DEFINITE(RAYLEIGH(a, x), p)", "");

  static final List<WrongBody> ALL = List.of(
      SYM_FOR_SKEW,
      new WrongBody("geometry.Projectors.perpendicular", "plus for minus",
          "z.minus(x.times(x.pseudoInverse()", "z.plus(x.times(x.pseudoInverse()"),
      new WrongBody("geometry.Sylvester.apply", "a swapped product", "y.times(b).plus(", "b.times(y).plus("),
      new WrongBody("geometry.Sylvester.apply", "no definiteness",
          "Paper.DEFINITE(b.val, b.cols) && \\result.val == Paper.ZERO()", "\\result.val == Paper.ZERO()"),
      new WrongBody("field.OjaField.value", "no definiteness", "Paper.DEFINITE(Paper.MATRIX(a), order) && ", ""),
      new WrongBody("field.Lift.value", "no definiteness", " && Paper.DEFINITE(field.matrix, field.order)", ""),
      new WrongBody("field.OjaField.derivative", "a dropped term", "az.minus(z.times(x.transposeTimes(ax)))", "az"),
      new WrongBody("newton.GeometricNewton.step", "a step that is not projected",
          "Projectors.horizontal(x, Equations.geometric(field, x, xi, forcing))",
          "Equations.geometric(field, x, xi, forcing)"),
      new WrongBody("newton.PlainNewton.step", "a step that fails its test", "    return null;", "    return z;"),
      new WrongBody("newton.Iteration.outcome", "convergence claimed when the steps run out",
          "return Outcome.STEP_LIMIT;", "return Outcome.CONVERGED;"),
      new WrongBody("newton.Newton.run", "steps that are not counted",
          "history = Iteration.extend(", "Iteration.extend("),
      BACKWARD_STEP,
      new WrongBody("newton.Flow.run", "X minus the update", "step(field, step(field, x, half), half);",
          "x.minus(step(field, step(field, x, half), half).minus(x));"),
      new WrongBody("newton.Flow.run", "steps back in time", "0.0 < half", "half < 0.0"),
      new WrongBody("internal.accept.Gate.judge", "no product with A", "x.imageUnder(a)", "x"),
      new WrongBody("internal.accept.Gate.judge", "orthonormal without M", "transposeTimes(mx)", "transposeTimes(x)"),
      new WrongBody("internal.accept.Gate.judge", "too many columns", "= x.cols == p &&", "= x.cols >= p &&"),
      new WrongBody("internal.accept.Gate.judge", "no test that sees scale", "scaled.norms(", "plain.norms("),
      new WrongBody("internal.accept.Gate.allPass", "an untested last pair",
          "next < p; next++", "next < p - 1; next++"));

  /** Edits of the client. */
  static final List<WrongBody> CARELESS = List.of(
      new WrongBody("client.Client.zeroNear", "an ignored outcome", "if (run.converged())", "if (true)"),
      new WrongBody("client.Client.deflate", "an ignored status", "if (!modes.converged())", "if (false)"),
      new WrongBody("client.Client.provedRadii", "an ignored claim", "if (!certificate.extremal())", "if (false)"),
      new WrongBody("client.Client.leading", "another count", "largest(p)", "largest(1)"),
      new WrongBody("client.Client.liftOf", "no guard of definiteness", "isPositiveDefinite()) {\n      return Lift",
          "isFinite()) {\n      return Lift"),
      new WrongBody("client.Client.turned", "no rotation", "b.polarFactor()", "b"));

  /** Writes each control to another source root, as a renamed copy of its class, and returns the copies. */
  static List<Path> writeAll(List<WrongBody> controls, Path from, Path to) throws IOException {
    List<Path> copies = new ArrayList<>();
    for (WrongBody control : controls) {
      String text = control.applyTo(Files.readString(control.file(from)));
      Path copy = control.file(to).resolveSibling(control.copy() + ".java");
      Trees.write(copy, text.replaceAll("\\b" + control.type() + "\\b", control.copy()));
      copies.add(copy);
    }
    return copies;
  }

  /** Returns the edited methods of the copies. */
  static Set<String> methods(List<WrongBody> controls) {
    return controls.stream()
        .map(control -> control.contract.replace("." + control.type() + ".", "." + control.copy() + "."))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the source of the method's class. */
  Path file(Path root) {
    return root.resolve("org/ojanewton/" + contract.replaceFirst("\\.\\w+$", "").replace('.', '/') + ".java");
  }

  String applyTo(String source) {
    assertTrue(source.contains(right) && source.indexOf(right) == source.lastIndexOf(right),
        () -> "the control '" + fault + "' needs exactly one '" + right + "' in " + type());
    return source.replace(right, wrong);
  }

  private String type() {
    return contract.replaceFirst(".*\\.(\\w+)\\.\\w+", "$1");
  }

  private String copy() {
    return type() + "_" + fault.replace(' ', '_');
  }
}
