package org.ojanewton.internal.step;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Step;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Parts;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Ordering;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Query;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.Setup;
import org.ojanewton.internal.problem.ShiftedFactor;
import org.ojanewton.internal.step.ConjugateGradients.Kind;
import org.ojanewton.internal.subspace.Blocks;
import org.ojanewton.internal.subspace.Chebyshev;
import org.ojanewton.internal.subspace.FastPathChecks;
import org.ojanewton.internal.subspace.NewtonEquation;
import org.ojanewton.internal.subspace.Rest;
import org.ojanewton.internal.subspace.Retraction;
import org.ojanewton.internal.subspace.RitzBlock;
import org.ojanewton.internal.subspace.Workspace;
import org.ojanewton.testing.Matrices;

/** The fast path's step is the paper's Newton step, as the proved code defines it. */
class StructuredStepProperties {
  private static final int WIDTH = 16;
  private static final int ITERATIONS = 500;
  private static final Selection ASCENDING = new Selection(Selection.Kind.LOWEST, 0);
  /** The chosen eigenvalues lie in [2, 3], and the others at least this far from them. */
  private static final double GAP = 0.5;

  /** A start at distance 10^-digits from an invariant subspace at the low end, or inside the spectrum. */
  record Start(int n, int p, boolean interior, int digits, int seed) {
    DMatrixRMaj eigenvectors() {
      return RandomMatrices_DDRM.orthogonal(n, n, new Random(seed));
    }

    DenseMatrix matrix() {
      double[] values = new Random(seed).doubles(n).toArray();
      for (int i = 0; i < n; i++) {
        values[i] += i < p ? 2 : interior && i % 2 == 0 ? 1 - GAP : 3 + GAP;
      }
      return DenseMatrix.of("A", Matrices.withSpectrum(eigenvectors(), values));
    }

    DMatrixRMaj columns() {
      return Matrices.near(eigenvectors(), SmallArrays.range(0, p), Math.pow(10, -digits), new Random(~seed));
    }
  }

  /** One inner solve, in the solver's working units. */
  private static final class Solve {
    final Blocks supply;
    final RitzBlock ritz;
    final NewtonEquation equation;
    final NewtonEquation.Solved solved;
    final Block<double[]> k;

    /** Whether a shared Krylov space was tried and showed an indefinite system. */
    boolean refused;

    Solve(Start start, double forcing, boolean single, boolean shared) {
      this(start.matrix(), start.columns(), !start.interior, forcing, single, shared);
    }

    Solve(SymmetricOperator a, DMatrixRMaj x, boolean definite, double forcing, boolean single, boolean shared) {
      int p = x.numCols;
      Eigenproblem problem = new Eigenproblem(Query.refine(
          new Setup(a, null, null, 1e-10, 1, Workers.all(), new Ordering(), Past.NONE), x, ASCENDING));
      supply = new Blocks(problem, WIDTH, true);
      ritz = new RitzBlock(supply);
      new Retraction(ritz, p, ASCENDING).moveTo(supply.of(x));
      equation = new NewtonEquation(ritz, SmallArrays.range(0, p), Arrays.copyOf(ritz.values, p),
          SmallArrays.filled(p, forcing), definite);
      k = supply.zeros();
      Workspace<?> workspace = single ? supply.singles() : supply.doubles();
      solved = shared ? together(workspace)
          : new ConjugateGradients<>(workspace, equation, null, Kind.MILD, ITERATIONS).solve(k);
    }

    private <T> NewtonEquation.Solved together(Workspace<T> workspace) {
      Columns<T> columns = supply.problem.columns(workspace.precision);
      SharedKrylov<T> solver =
          new SharedKrylov<>(equation, columns, ColumnProduct.through(columns, workspace.matrix), Double.NaN);
      NewtonEquation.Solved report = solver.solve(k, ITERATIONS, Double.POSITIVE_INFINITY);
      refused = !solver.wasDefinite();
      return report;
    }

    void check() {
      FastPathChecks.newtonStep(equation, solved, k);
    }

    Matrix matrix(Block<double[]> block) {
      DMatrixRMaj whole = DMatrixRMaj.wrap(supply.problem.order, WIDTH, block.data());
      return Matrix.of(CommonOps_DDRM.extract(whole, 0, supply.problem.order, 0, ritz.count));
    }
  }

  @Provide
  Arbitrary<Start> starts() {
    return Combinators.combine(Arbitraries.integers().between(40, 70), Arbitraries.integers().between(1, 8),
        Arbitraries.of(false, true), Arbitraries.integers().between(2, 5), Arbitraries.integers()).as(Start::new);
  }

  /** The term R S that the structured step drops is of third order, so it is far below the square of the lift. */
  @Property(seed = "1", tries = 100)
  void theStructuredStepSatisfiesTheLiteralNewtonEquationToItsForcingTerm(@ForAll("starts") Start start,
      @ForAll @IntRange(min = 1, max = 5) int digits, @ForAll boolean single, @ForAll boolean shared) {
    double forcing = Math.pow(10, -digits);
    Solve solve = new Solve(start, forcing, single, shared && !start.interior);
    Matrix x = solve.matrix(solve.ritz.x);
    Matrix k = solve.matrix(solve.k);
    OjaField field = new OjaField(start.matrix());
    Matrix lift = Lift.value(field, x);
    Matrix s = Sylvester.solve(x.transposeTimes(x.imageUnder(start.matrix())),
        Parts.sym(k.transposeTimes(lift)).negate());

    double defect = Lift.jacobian(field, x, k.plus(x.times(s))).plus(lift).norm();

    assertEquals(0, defect, (forcing + lift.norm() * lift.norm() / (GAP * GAP)) * lift.norm() + 1e-14);
  }

  /** Here the space of up to 8 columns a step can fill the whole complement, and its blocks then lose rank. */
  @Property(seed = "3", tries = 40)
  void aSharedKrylovSpaceNeedsNoMoreProductsAndRefusesJustTheIndefiniteSystems(@ForAll("starts") Start start) {
    Solve shared = new Solve(start, 1e-12, false, true);
    shared.check();
    assertEquals(start.interior, shared.refused);
    assertTrue(shared.solved.iterations() <= new Solve(start, 1e-12, false, false).solved.iterations());
  }

  /** The pole lies below the spectrum. X is so near that A and the inverse agree on its complement. */
  @Property(seed = "5", tries = 40)
  void theKrylovSpaceOfAnInverseGivesTheSameStep(@ForAll("starts") Start given) {
    Start start = new Start(given.n, given.p, false, given.digits + 3, given.seed);
    Solve solve = new Solve(start, 1e-5, false, false);
    Matrix plain = solve.matrix(solve.k);
    Eigenproblem problem = solve.supply.problem;
    ShiftedFactor shifted = problem.factorAt(solve.ritz.values[0] / 2, false);
    Columns<double[]> columns = problem.columns(problem.engine.doubles());
    SharedKrylov<double[]> solver = new SharedKrylov<>(solve.equation, columns,
        ColumnProduct.inPlace(columns, block -> shifted.factor().solve(block.data(), block.width())), shifted.shift());

    FastPathChecks.newtonStep(solve.equation, solver.solve(solve.k, ITERATIONS, Double.POSITIVE_INFINITY), solve.k);

    assertTrue(solver.wasDefinite());
    assertEquals(0, solve.matrix(solve.k).minus(plain).norm(), 1e-4 * plain.norm());
  }

  /** The other values lie from 3 + GAP to 4 + GAP, and the floor is that near, so the runtime check is sharp. */
  @Property(seed = "6", tries = 40)
  void polynomialsOnTheRestOfTheSpectrumGiveTheSameStep(@ForAll("starts") Start given,
      @ForAll @IntRange(min = 1, max = 3) int digits) {
    Start start = new Start(given.n, given.p, false, given.digits + 2, given.seed);
    double forcing = Math.pow(10, -digits);
    Solve solve = new Solve(start, forcing, false, false);
    double unit = solve.supply.problem.matrix.factor;
    Rest rest = new Rest(Chebyshev.between(unit * (3 + GAP), unit * (4 + GAP)), unit * (3 + GAP), unit * (4 + GAP));

    ChebyshevIteration iteration = ChebyshevIteration.of(solve.equation, rest, solve.supply.doubles(), ITERATIONS);

    assertTrue(Arrays.stream(iteration.solved().forcing()).allMatch(left -> left <= forcing));
    FastPathChecks.newtonStep(solve.equation, iteration.solved(), iteration.step());
    Matrix plain = solve.matrix(solve.k);
    assertEquals(0, solve.matrix(iteration.step()).minus(plain).norm(), 2 * forcing * plain.norm() * (2 + GAP) / GAP);
  }

  /** The preconditioner is any positive diagonal, and only the gradient is ever projected. */
  @Property(seed = "4", tries = 40)
  void aScalingKeepsTheStepOnTheComplement(@ForAll("starts") Start start) {
    Solve solve = new Solve(start, 1e-4, true, false);
    Matrix plain = solve.matrix(solve.k);
    Workspace<float[]> singles = Objects.requireNonNull(solve.supply.singles());
    float[] scales = singles.precision.store(new Random(start.seed).doubles(start.n, 0.1, 1).toArray(), 1,
        new float[start.n]);
    BlockProduct<float[]> scaling = (x, y, then) -> y.stream((slice, from, to) -> {
      singles.precision.rows().scaleRows(y.data(), scales, x.data(), y.width(), from, to);
      then.run(slice, from, to);
    });
    FastPathChecks.newtonStep(solve.equation,
        new ConjugateGradients<>(singles, solve.equation, scaling, Kind.SCALING, ITERATIONS).solve(solve.k),
        solve.k);
    assertEquals(0, solve.matrix(solve.k).minus(plain).norm(), 1e-2 * plain.norm());
  }

  @Property(seed = "2", tries = 40)
  void convergenceIsQuadratic(@ForAll("starts") Start start) {
    Eigenspace result = Eigensolver.of(start.matrix()).tolerance(1e-13).refine(start.columns());
    assertTrue(result.converged() && result.newtonSteps() > 0);
    List<Step> history = result.history();
    for (int step = 1; step < history.size(); step++) {
      double before = history.get(step - 1).residual();
      assertEquals(0, history.get(step).residual(), before * before / GAP + 3e-13, history::toString);
    }
  }

  @Example
  void theRuntimeChecksCatchAWrongStepAndAFalseClaimOfConvergence() {
    Solve solve = new Solve(new Start(50, 3, false, 3, 1), 1e-4, false, false);
    Runnable check = solve::check;
    check.run();
    double[] ones = SmallArrays.filled(WIDTH, 1);
    solve.k.combine(ones, solve.ritz.x, SmallArrays.filled(WIDTH, 1e-9), 0, 50);
    assertViolates("HORIZONTALITY", check);
    solve.k.combine(SmallArrays.filled(WIDTH, 1.01), solve.k, new double[WIDTH], 0, 50);
    assertViolates("NEWTON_EQUATION", check);
    assertViolates("CONVERGENCE", () -> FastPathChecks.result(solve.ritz, 3));
    solve.ritz.x.data()[0] += 1e-9;
    assertViolates("ZEROS", () -> FastPathChecks.result(solve.ritz, 3));
  }

  /** Without its projection, a step has a part along X that is about ‖r‖/gap times itself; here that is 1e-3. */
  @Example
  void theCheckOfHorizontalitySeesADroppedProjectionAtAMillionRows() {
    int n = 1_000_000;
    Random random = new Random(1);
    DMatrixRMaj x = new DMatrixRMaj(n, 1);
    Arrays.setAll(x.data, i -> i == 0 ? 1 : 1e-6 * random.nextGaussian());
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, i -> i == 0 ? 1 : 2 + random.nextDouble());
    Solve solve = new Solve(SymmetricOperator.of(CommonOps_DSCC.diag(diagonal)), x, true, 0.1, true, false);
    solve.check();
    double length = Math.sqrt(solve.k.dots(solve.k)[0]);
    solve.k.combine(SmallArrays.filled(WIDTH, 1), solve.ritz.x, SmallArrays.filled(WIDTH, length * length), 0, n);
    assertViolates("HORIZONTALITY", solve::check);
  }

  private static void assertViolates(String proposition, Runnable check) {
    String message = assertThrows(AssertionError.class, check::run).getMessage();
    assertTrue(message.startsWith(proposition), message);
  }
}
