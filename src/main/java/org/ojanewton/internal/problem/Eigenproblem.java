package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.accept.Weights;
import org.ojanewton.internal.factor.Envelope;
import org.ojanewton.internal.factor.Factor;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.factor.SingleFactor;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Workers;

/**
 * The pencil (A, M) of one solve and its selection, in working units, with the way back to the caller's. A is negated
 * when the largest eigenvalues are wanted, so that an end of the spectrum is always the low end.
 */
public final class Eigenproblem {
  /** The residual that rounding leaves is taken as (FLOOR + the root of a row's length) u ‖A‖. */
  private static final double FLOOR = 32;
  private static final int LONGEST_COUNTED_ROW = 4096;
  /** The backward errors that a factor is asked for, at least and at most. Newton's method corrects what they leave. */
  private static final double FINE_FACTOR = 1e-12;
  private static final double ROUGH_FACTOR = 1e-8;

  /** The query, with its matrices and its start in the working order of the rows. */
  public final Query query;
  public final int order;
  public final Engine engine;
  public final Workers workers;
  /** The large arrays of the solve. */
  public final Loans loans;
  public final WorkingMatrix matrix;
  public final @Nullable WorkingMatrix mass;

  private final double sign;
  private final int longestRow;
  /** The caller's row for each working one, or none if they are the same. */
  private final int[] callersRows;
  private final SplittableRandom random;
  private @Nullable Scales scales;
  private @Nullable Diagonal diagonal;

  /** Brings a query to working units. An operator is given one product. */
  public Eigenproblem(Query asked) {
    Setup callers = asked.setup();
    Renumbering renumbering = callers.ordering().renumbering;
    Query renumbered = renumbering.of(asked);
    this.query = renumbered == null ? asked : renumbered;
    this.callersRows = renumbered == null ? new int[0] : renumbering.rows();
    Setup setup = query.setup();
    this.sign = query.negated() ? -1 : 1;
    this.order = setup.matrix().size();
    this.engine = Engine.forOrder(order);
    this.workers = setup.workers();
    this.loans = new Loans();
    this.random = new SplittableRandom(setup.seed());
    this.matrix = new WorkingMatrix("the operator", callers.matrix(), sign, false, setup, loans);
    this.mass = callers.mass() == null ? null
        : new WorkingMatrix("the mass operator", callers.mass(), 1, true, setup, loans);
    this.longestRow = matrix.stored == null ? order : matrix.stored.longestRow();
  }

  private Eigenproblem(Eigenproblem other, Query query) {
    this.query = query;
    this.sign = other.sign;
    this.order = other.order;
    this.engine = other.engine;
    this.workers = other.workers;
    this.loans = other.loans;
    this.random = other.random;
    this.matrix = other.matrix;
    this.mass = other.mass;
    this.longestRow = other.longestRow;
    this.callersRows = other.callersRows;
    this.scales = other.scales;
  }

  /** Returns the same problem from another start, or from none. */
  public Eigenproblem from(@Nullable DMatrixRMaj start) {
    return new Eigenproblem(this, query.from(start));
  }

  /** Returns which eigenvalues are wanted, in working units. */
  public Selection selection() {
    double target = Math.scalb(query.target(), massExponent() - matrix.exponent());
    return new Selection(query.kind(), Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, target)));
  }

  /** Returns the eigenvalues from before a change, if any, in working units and ascending. */
  public double[] pastValues() {
    return Arrays.stream(query.setup().past().values())
        .map(value -> Math.scalb(sign * value, massExponent() - matrix.exponent())).sorted().toArray();
  }

  /** Returns a new supply of separate vectors, whose memory goes with it. */
  public <T> Columns<T> columns(Precision<T> precision) {
    Columns<T> columns = new Columns<>(precision, order, workers);
    loans.adopt(columns.loans());
    return columns;
  }

  /** Returns a seeded random number for row i of a vector, of a size that favours no row in the norm of M. */
  public double random(int i) {
    double number = random();
    return mass == null || mass.isEven() || scales().mass(i) == 0 ? number : number / Math.sqrt(scales().mass(i));
  }

  /** Returns the next seeded random number, whatever the row. */
  public double random() {
    return random.nextDouble() - 0.5;
  }

  /** Whether the rows of A are of one size, and those of M too. */
  public boolean isEven() {
    return matrix.isEven() && (mass == null || mass.isEven());
  }

  /** Whether the rows of A − θM are of one size, so that plain norms see every error. */
  public boolean isEvenAt(double value) {
    return isEven() || scales().isEvenAt(value);
  }

  /** Returns the sizes of the rows. */
  public Scales scales() {
    if (scales == null) {
      scales = new Scales(matrix, mass);
    }
    return scales;
  }

  /** Returns what the diagonal shows, if A {@linkplain WorkingMatrix#hasDiagonal has one}. */
  public Diagonal diagonal() {
    if (diagonal == null) {
      diagonal = new Diagonal(this);
    }
    return diagonal;
  }

  /** Returns a bound on ‖A − θM‖ that is tight within a small factor. */
  public double shiftedNorm(double value) {
    return mass == null ? matrix.norm() : matrix.norm() + Math.abs(value) * mass.norm();
  }

  /** Returns the magnitude of eigenvalue beside which one near this value is rounded, at least. */
  public double scaleAt(double value) {
    if (!isEvenAt(value)) {
      return scales().leastRatio() + Math.abs(value);
    }
    return matrix.norm() == 0 ? 1 : shiftedNorm(value) / (mass == null ? 1 : mass.norm());
  }

  /** Returns the most terms in an entry of a product with A. */
  public int longestRow() {
    return longestRow;
  }

  /** Returns the multiple of ‖A‖‖x‖ below which a residual is rounding error. */
  public double rounding() {
    return (FLOOR + Math.sqrt(Math.min(longestRow, LONGEST_COUNTED_ROW))) * Precision.U;
  }

  /** Returns the caller's tolerance. */
  public double tolerance() {
    return query.setup().tolerance();
  }

  /** The convergence test in any norms: the largest residual that passes, given those of A − θM, of x and of Mx. */
  public double threshold(double value, double norm, double length, double massLength) {
    return Math.max(tolerance() * Math.abs(value) * massLength, rounding() * norm * length);
  }

  /** Returns a factor of A − shift·M for stored matrices: {@code accurate} to the tolerance, or fit to precondition. */
  public ShiftedFactor factorAt(double shift, boolean accurate) {
    return factorAt(shift, accuracy(accurate));
  }

  /** Returns one with this backward error, if steps of refinement can give it. */
  public ShiftedFactor factorAt(double shift, double accuracy) {
    matrix.seekNorm(columns(engine.doubles()), this::random);
    double beta = -shift * (mass == null ? 1 : mass.factor);
    Factor factor = band().flatMap(band -> band.definite(matrix.factor, beta))
        .orElseGet(() -> ordered().indefinite(matrix.factor, beta, accuracy));
    loans.adopt(factor.loans());
    return new ShiftedFactor(factor, shift, matrix.exponent(), massExponent());
  }

  double accuracy(boolean accurate) {
    return accurate ? Math.max(FINE_FACTOR, Math.min(ROUGH_FACTOR, tolerance())) : ROUGH_FACTOR;
  }

  /** Returns a factor of A − shift·I in single precision, for a dense A with even rows, if that is stable. */
  public ShiftedFactor singleFactorAt(double shift) {
    DMatrixRMaj a = (DMatrixRMaj) Objects.requireNonNull(matrix.stored).entries();
    Optional<Factor> factor = SingleFactor.of(a, matrix.factor, shift, matrix.norm() + Math.abs(shift), workers);
    factor.map(Factor::loans).ifPresent(loans::adopt);
    return factor.map(found -> new ShiftedFactor(found, shift, matrix.exponent(), 0))
        .orElseGet(() -> factorAt(shift, true));
  }

  /** Returns the multiples of A and M whose sum is what an old factor would invert, had they not changed. */
  public double[] weightsOf(ShiftedFactor old) {
    return new double[] {Math.scalb(1.0, matrix.exponent() - old.exponent()),
        -Math.scalb(old.shift(), massExponent() - old.massExponent())};
  }

  /** Returns the most entries that a factor may have: it may take a third of the heap. */
  public static long room() {
    return Runtime.getRuntime().maxMemory() / 3 / Pencil.BYTES_PER_ENTRY;
  }

  /** Returns whether a factor of the stored matrices fits in memory. It orders them, unless they are a thin band. */
  public boolean fitsAFactor() {
    return band().map(Envelope::entries).orElseGet(() -> ordered().entries()) <= room();
  }

  /** Returns the refusal of a query for more pairs than this many that exist. */
  public IllegalArgumentException tooFew(int existing) {
    return new IllegalArgumentException("p = " + query.count() + " is too many: "
        + (query.kind() == Selection.Kind.POSITIVE
        ? "there are only " + existing + " positive load factors"
        : "the mass matrix is singular, and there are only " + existing + " finite eigenvalues"));
  }

  private Optional<Envelope> band() {
    return query.setup().ordering().band(Objects.requireNonNull(matrix.stored), mass == null ? null : mass.stored);
  }

  private Pencil ordered() {
    return query.setup().ordering().of(Objects.requireNonNull(matrix.stored), mass == null ? null : mass.stored,
        workers);
  }

  private int massExponent() {
    return mass == null ? 0 : mass.exponent();
  }

  /** Returns an eigenvalue in the caller's units. */
  public double callersValue(double value) {
    double callers = Math.scalb(sign * value, matrix.exponent() - massExponent()) + 0.0;
    if (Double.isInfinite(callers)) {
      throw new IllegalArgumentException("an eigenvalue is beyond the range of double; scale the matrix down");
    }
    return callers;
  }

  /** Returns the caller's number for a row. */
  public int callersRow(int i) {
    return callersRows.length == 0 ? i : callersRows[i];
  }

  /** Returns the norm of a residual in the caller's units. */
  public double callersResidual(double residual) {
    return Math.scalb(residual, matrix.exponent() - massExponent() / 2);
  }

  /** Returns what turns a vector of unit M-norm in working units into one in the caller's. */
  public double vectorFactor() {
    return Math.scalb(1.0, -massExponent() / 2);
  }

  /** Returns the caller's A, for the gate. */
  public SymmetricOperator callersMatrix() {
    return matrix.inCallersUnits();
  }

  /** Returns the caller's M, for the gate. */
  public @Nullable SymmetricOperator callersMass() {
    return mass == null ? null : mass.inCallersUnits();
  }

  /** Returns the weights of the test in plain norms, in the caller's units. */
  public Weights plainWeights() {
    return Weights.uniform(rounding(), Math.min(Math.scalb(matrix.norm(), matrix.exponent()), Double.MAX_VALUE),
        mass == null ? 0 : Math.scalb(mass.norm(), mass.exponent()), workers);
  }

  /** Returns the weights of the test that sees the scale of each row, in the caller's units. */
  public Weights rowWeights() {
    return scales().weights(rounding(), matrix.exponent(), massExponent(), this::callersRow, workers);
  }
}
