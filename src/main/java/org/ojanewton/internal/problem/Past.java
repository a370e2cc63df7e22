package org.ojanewton.internal.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Factor;

/**
 * What a solve from before the matrices changed leaves to the next, beside its vectors and its ordering.
 *
 * @param values its eigenvalues, in the caller's units
 */
public record Past(@Nullable Factor factor, List<Double> values) {
  /** That of a first solve. */
  public static final Past NONE = new Past(null, List.of());
}
