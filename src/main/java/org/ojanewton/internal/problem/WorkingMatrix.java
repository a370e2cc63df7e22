package org.ojanewton.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Recurrence;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.operator.PackedProduct;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.operator.ReadOnlyOperator;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;

/**
 * A or M in working units, stored or not, with a count of its products. A power of two brings it near 1, so that no
 * square overflows and single precision has range to spare.
 */
public final class WorkingMatrix {
  /** Rows that span more powers of two than this are centred on 1, so that the small ones do not underflow. */
  private static final int WIDE_SPREAD = 128;
  private static final int PROBES = 2;
  private static final int LONG_ROW = 64;
  private static final int POWER_STEPS = 3;

  /** The entries, unless this is a caller's operator. */
  public final @Nullable StoredMatrix stored;
  /** In working units, this is the stored entries times this factor. */
  public final double factor;

  /** What a {@link PassOperator} knows of its entries, in the caller's units and with the caller's sign. */
  final PassOperator.@Nullable Outline outline;

  private final SymmetricOperator callers;
  private final Workers workers;
  private final Loans loans;
  private final Ordering ordering;
  private final BlockProduct<double[]> uncounted;
  private final @Nullable UserProduct user;
  private final double[] diagonal;
  private final int storedExponent;
  private final boolean even;
  private double @Nullable [] rows;
  private @Nullable BlockProduct<float[]> singles;
  private double norm;
  private boolean normSought;
  private double probedAsymmetry;
  private long products;
  private long vectors;

  /** Takes what an error calls the matrix, and 1 or −1 to multiply it by. The setup may hold a renumbered copy. */
  WorkingMatrix(String name, SymmetricOperator callers, double sign, boolean isMass, Setup setup, Loans loans) {
    this.callers = callers;
    this.workers = setup.workers();
    this.loans = loans;
    this.ordering = setup.ordering();
    this.outline = callers instanceof PassOperator pass ? pass.outline() : null;
    if ((isMass ? setup.mass() : setup.matrix()) instanceof StoredMatrix entries) {
      double[] own = entries.diagonal();
      this.stored = entries;
      this.user = null;
      this.even = RowSizes.isEven(entries, own, !isMass);
      double[] sizes = even ? null : RowSizes.of(entries, own);
      int exponent = centre(entries.largest(), sizes);
      this.storedExponent = (entries.exponent() + exponent) & ~1;
      this.factor = Math.scalb(sign, entries.exponent() - storedExponent);
      this.uncounted = entries.doubles(factor);
      this.norm = Math.abs(factor) * entries.largest();
      this.diagonal = times(own, factor);
      this.rows = sizes == null ? null : times(sizes, Math.abs(factor));
    } else {
      this.stored = null;
      this.user = new UserProduct(name, callers, sign, workers);
      this.uncounted = user;
      this.storedExponent = 0;
      this.factor = sign;
      this.diagonal = new double[0];
      double[] sums = outline == null ? null : RowSizes.unevenSums(outline, callers.size());
      if (sums != null || !(callers instanceof PassOperator pass && pass.isChecked())) {
        // The probe also fixes the working units.
        double[] lengths = probe(user, setup.seed());
        this.rows = sums == null ? RowSizes.sampled(lengths) : times(sums, Math.scalb(1.0, -user.exponent()));
      }
      this.even = rows == null;
    }
  }

  private static int centre(double largest, double @Nullable [] sizes) {
    int top = largest == 0 ? 0 : Math.getExponent(largest);
    int bottom = sizes == null ? top : Math.getExponent(Arrays.stream(sizes).filter(d -> d > 0).min().orElse(1));
    return top - bottom > WIDE_SPREAD ? (top + bottom) / 2 : top;
  }

  private static double[] times(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return values;
  }

  /** Multiplies two random vectors. That shows the operator's size and symmetry, and about how long each row is. */
  private double[] probe(UserProduct product, long seed) {
    int n = callers.size();
    Block<double[]> x = Block.zeros(Engine.PLAIN.doubles(), new Slices(n, PROBES, workers), PROBES);
    Block<double[]> y = Block.zeros(x.precision(), x.slices(), PROBES);
    SplittableRandom random = new SplittableRandom(~seed);
    Arrays.setAll(x.data(), e -> 2 * random.nextDouble() - 1);
    product.apply(x, y, Slices.Task.NONE);
    count(PROBES);
    double[] lengths = new double[n];
    double defect = 0;
    double squares = 0;
    double imageSquares = 0;
    for (int i = 0; i < n; i++) {
      double[] u = x.data();
      double[] v = y.data();
      lengths[i] = Math.abs(v[2 * i]) + Math.abs(v[2 * i + 1]);
      defect += u[2 * i] * v[2 * i + 1] - u[2 * i + 1] * v[2 * i];
      squares += u[2 * i] * u[2 * i] + u[2 * i + 1] * u[2 * i + 1];
      imageSquares += v[2 * i] * v[2 * i] + v[2 * i + 1] * v[2 * i + 1];
    }
    norm = Math.sqrt(imageSquares / squares);
    probedAsymmetry = Math.abs(defect) / squares / norm;
    return lengths;
  }

  /** Returns |uᵀAv − vᵀAu| / 2‖A‖ for two random unit vectors, or zero if that was not tried. */
  public double probedAsymmetry() {
    return probedAsymmetry;
  }

  /** Returns the even power of two that was taken out of the caller's matrix. */
  int exponent() {
    return user == null ? storedExponent : user.exponent();
  }

  /** Whether all rows are of one size, as far as can be seen. */
  public boolean isEven() {
    return even;
  }

  /** Returns the size of each row: a diagonal D with |A| ⪯ D. */
  double[] rows() {
    if (rows == null) {
      rows = stored == null ? SmallArrays.filled(callers.size(), norm)
          : times(RowSizes.of(stored, stored.diagonal()), Math.abs(factor));
    }
    return rows;
  }

  /** Whether a {@link Diagonal} can be made of it. */
  public boolean hasDiagonal() {
    return stored != null || outline != null;
  }

  /** Returns the diagonal, which is empty for an operator. */
  public double[] diagonal() {
    return diagonal;
  }

  /** Returns the best lower bound on the 2-norm so far. Being a lower bound, it never loosens the convergence test. */
  public double norm() {
    return norm;
  }

  /** Takes note of ‖Av‖ / ‖v‖ for some v; the NaN of a zero column is ignored. */
  public void sawNorm(double ratio) {
    norm = ratio > norm ? ratio : norm;
  }

  /**
   * Raises the bound by the power method, once. Where rows are long, the norm can be far above the largest entry,
   * and a search on an inverse would never see that.
   */
  void seekNorm(Columns<double[]> columns, DoubleSupplier random) {
    if (normSought || stored == null || stored.stored() < (long) LONG_ROW * stored.size()) {
      return;
    }
    normSought = true;
    ColumnProduct<double[]> product = onColumns(columns);
    List<double[]> x = columns.zeros(1);
    Arrays.setAll(x.get(0), i -> i < callers.size() ? random.getAsDouble() : 0);
    for (int step = 0; step < POWER_STEPS; step++) {
      columns.scale(x.get(0), 1 / Math.max(columns.norm(x.get(0)), Double.MIN_NORMAL));
      x = product.apply(x);
      sawNorm(columns.norm(x.get(0)));
    }
  }

  /** Sets Y to this times X, and runs {@code then} on each chunk of rows once it is ready. */
  public void apply(Block<double[]> x, Block<double[]> y, Slices.Task then) {
    uncounted.apply(x, y, then);
    count(user == null ? x.width() : user.lastWidth());
  }

  /** The same, with {@code compensated} sums if they are asked for and the entries are known. */
  public void apply(Block<double[]> x, Block<double[]> y, boolean compensated, Slices.Task then) {
    if (!compensated || stored == null) {
      apply(x, y, then);
    } else {
      stored.compensated(factor).apply(x, y, then);
      count(x.width());
    }
  }

  /** Returns the product for runtime checks, which the counts leave out. */
  public BlockProduct<double[]> forChecks() {
    return uncounted;
  }

  /** Returns the product of a stored matrix in single precision, which is copied on first use. */
  public BlockProduct<float[]> singles() {
    if (singles == null) {
      singles = counted(stored instanceof SparseMatrix a && PackedProduct.suits(a)
          ? new PackedProduct(a, factor, () -> ordering.packing(a, workers), workers, loans)
          : Objects.requireNonNull(stored).singles(factor, workers, loans));
    }
    return singles;
  }

  /** Returns a product with some copy of the entries, which counts as one with this matrix. */
  public BlockProduct<float[]> counted(BlockProduct<float[]> product) {
    return new BlockProduct<>() {
      @Override
      public void apply(Block<float[]> x, Block<float[]> y, Slices.Task then) {
        count(x.width());
        product.apply(x, y, then);
      }

      @Override
      public int recur(List<Recurrence<float[]>> steps) {
        int taken = product.recur(steps);
        steps.subList(0, taken).forEach(step -> count(step.x().width()));
        return taken;
      }
    };
  }

  /** Returns the same product with one separate vector at a time. */
  public ColumnProduct<float[]> singlesOnOneColumn(Columns<float[]> columns) {
    return !(stored instanceof SparseMatrix) ? ColumnProduct.through(columns, singles()) : x -> {
      List<float[]> image = columns.take(1);
      singles().apply(columns.block(1, x.get(0)), columns.block(1, image.get(0)), Slices.Task.NONE);
      return image;
    };
  }

  /** Returns the product with any number of separate vectors. */
  public ColumnProduct<double[]> onColumns(Columns<double[]> columns) {
    if (stored == null) {
      return x -> {
        count(x.size());
        return Objects.requireNonNull(user).apply(columns, x);
      };
    }
    ColumnProduct<double[]> wide = ColumnProduct.through(columns, stored.granule(), this::apply);
    ColumnProduct<double[]> narrow = stored.inPairs(factor, columns, workers);
    return x -> {
      if (x.size() > 2) {
        return wide.apply(x);
      }
      count(x.size());
      return narrow.apply(x);
    };
  }

  /** Returns the caller's own matrix, on the threads of this solve and with its products counted. */
  SymmetricOperator inCallersUnits() {
    return new ReadOnlyOperator() {
      @Override
      public boolean onlyReads() {
        return callers instanceof ReadOnlyOperator own && own.onlyReads();
      }

      @Override
      public int size() {
        return callers.size();
      }

      @Override
      public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
        count(block.numCols);
        PassOperator.multiply(callers, block, result, workers);
      }
    };
  }

  private void count(int width) {
    products++;
    vectors += width;
  }

  /** Returns the products so far, whatever their width. */
  public long products() {
    return products;
  }

  /** Returns the vectors that were multiplied so far. */
  public long vectors() {
    return vectors;
  }
}
