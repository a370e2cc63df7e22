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
  /** The rules of Iterates.jml define their relations, which no computation can decide. */
  private final List<Specs.Function> axioms =
      Specs.axioms().stream().filter(axiom -> !axiom.file().equals("Iterates.jml")).toList();

  @Property(seed = "1", tries = 12)
  void everyAxiomHoldsForArbitraryMatrices(@ForAll("exact") Exact e) {
    Model model = model(e);
    for (String name : List.of("a", "b", "c", "d", "q")) {
      model.set(name, e.integers(e.n(), e.n(), name.charAt(0)));
    }
    axioms.forEach(axiom -> model.holds(axiom.body()));
  }

  @Property(seed = "2", tries = 8)
  void everyAxiomHoldsWhereItsPremisesDo(@ForAll("exact") Exact e) {
    List<Model> models = List.of(
        model(e).let("b", "omega").let("y", "T(PINV(x))"),
        model(e).let("b", "GRAM(x)").let("y", "m"),
        model(e).let("b", "GRAM(x)").let("y", "ZERO()").let("a", "HALF(b)"),
        model(e).let("a", "ZERO()").let("b", "ZERO()"));
    for (Specs.Function axiom : axioms) {
      boolean tested = false;
      for (Model model : models) {
        int before = model.falsePremises();
        tested |= model.holds(axiom.body()).falsePremises() == before;
      }
      assertTrue(tested, axiom.name() + " was not put to the test");
    }
  }

  @Example
  void theAxiomsAreFoundAndAFalseOneWouldFail() {
    assertTrue(Specs.axioms().stream().anyMatch(axiom -> axiom.name().equals("MUL_ASSOC")));
    assertEquals(false, new Exact(3, 2, 1).model().evaluate("T(MUL(a, x)) == MUL(T(a), T(x))"));
  }

  private static Model model(Exact e) {
    return e.model().let("c", "y").let("d", "z").let("q", "Q(p)").set("s", 0.5).set("t", 0.75);
  }
}
