package org.ojanewton.proofs;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A control: an edit of one real method that keeps it well typed and its shapes right, but breaks its contract. */
record WrongBody(String contract, String fault, String right, String wrong) {
  static final List<WrongBody> ALL = List.of(
      new WrongBody("geometry.Projectors.horizontal", "sym for skew",
          "z.minus(x.times(Parts.skew(", "z.minus(x.times(Parts.sym("),
      new WrongBody("geometry.Projectors.perpendicular", "plus for minus",
          "z.minus(x.times(x.pseudoInverse()", "z.plus(x.times(x.pseudoInverse()"),
      new WrongBody("geometry.Sylvester.apply", "a swapped product",
          "y.times(b).plus(", "b.times(y).plus("),
      new WrongBody("field.OjaField.derivative", "a dropped term",
          "az.minus(z.times(x.transposeTimes(ax)))", "az"),
      new WrongBody("newton.GeometricNewton.step", "a step that is not projected",
          "Projectors.horizontal(x, Equations.geometric(field, x, xi, forcing))",
          "Equations.geometric(field, x, xi, forcing)"),
      new WrongBody("newton.PlainNewton.step", "a step that fails its test",
          "    return null;", "    return z;"),
      new WrongBody("newton.Iteration.outcome", "convergence claimed when the steps run out",
          "return Outcome.STEP_LIMIT;", "return Outcome.CONVERGED;"),
      new WrongBody("newton.Newton.run", "steps that are not counted",
          "history = Iteration.extend(", "Iteration.extend("));

  /** Returns a source root under {@code target} with the proved packages, and every control applied. */
  static Path sources() throws IOException {
    Path root = Trees.fresh(Path.of("target", "wrong-bodies"));
    for (Path file : Trees.provedSources(Trees.SOURCES)) {
      Trees.write(root.resolve(Trees.SOURCES.relativize(file)), Files.readString(file));
    }
    for (WrongBody control : ALL) {
      String type = control.contract.substring(0, control.contract.lastIndexOf('.'));
      control.applyTo(root.resolve("org/ojanewton/" + type.replace('.', '/') + ".java"));
    }
    return root;
  }

  void applyTo(Path file) throws IOException {
    String text = Files.readString(file);
    assertTrue(text.contains(right) && text.indexOf(right) == text.lastIndexOf(right),
        () -> "the control '" + fault + "' needs exactly one '" + right + "' in " + file);
    Files.writeString(file, text.replace(right, wrong));
  }
}
