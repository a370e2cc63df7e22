package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.plan.Setback;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.subspace.Progress;

/**
 * The pairs nearest to a target, from a factor beside it. They are taken by their distance from the shift, until no
 * other can be nearer to the target than the wanted ones are.
 */
final class Surroundings {
  /** The most pairs that are taken for lying nearer to a target than a good factor can. */
  static final int MOST_PAIRS = 1000;
  /** Beyond the wanted pairs, a first search takes those that the spectrum of a bipartite graph would tie with them. */
  private static final int SPARE = 2;
  private static final int MOST_TRIES = 3;
  private static final int WIDTH = 8;

  private final Search.Context context;
  private final Eigenproblem problem;
  private final Selection selection;
  private final Transform transform;
  private final ShiftedFactor shifted;
  private final List<Found> found = new ArrayList<>();

  Surroundings(Search.Context context, Transform transform, ShiftedFactor shifted) {
    this.context = context;
    this.problem = context.problem();
    this.selection = problem.selection();
    this.transform = transform;
    this.shifted = shifted;
  }

  Search.Finding run() {
    Locking.Ending ending = search(problem.query.count() + SPARE, context.plan().width(), context.progress());
    if (ending == Locking.Ending.CUT_SHORT) {
      return Search.Finding.of(Found.basin(transform, found, false));
    }
    if (!isCovered() && !widen(ending == Locking.Ending.FOUND)) {
      return Search.Finding.of(Setback.of(Setback.Cause.UNRESOLVED));
    }
    return Search.Finding.of(
        new HiddenPairs(transform, shifted, found).basin(true).orElseGet(() -> Found.basin(transform, found, true)));
  }

  /**
   * Doubles the pairs while that is cheap and Lanczos can tell them apart, which may reach a large null space at the
   * target. Otherwise it takes all that lie nearer to the target than the shift does. Returns whether that was enough.
   */
  private boolean widen(boolean apart) {
    int near = shifted.factor().negatives() - new Shifts(problem).count(2 * selection.target() - shifted.shift());
    boolean goesOn = apart;
    while (goesOn && !isCovered() && 3 * found.size() < Math.min(near, MOST_PAIRS)) {
      goesOn = search(found.size(), WIDTH, null) == Locking.Ending.FOUND;
    }
    int most = problem.query.count() + SPARE + Math.max(0, near);
    for (int tries = 0; tries < MOST_TRIES && near <= MOST_PAIRS && !isCovered(); tries++, most *= 2) {
      search(Math.max(most - found.size(), WIDTH), WIDTH, null);
    }
    return isCovered();
  }

  /** Adds the next pairs, if Lanczos finds them. */
  private Locking.Ending search(int more, int width, @Nullable Progress progress) {
    int count = Math.min(more, problem.order - found.size());
    Locking rounds = new Locking(transform, count, width, context.plan().limits().forPairs(count, width),
        Found.vectors(found), progress);
    Locking.Ending ending = rounds.run();
    if (ending == Locking.Ending.FOUND || ending == Locking.Ending.CUT_SHORT) {
      found.addAll(Found.of(transform, rounds.pairs(), count));
      found.sort(Found.order(selection));
    }
    return ending;
  }

  private boolean isCovered() {
    if (found.size() < problem.query.count()) {
      return false;
    }
    double last = found.get(problem.query.count() - 1).value();
    double needed = selection.key(last) - transform.blur(transform.image(last), problem.tolerance());
    double reached = found.stream().mapToDouble(pair -> Math.abs(pair.value() - shifted.shift())).max().orElseThrow();
    return found.size() == problem.order || needed <= Math.max(0, reached - selection.key(shifted.shift()));
  }
}
