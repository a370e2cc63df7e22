package org.ojanewton.internal.plan;

import java.util.List;
import java.util.function.Predicate;

/** The attempts that were given up, in their order. */
record Attempts(List<Attempt> all) {

  boolean isEmpty() {
    return all.isEmpty();
  }

  boolean tried(Plan.Search search) {
    return count(plan -> plan.search() == search) > 0;
  }

  int count(Predicate<Plan> which) {
    int count = 0;
    for (Attempt attempt : all) {
      count += which.test(attempt.plan()) ? 1 : 0;
    }
    return count;
  }

  boolean failed(Predicate<Plan> which, Setback.Cause cause) {
    return all.stream().anyMatch(attempt -> which.test(attempt.plan()) && attempt.setback().cause() == cause);
  }

  /** Whether there was one, which worked on A itself and was merely slow. */
  boolean wereSlowOnA() {
    return all.size() == 1 && failed(plan -> plan.transform() == Plan.Transform.NONE, Setback.Cause.SLOW);
  }
}
