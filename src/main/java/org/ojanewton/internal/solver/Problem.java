package org.ojanewton.internal.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * The pencil (A, M) of one solve, in working units, with its supply of blocks. Powers of two bring both matrices near
 * 1, so that no square overflows and single precision has range to spare. A is negated when the largest eigenvalues
 * are wanted, so that an end of the spectrum is always the low end.
 */
final class Problem {
  /** The residual that rounding leaves is taken as (FLOOR + the root of a row's length) u ||A||. */
  private static final double FLOOR = 32;
  private static final int LONGEST_COUNTED_ROW = 4096;

  final Settings settings;
  final int order;
  final int width;
  final Engine engine;
  final Slices slices;
  /** The entries of A, unless it is a caller's operator. */
  final @Nullable StoredMatrix stored;
  /** A in working units is this times the stored entries. */
  final double factor;
  /** M in working units is this times its stored entries. */
  final double massFactor;
  final BlockProduct<double[]> matrix;
  final @Nullable BlockProduct<double[]> mass;

  private final double sign;
  private final int longestRow;
  private final int massExponent;
  private final BlockProduct<double[]> uncounted;
  private final SplittableRandom random;
  private final Deque<Block<double[]>> spare = new ArrayDeque<>();
  private @Nullable Workspace<float[]> singles;
  private double norm;
  private long products;
  private long pairProducts;

  Problem(Settings settings, double sign, int width) {
    this.settings = settings;
    this.sign = sign;
    this.width = width;
    this.order = settings.matrix().size();
    this.engine = Engine.forOrder(order);
    this.slices = new Slices(order, width, settings.workers());
    this.random = new SplittableRandom(settings.seed());
    if (settings.matrix() instanceof StoredMatrix entries) {
      this.stored = entries;
      this.factor = Math.scalb(sign, -exponentOf(entries));
      this.uncounted = entries.doubles(factor);
      this.norm = Math.abs(factor) * entries.largest();
    } else {
      this.stored = null;
      this.factor = sign;
      this.uncounted = new UserProduct("the operator", settings.matrix(), sign);
    }
    this.longestRow = stored == null ? order : stored.longestRow();
    this.matrix = counted(uncounted);
    StoredMatrix m = settings.mass();
    this.massExponent = m == null ? 0 : (m.exponent() + exponentOf(m)) & ~1;
    this.massFactor = m == null ? 1 : Math.scalb(1.0, m.exponent() - massExponent);
    this.mass = m == null ? null : m.doubles(massFactor);
  }

  private static int exponentOf(StoredMatrix a) {
    return a.largest() == 0 ? 0 : Math.getExponent(a.largest());
  }

  private <T> BlockProduct<T> counted(BlockProduct<T> product) {
    return (x, y, then) -> {
      products++;
      product.apply(x, y, then);
    };
  }

  /** Returns the product with A for runtime checks, which {@link #products()} leaves out. */
  BlockProduct<double[]> matrixForChecks() {
    return uncounted;
  }

  /** Returns the pencil in single precision, copied on first use, unless the solve cannot use that. */
  @Nullable Workspace<float[]> singles() {
    if (singles == null && stored != null && mass == null && width % engine.floats().granule() == 0) {
      singles = Workspace.singles(this, counted(stored.singles(factor, settings.workers())));
    }
    return singles;
  }

  /** Whether the single-precision copy has been made. */
  boolean hasSingles() {
    return singles != null;
  }

  /** Returns a new supply of separate vectors, whose memory goes with it. */
  <T> Columns<T> columns(Precision<T> precision) {
    return new Columns<>(precision, order, settings.workers());
  }

  /** Returns the product of a stored A with one or two vectors. */
  ColumnProduct<double[]> pairProduct(Columns<double[]> columns) {
    ColumnProduct<double[]> product = Objects.requireNonNull(stored).inPairs(factor, columns, settings.workers());
    return x -> {
      pairProducts++;
      return product.apply(x);
    };
  }

  /** Returns the products with whole blocks, by which the cost of a solve is judged. */
  long blockProducts() {
    return products;
  }

  long products() {
    return products + pairProducts;
  }

  /** Returns the best lower bound on ||A|| so far. Being a lower bound, it never loosens the convergence test. */
  double norm() {
    return norm;
  }

  /** Takes note of ||Av|| / ||v|| for some v; the NaN of a zero column is ignored. */
  void sawNorm(double ratio) {
    norm = ratio > norm ? ratio : norm;
  }

  /** Returns a bound on ||A - value M|| that is tight within a small factor. */
  double shiftedNorm(double value) {
    StoredMatrix m = settings.mass();
    return m == null ? norm : norm + Math.abs(value) * massFactor * m.largest();
  }

  /** Returns the most terms in an entry of a product with A. */
  int longestRow() {
    return longestRow;
  }

  /** Returns the multiple of ||A|| ||x|| below which a residual is rounding error. */
  double rounding() {
    return (FLOOR + Math.sqrt(Math.min(longestRow(), LONGEST_COUNTED_ROW))) * Precision.U;
  }

  /** The convergence test: the largest ||Ax - value Mx|| that passes, given ||x|| and ||Mx||. */
  double threshold(double value, double length, double massLength) {
    return Math.max(settings.tolerance() * Math.abs(value) * massLength, rounding() * shiftedNorm(value) * length);
  }

  private int exponent() {
    if (stored != null) {
      return stored.exponent() + exponentOf(stored);
    }
    return ((UserProduct) uncounted).exponent();
  }

  double workingValue(double callers) {
    return Math.scalb(sign * callers, massExponent - exponent());
  }

  double callersValue(double value) {
    double callers = Math.scalb(sign * value, exponent() - massExponent) + 0.0;
    if (!Double.isFinite(callers)) {
      throw new IllegalArgumentException("an eigenvalue is beyond the range of double; scale the matrix down");
    }
    return callers;
  }

  double callersResidual(double residual) {
    return Math.scalb(residual, exponent() - massExponent / 2);
  }

  /** Returns what turns a vector of unit M-norm in working units into one in the caller's. */
  double vectorFactor() {
    return Math.scalb(1.0, -massExponent / 2);
  }

  /** Returns a block with unspecified entries. */
  Block<double[]> take() {
    return spare.isEmpty() ? Block.zeros(engine.doubles(), slices, width) : spare.pop();
  }

  Block<double[]> zeros() {
    Block<double[]> block = take();
    block.stream((slice, from, to) -> block.clear(from, to));
    return block;
  }

  Block<double[]> copy(Block<double[]> x) {
    Block<double[]> copy = take();
    copy.stream((slice, from, to) -> copy.copy(x, from, to));
    return copy;
  }

  void release(Block<double[]> block) {
    spare.push(block.narrowed(width));
  }

  /** Returns M X in a new block, or X itself when there is no mass matrix. */
  Block<double[]> weighted(Block<double[]> x) {
    if (mass == null) {
      return x;
    }
    Block<double[]> result = take();
    mass.apply(x, result, Slices.Task.NONE);
    return result;
  }

  /** Releases a result of {@link #weighted}. */
  void releaseWeighted(Block<double[]> block) {
    if (mass != null) {
      release(block);
    }
  }

  Block<double[]> random() {
    Block<double[]> block = take();
    randomise(block, Small.range(0, width));
    return block;
  }

  /** Fills the chosen columns with seeded random numbers. */
  void randomise(Block<double[]> block, int[] columns) {
    double[] data = block.data();
    for (int i = 0; i < order && columns.length > 0; i++) {
      for (int j : columns) {
        data[i * width + j] = random.nextDouble() - 0.5;
      }
    }
  }
}
