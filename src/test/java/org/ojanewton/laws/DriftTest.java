package org.ojanewton.laws;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.ojanewton.propositions.model.Near.assertHolds;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.OjaField;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.propositions.model.Exact;

/** A method's proved formula, its JML law and its check under {@code -ea} say the same thing. */
class DriftTest {
  private final List<Contract> contracts = Contract.all();

  @Test
  void everyMethodChecksJustTheLawsThatItsJmlStatesWithTheSameArguments() {
    for (Contract contract : contracts) {
      assertEquals(contract.laws(), contract.checks(), contract.name());
      assertEquals(contract.checks().size(), contract.body().split("Checks\\.", -1).length - 1, contract.name());
    }
  }

  @Test
  void everyCheckIsStatedByAContract() {
    assertEquals(
        Arrays.stream(Checks.class.getDeclaredMethods()).filter(m -> Modifier.isPublic(m.getModifiers()))
            .map(Method::getName).sorted().toList(),
        contracts.stream().flatMap(c -> c.laws().stream()).map(law -> law.split("\\(")[0])
            .distinct().sorted().toList());
  }

  /** The formula is evaluated exactly, so this holds the specs to the laws without going through the method. */
  @Test
  void aLawAcceptsTheValueOfTheProvedFormulaAndNoOther() throws ReflectiveOperationException {
    List<Contract> paired = contracts.stream()
        .filter(c -> c.formula().isPresent() && c.laws().stream().anyMatch(law -> law.contains("\\result"))).toList();
    assertEquals(11, paired.size());
    Exact e = new Exact(4, 3, 7);
    SymmetricOperator a = SymmetricOperator.of(e.a().toEjml());
    for (Contract contract : paired) {
      int rows = contract.formula().orElseThrow().contains("b.val") ? e.p() : e.n();
      Matrix b = e.integers(e.p(), e.p(), 5);
      Matrix y = e.integers(rows, e.p(), 6);
      Matrix exact = e.model().set("b", b).set("y", y).let("field.map", "oja")
          .round(contract.formula().orElseThrow(), rows, e.p());
      Map<String, Object> values = new HashMap<>(Map.of("x", e.x(), "z", e.z(), "b", b, "y", y,
          "field", new OjaField(a), "x.imageUnder(a)", e.x().imageUnder(a), "z.imageUnder(a)", e.z().imageUnder(a)));
      values.put("field.value(x)", new OjaField(a).value(e.x()));
      values.put("\\result", exact);
      for (String law : contract.laws()) {
        assertHolds(apply(law, values));
      }
      // The first law is the formula; a second is a proposition that follows from it.
      values.put("\\result", exact.scale(1.0001));
      assertFalse(apply(contract.laws().get(0), values).holds(), contract.name());
    }
  }

  @Test
  void eachKindOfDriftIsNoticed() {
    Contract sound = contracts.stream().filter(c -> c.name().equals("Projectors.horizontal")).findFirst().orElseThrow();
    String call = "Checks.horizontalPart(x, z, result);";
    assertEquals(List.of("horizontalPart(x, z, \\result)"), sound.checks());
    for (String drifted : List.of("", "// " + call, "Checks.verticalPart(x, z, result);",
        "Checks.horizontalPart(x, result, result);", "if (x.cols > 1) {\n      " + call + "\n    }",
        "if (x.cols > 1) {\n      return z;\n    }\n    " + call)) {
      assertNotEquals(sound.laws(), new Contract("", "", sound.body().replace(call, drifted)).checks(), drifted);
    }
    assertEquals(List.of(), new Contract("", sound.specification().replace("//+RAC@", "// +RAC@"), "").laws());
  }

  private static Verdict apply(String law, Map<String, Object> values) throws ReflectiveOperationException {
    int open = law.indexOf('(');
    Method method = Arrays.stream(Laws.class.getMethods()).filter(m -> m.getName().equals(law.substring(0, open)))
        .findFirst().orElseThrow();
    Object[] arguments =
        Arrays.stream(law.substring(open + 1, law.length() - 1).split(", ")).map(values::get).toArray();
    return (Verdict) method.invoke(null, arguments);
  }
}
