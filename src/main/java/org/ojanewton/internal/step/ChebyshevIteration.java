package org.ojanewton.internal.step;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.subspace.Chebyshev;
import org.ojanewton.internal.subspace.ChebyshevFilter;
import org.ojanewton.internal.subspace.Complement;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.Rest;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Workspace;

/**
 * One solve of a {@link NewtonEquation} without a mass, where the spectrum on the complement of X is known. It needs no
 * inner product, so a degree takes half the time of a step of {@link ConjugateGradients}. It does not measure what is
 * left, since the next product with the iterate will.
 *
 * @param step each system's k, and those of the locked columns too
 */
record ChebyshevIteration(Block<double[]> step, NewtonEquation.Solved solved) {

  static ChebyshevIteration of(NewtonEquation equation, Rest rest, Workspace<?> workspace, int mostDegree) {
    RitzBlock ritz = equation.ritz();
    Chebyshev polynomials = rest.polynomials();
    double[] shifts = equation.shifts();
    double needed = IntStream.range(0, shifts.length)
        .mapToDouble(j -> polynomials.degreeFor(1 / equation.goals()[j], shifts[j])).max().orElseThrow();
    int degree = (int) Math.max(1, Math.min(Math.ceil(needed),
        Math.min(mostDegree, polynomials.mostDegree(ritz.values[0], ritz.values[ritz.count - 1]))));
    Block<double[]> step = new ChebyshevFilter(ritz, polynomials).apply(workspace, degree, false);
    double[] lengths = SmallArrays.roots(step.dots(step));
    new Complement<>(ritz.x, ritz.x, step.width()).apply(step);
    // A residual has a part along the eigenvectors near X, which grows, and which the projection only nearly removes.
    double angle = Math.sqrt(Arrays.stream(ritz.norms, 0, ritz.count).map(norm -> norm * norm).sum())
        / (rest.floor() - ritz.values[ritz.count - 1]);
    double stray = (degree + 1) * angle * angle / rest.likelyLeft(degree, ritz.values[0]);
    return new ChebyshevIteration(step, new NewtonEquation.Solved(degree,
        Arrays.stream(shifts).map(shift -> rest.likelyLeft(degree, shift)).toArray(),
        Arrays.stream(shifts).map(shift -> rest.mostLeft(degree, shift) + stray * rest.likelyLeft(degree, shift))
            .toArray(),
        Arrays.stream(equation.columns()).mapToDouble(j -> lengths[j] / ritz.norms[j]).toArray(),
        workspace.precision.roundoff()));
  }
}
