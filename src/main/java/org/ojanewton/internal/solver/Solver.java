package org.ojanewton.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Status;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.plan.Facts;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Planner;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.MassMatrices;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.Setup;
import org.ojanewton.internal.problem.WorkingMatrix;
import org.ojanewton.internal.subspace.FastPathChecks;
import org.ojanewton.internal.subspace.Progress;

/**
 * One call of the front door. A query is one {@link Road} through the stages, or is reduced to a few that are easier.
 * All share one history and one limit on steps.
 */
public final class Solver {
  /** Eigenvalues this close, relative to their size, may be copies of one. */
  private static final double CLUSTER = 1e-6;

  private final Progress progress;
  private final List<Eigenproblem> problems = new ArrayList<>();
  private final List<Plan> plans = new ArrayList<>();

  /** Allows this many steps, and reports each. */
  public Solver(int maxSteps, Progress.Listener listener) {
    this.progress = new Progress(maxSteps, listener);
  }

  /** Answers a query. */
  public Solution solve(Query query) {
    try {
      Interrupts.check();
      return reduce(query);
    } catch (CancellationException e) {
      if (!Thread.currentThread().isInterrupted()) {
        throw e;
      }
      return Proposal.none(query);
    }
  }

  /** Repays the arrays of the solve. Its solution stays whole, but of its past only what is {@code kept}. */
  public void repay(Past kept) {
    for (Eigenproblem problem : problems) {
      if (kept.tracked()) {
        kept.keepFrom(problem.loans);
      }
      problem.loans.repay();
    }
  }

  /** Returns the products with A so far. */
  public long products() {
    return total(WorkingMatrix::products);
  }

  /** Returns the vectors that A has multiplied so far. */
  public long vectors() {
    return total(WorkingMatrix::vectors);
  }

  private long total(ToLongFunction<WorkingMatrix> count) {
    long total = 0;
    for (Eigenproblem problem : problems) {
      total += count.applyAsLong(problem.matrix);
    }
    return total;
  }

  /** Returns the plans that were followed, in their order. */
  public List<Plan> plans() {
    return List.copyOf(plans);
  }

  private Solution reduce(Query query) {
    Eigenproblem problem = pose(query);
    Facts facts = new FactFinder(problem, Copies.isPossible(problem));
    boolean copied = !Copies.isStored(problem) && (Planner.isSmall(facts) || Copies.isNeeded(problem));
    int side = copied ? 0 : Planner.plan(facts, List.of()).map(plan -> Ends.likelySide(problem, plan)).orElse(0);
    if (side != 0) {
      Solution end = reduce(query.atEnd(side > 0));
      if (end.converged() ? Ends.answers(query, end, side) : end.status() != Status.STALLED) {
        return end;
      }
      if (progress.isExhausted()) {
        return end.endedBy(Status.STEP_LIMIT);
      }
    }
    Road road = copied ? onCopies(problem) : new Road(problem, facts, problem, progress, plans::add);
    Solution solution = road.run().orElse(null);
    if (isOpen(solution) && !copied && Copies.isPossible(problem)) {
      solution = onCopies(problem).run().orElse(solution);
      if (isOpen(solution) && facts.mayBeCopied() && road.wasSlow()) {
        // An operator can be more accurate on its eigenvectors than on the axes, as an inner iteration is.
        solution = new Road(problem, new FactFinder(problem), problem, progress, plans::add).run().orElse(solution);
      }
    }
    if (query.kind() == Selection.Kind.DOMINANT && isOpen(solution)) {
      return fromBothEnds(query, problem);
    }
    if (solution == null) {
      if (query.kind() != Selection.Kind.POSITIVE) {
        throw road.refusal();
      }
      return withRolesSwapped(query, problem);
    }
    return mayHideCopies(query, solution) ? then(solution, query.from(null)) : solution;
  }

  private static boolean isOpen(@Nullable Solution solution) {
    return solution == null || solution.status() == Status.STALLED;
  }

  /** Answers a further query if any steps are left, and otherwise settles for the solution so far. */
  private Solution then(Solution soFar, Query query) {
    return progress.isExhausted() ? soFar.endedBy(Status.STEP_LIMIT) : reduce(query);
  }

  private Eigenproblem pose(Query query) {
    Eigenproblem problem = new Eigenproblem(query);
    problems.add(problem);
    FastPathChecks.symmetry(problem, problem.matrix.probedAsymmetry());
    WorkingMatrix mass = problem.mass;
    if (mass != null) {
      FastPathChecks.symmetry(problem, mass.probedAsymmetry());
      if ((query.negated() || query.kind() == Selection.Kind.DOMINANT)
          && Arrays.stream(mass.diagonal()).anyMatch(entry -> entry <= 0)) {
        throw MassMatrices.singular();
      }
    }
    return problem;
  }

  private Road onCopies(Eigenproblem problem) {
    Eigenproblem copy = Copies.of(problem);
    return new Road(copy, new FactFinder(copy), problem, progress, plans::add);
  }

  /** Each random column can find one copy of an eigenvalue that a start lacks. If all did, there may be more. */
  private boolean mayHideCopies(Query query, Solution solution) {
    Plan plan = plans.get(plans.size() - 1);
    int random = plan.width() - query.given();
    if (!query.hasDoubtfulStart() || !solution.converged() || random >= query.count()
        || !EnumSet.of(Plan.Search.FILTER, Plan.Search.LOBPCG, Plan.Search.FOLDED).contains(plan.search())) {
      return false;
    }
    double[] values = solution.values().clone();
    Arrays.sort(values);
    double blur = query.setup().mass() == null ? 2 * solution.largestResidual() : 0;
    return IntStream.rangeClosed(0, values.length - random)
        .anyMatch(j -> values[j + random - 1] - values[j] <= CLUSTER * Math.abs(values[j]) + blur);
  }

  /** Finds the values of largest magnitude as the best of the two ends, or of one if the other cannot compete. */
  private Solution fromBothEnds(Query query, Eigenproblem problem) {
    double[] reach = Ends.reach(problem);
    boolean top = reach[1] >= reach[0];
    Solution first = reduce(query.atEnd(top));
    if (!first.converged()
        || Arrays.stream(first.values()).allMatch(value -> top ? value > reach[0] : -value > reach[1])) {
      return first;
    }
    Solution second = then(first, query.atEnd(!top));
    if (!second.converged()) {
      return first.endedBy(second.status());
    }
    Ends.Merged merged = top ? Ends.merged(query, first, second) : Ends.merged(query, second, first);
    return then(first, Query.refine(query.setup(), merged.vectors(), query.order())).tiedIf(merged.tied());
  }

  /** Finds load factors without a factor of K, as the inverses of the largest eigenvalues of Kg with K for a mass. */
  private Solution withRolesSwapped(Query query, Eigenproblem problem) {
    Setup setup = query.setup();
    Solution inverses = reduce(Query.of(setup.of(Objects.requireNonNull(setup.mass()), setup.matrix()),
        new Selection(Selection.Kind.HIGHEST, 0), query.count(), query.start()));
    if (!inverses.converged() || progress.isExhausted()) {
      return Proposal.none(query).endedBy(inverses.converged() ? Status.STEP_LIMIT : inverses.status());
    }
    long positive = Arrays.stream(inverses.values()).filter(value -> value > 0).count();
    if (positive < query.count()) {
      throw problem.tooFew((int) positive);
    }
    return reduce(Query.refine(setup, inverses.vectors().toEjml(), query.order())).tiedIf(inverses.tied());
  }
}
