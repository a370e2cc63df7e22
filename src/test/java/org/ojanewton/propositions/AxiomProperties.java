package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Model;
import org.ojanewton.propositions.model.Specs;

/** Every axiom that the provers assume is true of rational matrices. The axioms are read from their own files. */
class AxiomProperties implements Generators {
  @Property(seed = "1", tries = 12)
  void everyAxiomHoldsForArbitraryMatrices(@ForAll("exact") Exact e) {
    Model model = e.model();
    for (String name : List.of("a", "b", "c", "d")) {
      model.set(name, e.integers(e.n(), e.n(), name.charAt(0)));
    }
    Specs.axioms().forEach(axiom -> model.holds(axiom.body()));
  }

  @Property(seed = "2", tries = 12)
  void everyAxiomHoldsWhereItsPremisesDo(@ForAll("exact") Exact e) {
    Model model = e.model().let("b", "omega").let("c", "y").let("d", "z");
    for (Specs.Function axiom : Specs.axioms()) {
      model.holds(axiom.body());
      assertEquals(0, model.falsePremises(), axiom.name() + " was not put to the test");
    }
  }

  @Example
  void theAxiomsAreFoundAndAFalseOneWouldFail() {
    assertTrue(Specs.axioms().stream().anyMatch(axiom -> axiom.name().equals("MUL_ASSOC")));
    assertEquals(false, new Exact(3, 2, 1).model().evaluate("T(MUL(a, x)) == MUL(T(a), T(x))"));
  }
}
