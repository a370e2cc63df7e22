package org.ojanewton.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.problem.Selection;

/** The table of plans in {@code docs/solver.md}, row by row. */
class PlannerTest {
  private final Counts facts = new Counts();

  /** Returns the plans that follow each other when each is given up for the same cause. */
  private static List<Plan> plans(Facts facts, Setback.Cause cause) {
    List<Attempt> attempts = new ArrayList<>();
    for (Optional<Plan> plan = Planner.plan(facts, attempts); plan.isPresent(); plan = Planner.plan(facts, attempts)) {
      attempts.add(new Attempt(plan.get(), Setback.of(cause)));
      assertTrue(attempts.size() < 12, "the plans do not end");
    }
    return attempts.stream().map(Attempt::plan).toList();
  }

  private void assertBegins(Setback.Cause cause, String... expected) {
    List<Plan> plans = plans(facts, cause);
    for (int k = 0; k < expected.length; k++) {
      assertTrue(plans.get(k).toString().startsWith(expected[k]), plans::toString);
    }
  }

  private void assertBegins(String... expected) {
    assertBegins(Setback.Cause.SLOW, expected);
  }

  @Example
  void aSmallMatrixIsDecomposedWhole() {
    facts.order = 100;
    assertBegins("direct");
  }

  @Example
  void soIsOneOfWhichManyPairsAreWanted() {
    facts.order = 2000;
    facts.count = 250;
    assertBegins("direct");
    facts.count = 200;
    assertBegins("Lanczos");
  }

  @Example
  void anInverseGetsTwoVectorsOnlyWhileItsRowsAreShortOrInTheCache() {
    assertBegins("Lanczos with shift-and-invert, width 4");
    facts.fill = new Facts.Fill(400_000, 2e6, 50_000);
    assertBegins("Lanczos with shift-and-invert, width 2");
    facts.order = 5000;
    facts.fill = new Facts.Fill(100_000, 5e6, 140);
    assertBegins("Lanczos with shift-and-invert, width 2");
    facts.fill = new Facts.Fill(500_000, 5e7, 140);
    assertBegins("Lanczos with shift-and-invert, width 8");
  }

  @Example
  void theLowEndOfAMeshIsFactorisedBeforeAnyProduct() {
    assertBegins("Lanczos with shift-and-invert");
  }

  /** The factor costs about 0.8 times the products for 18 pairs, and 1.2 times those for three. */
  @Example
  void aCubeIsFilteredWhereThatIsCheap() {
    facts.fill = new Facts.Fill(18_000_000, 2e10, 140);
    facts.count = 18;
    assertBegins("Lanczos with shift-and-invert");
    facts.packed = true;
    assertBegins("Chebyshev filter, width 32");
    facts.uniform = false;
    assertBegins("Lanczos with shift-and-invert");
    facts.count = 3;
    assertBegins("Chebyshev filter, width 8");
    facts.packed = false;
    assertBegins("Chebyshev filter, width 16");
    facts.diagonalSpread = 30;
    assertBegins("Lanczos with shift-and-invert");
  }

  @Example
  void aTrackerOnANetworkHasRoomToSeeAGapUnlessItHasSeenThatThereIsNone() {
    facts.expander().count = 2;
    int usual = plans(facts, Setback.Cause.SLOW).get(0).limits().basis();
    facts.tracked = true;
    assertTrue(plans(facts, Setback.Cause.SLOW).get(0).limits().basis() > 2 * usual);
    facts.pastGap = 1e-3;
    assertEquals(usual, plans(facts, Setback.Cause.SLOW).get(0).limits().basis());
  }

  @Example
  void whatOneShiftCannotResolveIsSliced() {
    assertBegins(Setback.Cause.UNRESOLVED, "Lanczos with shift-and-invert", "spectrum slicing");
    facts.kind = Selection.Kind.NEAREST;
    assertBegins("Lanczos with shift-and-invert", "spectrum slicing");
  }

  @Example
  void aFactorThatDoesNotFitIsNotTriedAgain() {
    facts.kind = Selection.Kind.NEAREST;
    assertBegins(Setback.Cause.TOO_LARGE, "Lanczos with shift-and-invert", "folded spectrum");
  }

  @Example
  void anExpanderGetsLanczosOrIsPreconditionedByItsDiagonal() {
    facts.expander();
    assertBegins("Lanczos, width 2", "Chebyshev filter, width 16, single precision");
    facts.diagonalSpread = 1000;
    assertEquals(Plan.Preconditioning.DIAGONAL, plans(facts, Setback.Cause.SLOW).get(0).preconditioning());
  }

  @Example
  void lanczosIsTriedForLongerBeforeLobpcgThanBeforeTheFilter() {
    facts.expander().crowded = false;
    int beforeFilter = plans(facts, Setback.Cause.SLOW).get(0).limits().trial();
    facts.diagonalSpread = 1000;
    assertBegins("Lanczos, width 2", "LOBPCG");
    assertTrue(plans(facts, Setback.Cause.SLOW).get(0).limits().trial() > 2 * beforeFilter);
  }

  @Example
  void aDenseLowEndThatLooksCrowdedGetsAGlanceBeforeItsFactorAtZero() {
    facts.matrix = Facts.Form.DENSE;
    facts.order = 3000;
    facts.entries = 9_000_000;
    facts.freeWidth = 8;
    facts.fill = new Facts.Fill(4_500_000, 9e9, 1);
    Plan glance = plans(facts, Setback.Cause.SLOW).get(0);
    assertEquals(Plan.Transform.NONE, glance.transform());
    assertTrue(glance.limits().trial() < 20);
    Plan next = Planner.plan(facts, List.of(new Attempt(glance, new Setback(Setback.Cause.SLOW, 0.1, 0.01)))).get();
    assertEquals(Plan.Transform.SHIFT_INVERT, next.transform());
    assertEquals(Double.NaN, next.seen().lowest());
    facts.even = false;
    assertBegins("Lanczos with shift-and-invert");
  }

  @Example
  void aStiffPartSetsAStartAsideUnlessAProbeCanCheckIt() {
    facts.expander().diagonalSpread = 1e7;
    facts.even = false;
    facts.given = facts.count;
    assertEquals(Plan.Start.GUARDED, plans(facts, Setback.Cause.SLOW).get(0).start());
    facts.stiffPart = true;
    assertBegins("LOBPCG, width 16, single precision, diagonal preconditioner, without the start");
    facts.diagonalSpread = 1e5;
    assertEquals(Plan.Start.PROBED, plans(facts, Setback.Cause.SLOW).get(0).start());
  }

  @Example
  void anOperatorThatMayBeCopiedGetsOneSlowAttemptWithinThreeCopies() {
    facts.matrix = Facts.Form.OPERATOR;
    facts.order = 1000;
    facts.crowded = false;
    assertTrue(plans(facts, Setback.Cause.SLOW).size() > 1);
    facts.mayBeCopied = true;
    List<Plan> plans = plans(facts, Setback.Cause.SLOW);
    assertEquals(1, plans.size());
    assertEquals(3000, plans.get(0).width() * plans.get(0).limits().patience());
  }

  @Example
  void aStartIsProbedBesideTheDiagonalAndSetAsideIfItHidAValue() {
    facts.expander().diagonalSpread = 100;
    facts.given = facts.count;
    List<Plan> plans = plans(facts, Setback.Cause.MISSED);
    assertEquals(List.of(Plan.Start.PROBED, Plan.Start.SET_ASIDE), plans.stream().limit(2).map(Plan::start).toList());
    assertEquals(Plan.Preconditioning.DIAGONAL, plans.get(1).preconditioning());
  }

  @Example
  void oneSeparatedPairTakesOneVector() {
    facts.expander().crowded = false;
    facts.count = 1;
    assertBegins("Lanczos, width 1", "Chebyshev filter");
  }

  @Example
  void aDisorderedEndTriesLanczosAndThenABlockBeforeADearFactor() {
    facts.crowded = false;
    assertBegins("Lanczos, width 2", "Lanczos with shift-and-invert");
    facts.uniform = false;
    for (int count : new int[] {3, 10}) {
      facts.count = count;
      assertBegins("Lanczos, width 2", "Chebyshev filter", "Lanczos with shift-and-invert");
    }
  }

  @Example
  void aTreeIsFactorisedHoweverFewItsLevels() {
    facts.entries = 3L * facts.order;
    facts.fill = new Facts.Fill(2L * facts.order, 4e5, 20);
    assertBegins("Lanczos with shift-and-invert, width 2");
  }

  @Example
  void aNetworksStartIsScreenedIfItHasAColumnForEachPair() {
    facts.expander().given = facts.count;
    assertBegins(Setback.Cause.UNRESOLVED, "the screened start", "Lanczos, width 2");
    facts.given--;
    assertBegins("Lanczos, width 2");
  }

  @Example
  void aStartIsNotScreenedWhereLanczosIsFaster() {
    facts.expander().given = facts.count;
    facts.pastGap = 1e-3;
    assertBegins("Lanczos, width 2");
    facts.pastGap = 0.2;
    assertBegins("the screened start");
    facts.given = 1;
    facts.count = 1;
    assertBegins("Lanczos, width 1");
    facts.followedGuards = 9;
    assertBegins("the screened start, width 16");
    facts.pastGap = 0.03;
    assertBegins("Lanczos, width 1");
  }

  @Example
  void slowLanczosOnADenseMatrixGivesWayToAFactorInSinglePrecisionOnce() {
    facts.matrix = Facts.Form.DENSE;
    facts.crowded = false;
    facts.order = 4000;
    facts.entries = 16_000_000;
    facts.fill = new Facts.Fill(8_000_000, 2.1e10, 1);
    assertBegins("Lanczos, width 2", "Lanczos with shift-and-invert");
    Setback saw = new Setback(Setback.Cause.SLOW, 0.1, 0.01);
    Attempt trial = new Attempt(plans(facts, Setback.Cause.SLOW).get(0), saw);
    Plan rough = Planner.plan(facts, List.of(trial)).get();
    Plan fine = Planner.plan(facts, List.of(trial, new Attempt(rough, Setback.of(Setback.Cause.MISSED)))).get();
    assertTrue(trial.plan().limits().trial() < 40);
    assertEquals(List.of("Lanczos with shift-and-invert, width 8, single precision",
        "Lanczos with shift-and-invert, width 8"), List.of(rough.toString(), fine.toString()));
    facts.given = facts.count;
    assertBegins("Lanczos, width 2");
    facts.even = false;
    assertFalse(Planner.plan(facts, List.of(trial)).get().single());
  }

  @Example
  void aDenseMatrixBeyondTheCacheTakesTheVectorsThatComeFree() {
    facts.matrix = Facts.Form.DENSE;
    facts.crowded = false;
    facts.freeWidth = 8;
    facts.order = 4000;
    assertBegins("Lanczos, width 8");
    facts.order = 1000;
    assertBegins("Lanczos, width 2");
  }

  @Example
  void lanczosThatMissedAValueRunsToTheEnd() {
    facts.matrix = Facts.Form.OPERATOR;
    List<Plan> plans = plans(facts, Setback.Cause.MISSED);
    assertEquals(Plan.Search.LANCZOS, plans.get(1).search());
    assertTrue(plans.get(0).limits().handover() > 1 && plans.get(1).limits().handover() == 1);
  }

  @Example
  void aCallersPreconditionerStandsInForTheFactor() {
    facts.preconditioner = true;
    assertBegins("LOBPCG, width 16, the caller's preconditioner");
  }

  @Example
  void aDearerPassGetsAWiderBlockWhileThatFitsInMemory() {
    facts.matrix = Facts.Form.PASSES;
    assertBegins("Lanczos, width 2");
    facts.passCost = new PassOperator.Cost(0.25, 0.01);
    assertBegins("Lanczos, width 8");
    facts.passCost = new PassOperator.Cost(1000, 0.01);
    assertBegins("Lanczos, width 128");
    facts.order = 1_000_000;
    assertBegins("Lanczos, width 16");
    facts.given = 10;
    assertBegins("LOBPCG, width 16");
  }

  @Example
  void anOldFactorServesWhileANewOneIsDear() {
    facts.oldFactor = true;
    facts.given = facts.count;
    assertBegins("Lanczos with shift-and-invert");
    facts.fill = new Facts.Fill(150_000_000, 1e12, 600);
    facts.mass = Facts.Form.SPARSE;
    assertBegins("LOBPCG, width 16, the old factor", "Lanczos with shift-and-invert");
  }

  @Example
  void aMatrixFarFromItsOldFactorIsPlannedAfresh() {
    facts.oldFactor = true;
    facts.given = facts.count;
    facts.expander().fill = new Facts.Fill(150_000_000, 1e13, 6);
    assertBegins(Setback.Cause.UNRESOLVED, "LOBPCG, width 16, the old factor", "Lanczos, width 2");
  }

  @Example
  void aTrackerBeginsWithTheSearchThatLastSucceeded() {
    facts.crowded = false;
    facts.uniform = false;
    facts.given = facts.count;
    assertBegins("Lanczos, width 2", "Chebyshev filter");
    facts.endedWithABlock = true;
    assertBegins("Chebyshev filter");
    facts.endedWithABlock = false;
    facts.oldFactor = true;
    assertBegins("Lanczos, width 2", "Lanczos with shift-and-invert");
  }

  @Property(seed = "1", tries = 2000)
  void thePlansEndAndAskForNothingThatIsNotThere(@ForAll Selection.Kind kind, @ForAll Setback.Cause cause,
      @ForAll @IntRange(min = 1, max = 4) int matrix, @ForAll @IntRange(max = 3) int mass,
      @ForAll @IntRange(min = 2, max = 18) int logOrder, @ForAll @IntRange(max = 255) int flags) {
    Counts any = new Counts();
    any.order = 1 << logOrder;
    any.count = Math.min(10, any.order);
    any.kind = kind;
    any.matrix = Facts.Form.values()[matrix];
    any.mass = Facts.Form.values()[mass];
    any.even = (flags & 1) == 0;
    any.top = (flags & 2) == 0;
    any.crowded = (flags & 4) == 0;
    any.preconditioner = (flags & 8) == 0;
    any.oldFactor = (flags & 16) == 0;
    any.endedWithABlock = (flags & 64) == 0;
    any.given = (flags & 128) == 0 ? 0 : any.count;
    if ((flags & 32) == 0) {
      any.expander();
    }
    for (Plan plan : plans(any, cause)) {
      boolean needsEntries = plan.transform() == Plan.Transform.SHIFT_INVERT || plan.single()
          || plan.preconditioning() == Plan.Preconditioning.FACTOR;
      assertFalse(needsEntries && (!any.matrix.isStored() || any.mass == Facts.Form.OPERATOR), plan::toString);
      assertFalse(plan.preconditioning() == Plan.Preconditioning.CALLERS && !any.preconditioner);
      assertFalse(plan.preconditioning() == Plan.Preconditioning.OLD_FACTOR && !any.oldFactor);
    }
  }
}
