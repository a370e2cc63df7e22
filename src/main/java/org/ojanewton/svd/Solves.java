package org.ojanewton.svd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Status;
import org.ojanewton.internal.kernel.Precision;

/** The symmetric solves behind one result, and the accuracy that it is held to. */
final class Solves {
  /** A residual or a value below this share of ‖B‖ is rounding error. */
  static final double ROUNDING = 128 * Precision.U;

  final List<Eigenspace> results = new ArrayList<>();
  final List<String> plans = new ArrayList<>();
  private final double tolerance;
  private final UnaryOperator<Eigensolver> options;
  /** The result whose status an answer takes. */
  private int deciding;

  Solves(double tolerance, UnaryOperator<Eigensolver> options) {
    this.tolerance = tolerance;
    this.options = options;
  }

  /** Makes a call with the caller's options; {@code matrix} is what the plan calls the solver's matrix. */
  Eigenspace run(String matrix, Eigensolver solver, Function<Eigensolver, Eigenspace> call) {
    Eigenspace result = call.apply(options.apply(solver));
    deciding = results.size();
    results.add(result);
    plans.add(matrix + ": " + result.plan());
    return result;
  }

  /** Lets the solve before decide if the last has stalled. That one must rank nothing, so residuals can judge it. */
  void excuseStall() {
    deciding -= results.get(deciding).status() == Status.STALLED ? 1 : 0;
  }

  /** Returns triplets with the status of the deciding solve, unless they fall short of it by more than a factor. */
  Answer answer(Forms b, Triplets triplets, boolean tied, double norm, double slack) {
    Eigenspace solve = results.get(deciding);
    double[] residuals = triplets.residuals(b);
    boolean accurate = IntStream.range(0, residuals.length)
        .allMatch(j -> residuals[j] <= slack * Math.max(tolerance * triplets.values()[j], ROUNDING * norm));
    return new Answer(triplets, residuals, solve.converged() && !accurate ? Status.STALLED : solve.status(),
        solve.converged() && accurate, tied);
  }

  /** Triplets of B with their residuals, and how their solves ended. */
  @SuppressWarnings("ArrayRecordComponent") // never leaves the package
  record Answer(Triplets triplets, double[] residuals, Status status, boolean converged, boolean tied) {
    /** Whether it has converged, or met a limit that another way must respect too. */
    boolean isFinal() {
      return status != Status.STALLED;
    }
  }
}
