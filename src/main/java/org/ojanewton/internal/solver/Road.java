package org.ojanewton.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Status;
import org.ojanewton.internal.factor.Interrupts;
import org.ojanewton.internal.plan.Attempt;
import org.ojanewton.internal.plan.Facts;
import org.ojanewton.internal.plan.Plan;
import org.ojanewton.internal.plan.Planner;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.search.Rivals;
import org.ojanewton.internal.search.Search;
import org.ojanewton.internal.step.InnerSolves;
import org.ojanewton.internal.step.NewtonSteps;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.Breakdown;
import org.ojanewton.internal.subspace.FastPathChecks;
import org.ojanewton.internal.subspace.Preconditioner;
import org.ojanewton.internal.subspace.Progress;
import org.ojanewton.internal.subspace.RitzBlock;

/**
 * One problem's way through the stages: plan, search, step and accept. An attempt that does badly is planned again;
 * nothing else goes back.
 */
final class Road {
  /** Plain steps may get worse, so when there are more than usual the best iterate is kept. */
  private static final int USUAL_STEPS = 4;

  private final Facts facts;
  private final Eigenproblem posed;
  private final Progress progress;
  private final Consumer<Plan> plans;
  private final List<Attempt> attempts = new ArrayList<>();
  private Eigenproblem problem;
  private @Nullable Solution best;
  private double bestExcess = Double.POSITIVE_INFINITY;
  private @Nullable Breakdown breakdown;

  /**
   * Prepares a solve.
   *
   * @param problem the problem to work on: the one {@code posed}, or a copy of its operators
   * @param plans hears of each plan
   */
  Road(Eigenproblem problem, Facts facts, Eigenproblem posed, Progress progress, Consumer<Plan> plans) {
    this.facts = facts;
    this.problem = problem;
    this.posed = posed;
    this.progress = progress;
    this.plans = plans;
  }

  /** Returns the first solution that converges or meets a limit, else the best, or nothing if no plan gave any. */
  Optional<Solution> run() {
    for (Optional<Plan> next = Planner.plan(facts, attempts); next.isPresent(); next = Planner.plan(facts, attempts)) {
      Plan plan = next.get();
      plans.accept(plan);
      Setback setback;
      try {
        setback = attempt(plan);
      } catch (Breakdown e) {
        breakdown = e;
        setback = Setback.of(Setback.Cause.UNRESOLVED);
      }
      if (setback == null) {
        break;
      }
      attempts.add(new Attempt(plan, setback));
    }
    return Optional.ofNullable(best);
  }

  /** Whether an attempt was given up only for the sake of a faster way. */
  boolean wasSlow() {
    return attempts.stream().anyMatch(attempt -> attempt.setback().cause() == Setback.Cause.SLOW);
  }

  /** Returns why no plan gave a solution. */
  IllegalArgumentException refusal() {
    if (breakdown != null) {
      return new IllegalArgumentException(breakdown.getMessage());
    }
    boolean sliced = attempts.stream().anyMatch(attempt -> attempt.plan().search() == Plan.Search.SLICING
        && attempt.setback().cause() != Setback.Cause.TOO_LARGE);
    return new IllegalArgumentException(sliced
        ? "some of the wanted eigenvalues are lost in the rounding errors of the entries; ask for fewer pairs"
        : "this problem needs a factor of A - shift M, which does not fit in memory; raise -Xmx");
  }

  /** Returns why the attempt was given up, or null if the solve is over. */
  private @Nullable Setback attempt(Plan plan) {
    problem = plan.start() == Plan.Start.SET_ASIDE ? problem.from(null) : problem;
    Preconditioner preconditioner = new Preconditioner(problem, plan);
    InnerSolves inner = new InnerSolves(plan, preconditioner);
    Search.Finding finding =
        Search.of(new Search.Context(problem, plan, progress, preconditioner, inner::roughly)).run();
    Basin basin = finding.basin();
    if (basin == null) {
      return finding.setback();
    }
    NewtonSteps newton = new NewtonSteps(basin, plan, preconditioner, inner);
    try {
      Interrupts.check();
      return finish(basin, newton, plan, preconditioner);
    } catch (CancellationException e) {
      if (!Thread.currentThread().isInterrupted()) {
        throw e;
      }
      best = new Proposal(basin.ritz(), Double.NaN).interrupted();
      return null;
    }
  }

  /** Takes Newton steps until the gate accepts their pairs. */
  private @Nullable Setback finish(Basin basin, NewtonSteps newton, Plan plan, Preconditioner preconditioner) {
    RitzBlock ritz = basin.ritz();
    int p = problem.query.count();
    boolean estimated =
        plan.transform() != Plan.Transform.NONE || (plan.search() == Plan.Search.LANCZOS && !problem.isEven());
    Promise promise = estimated ? new Promise(ritz, p) : null;
    Supplier<Solution> judge = () -> new Proposal(ritz, newton.next()).judged(posed, preconditioner.factor(), basin);
    newton.begin();
    double firstExcess = ritz.excess(p);
    for (int steps = 1; ; steps++) {
      if (newton.isSettled()) {
        ritz.supply.trim();
        Solution solution = judge.get();
        if (solution.converged()) {
          progress.report(solution.largestResidual());
          Rivals.Verdict rivals = plan.start() != Plan.Start.PROBED ? Rivals.Verdict.ABSENT
              : Rivals.of(ritz, Objects.requireNonNull(preconditioner.diagonal()));
          if (!rivals.areAbsent()) {
            return giveUp(() -> solution, 1, newton.setback(Setback.Cause.MISSED));
          }
          if (basin.complete() && (promise == null || promise.isKeptBy(ritz))) {
            FastPathChecks.result(ritz, p);
            best = solution.leaving(solution.past().with(rivals.margin()));
            return null;
          }
          return giveUp(() -> solution, 1, newton.setback(Setback.Cause.UNRESOLVED));
        }
        newton.renew();
      }
      boolean slow = newton.isSlow() && !progress.isLast();
      if (slow && plan.search() == Plan.Search.NONE) {
        // The next plan goes on from here, and reports this step.
        problem = problem.from(ritz.columns(p));
        return newton.setback(Setback.Cause.SLOW);
      }
      progress.report(ritz.callersResidual());
      Interrupts.check();
      if (progress.isExhausted() || newton.hasStalled()) {
        if (plan.search() == Plan.Search.NONE && ritz.excess(p) < firstExcess) {
          problem = problem.from(ritz.columns(p));
        }
        return giveUp(judge, ritz.excess(p), newton.setback(Setback.Cause.UNRESOLVED));
      }
      if (slow) {
        return newton.setback(Setback.Cause.SLOW);
      }
      if (!newton.step()) {
        return newton.setback(Setback.Cause.MISSED);
      }
      progress.tookNewtonStep();
      boolean least = newton.record();
      if (least && !newton.isMonotone() && steps >= USUAL_STEPS && ritz.excess(p) > 1) {
        keep(judge, ritz.excess(p));
      }
    }
  }

  private @Nullable Setback giveUp(Supplier<Solution> judge, double excess, Setback setback) {
    keep(judge, excess);
    if (!progress.isExhausted()) {
      return setback;
    }
    best = Objects.requireNonNull(best).endedBy(Status.STEP_LIMIT);
    return null;
  }

  private void keep(Supplier<Solution> judge, double excess) {
    if (best == null || excess < bestExcess) {
      best = judge.get().endedBy(Status.STALLED);
      bestExcess = excess;
    }
  }
}
