package org.ojanewton.pca;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Step;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.pca.Centring;
import org.ojanewton.internal.pca.Covariances;
import org.ojanewton.internal.pca.Crew;
import org.ojanewton.internal.pca.Observations;
import org.ojanewton.internal.problem.Starts;

/**
 * Principal component analysis of a table of m observations (rows) of n variables (columns).
 *
 * <pre>{@code
 * PrincipalComponents top = Pca.of(table).scale(true).fit(3);
 * DMatrixRMaj scores = top.scores(table);
 * }</pre>
 *
 * <p>A {@code Pca} is immutable and thread-safe: each setting returns a new one. It reads the table in place and never
 * writes to it, so the table must not change while it is in use. Bad input is an {@link IllegalArgumentException}.
 *
 * <p>An interrupt ends a fit with the status {@code INTERRUPTED}, and leaves the thread's flag set.
 */
public final class Pca {
  private static final int USUAL_COMPONENTS = 10;
  /** Shares that add up to 1 may fall short of it by this much. */
  private static final double SHARE_ROUNDING = 1e-12;

  private final Input input;
  private final boolean scale;
  private final List<String> names;
  private final Workers workers;
  private final @Nullable DMatrixRMaj start;
  private final UnaryOperator<Eigensolver> settings;

  private Pca(Input input) {
    this(input, false, List.of(), Workers.all(), null, UnaryOperator.identity());
  }

  private Pca(Input input, boolean scale, List<String> names, Workers workers, @Nullable DMatrixRMaj start,
      UnaryOperator<Eigensolver> settings) {
    this.input = input;
    this.scale = scale;
    this.names = names;
    this.workers = workers;
    this.start = start;
    this.settings = settings;
  }

  /** Analyses a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC} of at least two rows. */
  public static Pca of(DMatrix table) {
    return new Pca(new TableInput(Observations.of(table)));
  }

  /** Analyses an array of at least two rows of equal length. */
  public static Pca of(double[][] table) {
    return new Pca(new TableInput(Observations.of(table)));
  }

  /** Analyses data that is held elsewhere, from products with its covariance matrix. Such data cannot be scaled. */
  public static Pca of(Covariance covariance) {
    return new Pca(new CovarianceInput(covariance));
  }

  /**
   * Sets whether each column is divided by its standard deviation, which analyses the correlation matrix. The default
   * is not to. A constant column is left as it is: see {@link PrincipalComponents#constantColumns()}.
   */
  public Pca scale(boolean scale) {
    if (scale && input instanceof CovarianceInput) {
      throw new IllegalArgumentException("only a table can be scaled; scale the data behind the covariance instead");
    }
    return new Pca(input, scale, names, workers, start, settings);
  }

  /** Names the columns, in order. */
  public Pca columnNames(List<String> names) {
    if (names.size() != input.columns()) {
      throw new IllegalArgumentException("got " + names.size() + " names for " + input.columns() + " columns");
    }
    return new Pca(input, scale, List.copyOf(names), workers, start, settings);
  }

  /** Starts from an earlier result for the same columns. A poor start costs time, but does not change the answer. */
  public Pca start(PrincipalComponents earlier) {
    return start(earlier.loadings());
  }

  /** Starts from axes with one row for each column of the table, such as earlier loadings. */
  public Pca start(DMatrixRMaj axes) {
    if (axes.numRows != input.columns()) {
      throw new IllegalArgumentException("the start has " + axes.numRows + " rows, but needs one for each of the "
          + input.columns() + " columns of the table");
    }
    return new Pca(input, scale, names, workers, Starts.checked(axes, input.columns()), settings);
  }

  /** Sets the most threads to use. The default is one for each processor. The result does not depend on it. */
  public Pca threads(int threads) {
    return new Pca(input, scale, names, Workers.of(threads), start, settings);
  }

  /** Sets the tolerance, as {@link Eigensolver#tolerance} does. */
  public Pca tolerance(double tolerance) {
    return with(solver -> solver.tolerance(tolerance));
  }

  /** Limits the steps, as {@link Eigensolver#maxSteps} does. */
  public Pca maxSteps(int maxSteps) {
    return with(solver -> solver.maxSteps(maxSteps));
  }

  /** Sets the seed, as {@link Eigensolver#seed} does. */
  public Pca seed(long seed) {
    return with(solver -> solver.seed(seed));
  }

  /** States the seconds of a pass over data that is held elsewhere, as {@link Eigensolver#passCost(double)} does. */
  public Pca passCost(double seconds) {
    return with(solver -> solver.passCost(seconds));
  }

  /** Reports each step, as {@link Eigensolver#listener} does. */
  public Pca listener(Consumer<? super Step> listener) {
    return with(solver -> solver.listener(listener));
  }

  /** Finds the p components of largest variance, for p from 1 to the lesser of m and n. */
  public PrincipalComponents fit(int p) {
    if (p < 1 || p > input.mostComponents()) {
      throw new IllegalArgumentException(
          "p must be between 1 and " + input.mostComponents() + " for " + input.describe() + ", not " + p);
    }
    return components(fitter(), p);
  }

  /** Finds the ten components of largest variance, or as many as the table can have: the lesser of m − 1 and n. */
  public PrincipalComponents fit() {
    return fit(Math.min(USUAL_COMPONENTS, input.rank()));
  }

  /**
   * Finds the fewest components that together explain a share of the total variance. A search that does not converge
   * ends there, with the components that it had reached.
   *
   * @param share above 0 and at most 1, such as 0.95
   */
  public PrincipalComponents fitVariance(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException("the share of the variance must be above 0 and at most 1, not " + share);
    }
    Fitter fitter = fitter();
    int p = Math.min(USUAL_COMPONENTS, input.rank());
    while (true) {
      PrincipalComponents found = components(fitter, p);
      double[] shares = found.explainedRatios();
      double lacking = found.totalVariance() == 0 ? 0 : share - SHARE_ROUNDING;
      int count = 0;
      while (count == 0 || (count < p && lacking > 0)) {
        lacking -= shares[count++];
      }
      if (!found.converged() || lacking <= 0 || p == input.rank()) {
        return count == p || !found.converged() ? found : components(fitter, count);
      }
      // No further component explains more than the last.
      p = (int) Math.min(input.rank(), Math.max(2.0 * p, p + Math.ceil(lacking / shares[p - 1])));
    }
  }

  private Fitter fitter() {
    return input.fitter(scale, Crew.interruptible(workers));
  }

  private PrincipalComponents components(Fitter fitter, int p) {
    Fit fit = fitter.fit(p, bare -> {
      Eigensolver solver = settings.apply(bare).threads(workers.threads());
      return (start == null ? solver : solver.start(start)).largest(p);
    });
    return new PrincipalComponents(fit.eigenspace(), fit.centring(), names, workers);
  }

  /** Tries the setting on a tiny solver, which refuses a bad value now and not after a long pass over the table. */
  @SuppressWarnings("ReturnValueIgnored")
  private Pca with(UnaryOperator<Eigensolver> setting) {
    setting.apply(Eigensolver.of(new double[][] {{1}}));
    return new Pca(input, scale, names, workers, start, solver -> setting.apply(settings.apply(solver)));
  }

  /** What is analysed. */
  private sealed interface Input {
    int columns();

    int mostComponents();

    String describe();

    /** Returns the most components that can have any variance. */
    int rank();

    Fitter fitter(boolean scale, Crew crew);
  }

  /** Fits one input, any number of times. */
  private interface Fitter {
    Fit fit(int p, Function<Eigensolver, Eigenspace> solve);
  }

  private record Fit(Eigenspace eigenspace, Centring centring) {}

  private record TableInput(Observations table) implements Input {
    TableInput {
      if (table.rows() < 2 || table.columns() < 1) {
        throw new IllegalArgumentException("a variance needs at least 2 rows and 1 column, but the table is "
            + table.rows() + " x " + table.columns());
      }
    }

    @Override
    public int columns() {
      return table.columns();
    }

    @Override
    public int mostComponents() {
      return Math.min(table.rows(), table.columns());
    }

    @Override
    public String describe() {
      return "a table of " + table.rows() + " rows and " + table.columns() + " columns";
    }

    @Override
    public int rank() {
      return Math.min(table.rows() - 1, table.columns());
    }

    @Override
    public Fitter fitter(boolean scale, Crew crew) {
      Covariances covariances = new Covariances(table, scale, crew);
      return (p, solve) -> new Fit(covariances.solve(p, solve), covariances.centring());
    }
  }

  private record CovarianceInput(Covariance covariance) implements Input {
    @Override
    public int columns() {
      return covariance.size();
    }

    @Override
    public int mostComponents() {
      return columns();
    }

    @Override
    public String describe() {
      return columns() + " columns";
    }

    @Override
    public int rank() {
      return columns();
    }

    @Override
    public Fitter fitter(boolean scale, Crew crew) {
      return (p, solve) -> fit(solve);
    }

    private Fit fit(Function<Eigensolver, Eigenspace> solve) {
      Eigenspace eigenspace = solve.apply(Eigensolver.of(covariance));
      double[] means = covariance.means();
      double[] variances = covariance.variances();
      if (means.length != columns() || variances.length != columns()) {
        throw new IllegalArgumentException("a covariance of order " + columns() + " needs as many means and "
            + "variances, not " + means.length + " and " + variances.length);
      }
      return new Fit(eigenspace, Centring.of(means, variances));
    }
  }
}
