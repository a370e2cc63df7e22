package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;

/**
 * The matrices αA + βM, ordered once and factorised on demand. M is the identity when absent.
 *
 * <p>A and M are {@link DMatrixRMaj} or {@link DMatrixSparseCSC} with both triangles stored. Their symmetric parts
 * are used. They are never modified, and must not change while the pencil factorises or a refined factor solves.
 * The number of threads changes no bit of any result. On an interrupted thread, ordering, factorising and solving
 * throw {@link java.util.concurrent.CancellationException} and leave the flag set.
 */
public final class Pencil {
  /** About what an entry of a factor takes, with padding, indices and the fronts that it is made in. */
  public static final int BYTES_PER_ENTRY = 12;

  private static final double ACCURATE = 1e-12;

  private final int size;
  private final List<Term> a;
  /** Empty for the identity. */
  private final List<Term> m;
  private final Workers workers;
  private final Analysis analysis;

  private Pencil(List<Term> a, List<Term> m, Workers workers, Analysis analysis) {
    this.size = a.get(0).size;
    this.a = a;
    this.m = m;
    this.workers = workers;
    this.analysis = analysis;
  }

  /** Orders the pencil, in time and memory close to linear in its entries. It is dense if A or M is. */
  public static Pencil of(DMatrix a, @Nullable DMatrix m, Workers workers) {
    return ordered(a, m, workers, null);
  }

  private static Pencil ordered(DMatrix a, @Nullable DMatrix m, Workers workers, @Nullable Pencil earlier) {
    List<Term> ofA = Term.symmetricPart(a);
    List<Term> ofM = m == null ? List.of() : Term.symmetricPart(m);
    List<Term> terms = Stream.concat(ofA.stream(), ofM.stream()).toList();
    if (earlier != null && earlier.isLike(terms) && earlier.hasItsZeros(terms)
        && earlier.analysis.layout().holds(terms, workers)) {
      return new Pencil(ofA, ofM, workers, earlier.analysis);
    }
    return new Pencil(ofA, ofM, workers,
        terms.stream().anyMatch(Term::isDense) ? Analysis.dense(a.getNumRows()) : Analysis.sparse(terms, workers));
  }

  /** Returns the pencil of changed matrices. It keeps the order if the factor has a place for each of their entries. */
  public Pencil with(DMatrix changedA, @Nullable DMatrix changedM) {
    return ordered(changedA, changedM, workers, this);
  }

  /**
   * The same for matrices that are known to be symmetric up to rounding, which spares comparing their mirror entries.
   * A factor may then take either of each two, so the result serves solves but not {@link #inertia}. The order is
   * also kept, with a few rows moved, if new entries cost little.
   *
   * @param samePattern whether their entries, and the zeros on their diagonals, are known to be where this pencil's are
   */
  public Pencil withChecked(DMatrix changedA, @Nullable DMatrix changedM, boolean samePattern) {
    List<Term> terms = Stream.concat(Stream.of(changedA), Stream.ofNullable(changedM)).map(Term::of).toList();
    return analysisFor(terms, samePattern)
        .map(kept -> new Pencil(terms.subList(0, 1), terms.subList(1, terms.size()), workers, kept))
        .orElseGet(() -> of(changedA, changedM, workers));
  }

  private Optional<Analysis> analysisFor(List<Term> terms, boolean samePattern) {
    if (!isLike(terms) || !(samePattern || hasItsZeros(terms))) {
      return Optional.empty();
    }
    if (samePattern || analysis.layout().holds(terms, workers)) {
      return Optional.of(analysis);
    }
    return analysis.zeros.isEmpty() ? analysis.regrown(terms) : Optional.empty();
  }

  /** Returns the floating-point operations of one factorisation. */
  public double flops() {
    return analysis.flops;
  }

  /** Returns the entries of one factor. */
  public long entries() {
    return analysis.entries;
  }

  /** Returns the Cholesky factor of αA + βM, or nothing if that is not positive definite beyond rounding. */
  public Optional<Factor> definite(double alpha, double beta) {
    Combination h = combination(alpha, beta);
    double noise = 2 * Rounding.UNIT * (size + 1);
    double[] diagonal = new double[size];
    h.forRows(workers, i -> diagonal[i] = h.diagonal(i));
    if (!Arrays.stream(diagonal).allMatch(entry -> entry > 0)) {
      return Optional.empty();
    }
    return Elimination.run(h, analysis.layout(), (i, pivot) -> pivot > noise * diagonal[i] ? pivot : 0, workers)
        .map(panels -> new Substitution(panels, workers, Substitution.STABLE));
  }

  /**
   * Returns a factor of αA + βM, which may be indefinite or singular; {@link Factor#perturbation} says how accurate it
   * is. An eigenvalue that is zero within rounding counts as positive. A definite matrix costs no more than in
   * {@link #definite}.
   */
  public Factor indefinite(double alpha, double beta) {
    return indefinite(alpha, beta, ACCURATE);
  }

  /** The same, content with a given backward error. Each step of refinement towards it costs every solve another. */
  public Factor indefinite(double alpha, double beta, double accuracy) {
    return new StaticPivoting(combination(alpha, beta), analysis.layout(), workers, accuracy).factorise();
  }

  /**
   * Counts the negative eigenvalues of αA + βM − diag(shifts), rigorously. Each entry is summed as a double before
   * anything is eliminated. The errors that are returned cover one rounding in that sum, which is all if β is zero and
   * α is plus or minus a power of two between 2⁻¹⁰⁰⁰ and 2¹⁰⁰⁰, and no entry is stored twice; the caller must charge
   * any others. Returns nothing if a pivot was zero or the factor grew out of range.
   */
  public Optional<Inertia> inertia(double alpha, double beta, double[] shifts) {
    Combination h = combination(alpha, beta).plus(-1, shifts);
    return Elimination.run(h, analysis.layout(), (i, pivot) -> pivot, workers).flatMap(panels -> {
      BackwardError error = new BackwardError(panels, workers);
      if (!error.inRange()) {
        return Optional.empty();
      }
      double[] scales = new double[size];
      h.forRows(workers, i -> scales[i] = h.diagonalMagnitude(i));
      Factor factor = new Substitution(panels, workers, Math.min(1, Substitution.STABLE * error.growth(scales)));
      return Optional.of(new Inertia(panels.negatives(), error.diagonalBound(), factor));
    });
  }

  private boolean isLike(List<Term> terms) {
    return terms.get(0).size == size && Stream.concat(terms.stream(), terms(1, 1).stream()).noneMatch(Term::isDense);
  }

  private boolean hasItsZeros(List<Term> terms) {
    return Analysis.zeroDiagonal(terms).equals(analysis.zeros);
  }

  private List<Term> terms(double alpha, double beta) {
    return Stream.concat(a.stream().map(term -> term.times(alpha)), m.stream().map(term -> term.times(beta))).toList();
  }

  private Combination combination(double alpha, double beta) {
    double[] shifts = new double[size];
    Arrays.fill(shifts, m.isEmpty() ? beta : 0);
    return new Combination(terms(alpha, beta), shifts);
  }
}
