package org.ojanewton.internal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.CompensatedSum;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Recurrence;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/** A checked sparse symmetric matrix. By symmetry its compressed columns serve as compressed rows. */
public final class SparseMatrix extends StoredMatrix {
  final Scattering scattering;

  private final DMatrixSparseCSC entries;
  private final double[] diagonal;
  private final long pattern;

  private SparseMatrix(DMatrixSparseCSC original, DMatrixSparseCSC sorted, Scan scan, Survey survey) {
    super(original, survey);
    this.entries = survey.needsCopy() ? copy(sorted, survey) : sorted;
    Scan ofEntries = survey.needsCopy() ? new Scan(entries) : scan;
    this.diagonal = ofEntries.diagonal;
    this.pattern = ofEntries.pattern();
    this.scattering = new Scattering(entries);
  }

  private SparseMatrix(SparseMatrix source, Rearrangement ofPattern, Workers workers) {
    super(source);
    this.entries = ofPattern.of(source.entries, workers);
    this.diagonal = ofPattern.of(source.diagonal);
    this.pattern = source.pattern + ofPattern.hash;
    this.scattering = new Scattering(entries);
  }

  /** Checks a matrix; {@code name} is what an error calls it. */
  public static SparseMatrix of(String name, DMatrixSparseCSC a) {
    Survey.requireSquare(name, a);
    DMatrixSparseCSC sorted = a;
    Scan scan = new Scan(a);
    if (!scan.isStrictlySorted()) {
      sorted = Canonical.transposed(Canonical.transposed(a));
      scan = new Scan(sorted);
      if (!scan.isStrictlySorted()) {
        throw new IllegalArgumentException(name + " stores an entry twice; CommonOps_DSCC.duplicatesAdd merges them");
      }
      sorted.indicesSorted = true;
    }
    Survey survey = new Survey(scan.largest(), scan.isSymmetric() ? 0 : asymmetry(sorted));
    return new SparseMatrix(a, sorted, scan, survey.checked(name, sorted));
  }

  private static double asymmetry(DMatrixSparseCSC a) {
    double asymmetry = 0;
    // The columns are taken in order, so the mirror entries of each column are met in order too.
    int[] next = Arrays.copyOf(a.col_idx, a.numCols);
    for (int j = 0; j < a.numCols; j++) {
      for (int e = a.col_idx[j]; e < a.col_idx[j + 1]; e++) {
        int i = a.nz_rows[e];
        int m = next[i];
        int end = a.col_idx[i + 1];
        while (m < end && a.nz_rows[m] < j) {
          m++;
        }
        boolean stored = m < end && a.nz_rows[m] == j;
        next[i] = stored ? m + 1 : m;
        double mirror = stored ? a.nz_values[m] : 0;
        if (mirror != a.nz_values[e]) {
          asymmetry = Math.max(asymmetry, Math.abs(mirror - a.nz_values[e]));
        }
      }
    }
    return asymmetry;
  }

  private static DMatrixSparseCSC copy(DMatrixSparseCSC a, Survey survey) {
    DMatrixSparseCSC half = a.copy();
    for (int e = 0; e < half.nz_length; e++) {
      half.nz_values[e] = survey.copied(half.nz_values[e], 0);
    }
    DMatrixSparseCSC sum = CommonOps_DSCC.add(1, half, 1, CommonOps_DSCC.transpose(half, null, null), null, null, null);
    sum.sortIndices(null);
    return sum;
  }

  /** Returns a copy with renumbered rows and columns. Its original stays this one's. */
  public SparseMatrix renumbered(Rearrangement ofPattern, Workers workers) {
    return new SparseMatrix(this, ofPattern, workers);
  }

  @Override
  public DMatrixSparseCSC entries() {
    return entries;
  }

  @Override
  public long stored() {
    return entries.col_idx[size()];
  }

  @Override
  public int longestRow() {
    int longest = 0;
    for (int j = 0; j < size(); j++) {
      longest = Math.max(longest, entries.col_idx[j + 1] - entries.col_idx[j]);
    }
    return longest;
  }

  @Override
  public double[] diagonal() {
    return diagonal.clone();
  }

  /** Returns a hash of the places of the entries, and of the zeros on the diagonal. */
  public long pattern() {
    return pattern;
  }

  /** Whether the rows are numbered so that neighbours do not share the cache. */
  public boolean isScattered() {
    return scattering.holds();
  }

  @Override
  public boolean rowReaches(int i, double size) {
    return reaches(entries.nz_values, entries.col_idx[i], entries.col_idx[i + 1], size);
  }

  @Override
  public double largestInRow(int i, double[] weights) {
    double largest = 0;
    for (int e = entries.col_idx[i]; e < entries.col_idx[i + 1]; e++) {
      double size = Math.abs(entries.nz_values[e]) * weights[entries.nz_rows[e]];
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  @Override
  public double sumOfRow(int i, double[] weights) {
    double sum = 0;
    for (int e = entries.col_idx[i]; e < entries.col_idx[i + 1]; e++) {
      sum += Math.abs(entries.nz_values[e]) * weights[entries.nz_rows[e]];
    }
    return sum;
  }

  @Override
  double compensatedRow(int i, double[] x, int width, int j) {
    CompensatedSum sum = new CompensatedSum();
    for (int e = entries.col_idx[i]; e < entries.col_idx[i + 1]; e++) {
      sum.add(entries.nz_values[e], x[entries.nz_rows[e] * width + j]);
    }
    return sum.value();
  }

  @Override
  BlockProduct<double[]> unscaled() {
    return product(entries.nz_values);
  }

  @Override
  public BlockProduct<float[]> singles(double factor, Workers workers, Loans loans) {
    return product(rounded(factor, workers, loans));
  }

  float[] rounded(double factor, Workers workers, Loans loans) {
    float[] copy = loans.take(float[].class, entries.col_idx[size()]);
    new Slices(size(), 1, workers).forEach(stored() / size(), (slice, from, to) -> {
      for (int e = entries.col_idx[from], end = entries.col_idx[to]; e < end; e++) {
        copy[e] = (float) (factor * entries.nz_values[e]);
      }
    });
    return copy;
  }

  @Override
  PairProduct pairs(Columns<double[]> columns, Workers workers) {
    long work = 8 + 2 * stored() / size();
    List<Block<double[]>> both = new ArrayList<>();
    return (x0, x1, y0, y1, then) -> {
      if (x0 == x1) {
        scattering.prepare(columns.block(1, x0), null);
        columns.forEach(work, (part, from, to) -> {
          columns.precision().rows().sparseOne(entries.col_idx, entries.nz_rows, entries.nz_values, x0, y0, from, to);
          then.run(part, from, to);
        });
        return;
      }
      // Side by side, the two entries that a row asks for come in one cache line.
      if (both.isEmpty()) {
        both.add(columns.block(2));
      }
      columns.forEach(2, (part, from, to) -> interleave(x0, x1, both.get(0).data(), from, to));
      scattering.prepare(both.get(0), null);
      columns.forEach(work, (part, from, to) -> {
        Engine.forOrder(size()).pairs()
            .multiply(entries.col_idx, entries.nz_rows, entries.nz_values, both.get(0).data(), y0, y1, from, to);
        then.run(part, from, to);
      });
    };
  }

  private static void interleave(double[] x0, double[] x1, double[] both, int from, int to) {
    for (int i = from; i < to; i++) {
      both[2 * i] = x0[i];
      both[2 * i + 1] = x1[i];
    }
  }

  /** Returns the product with other values in the places of the entries. */
  <T> BlockProduct<T> product(T values) {
    long perRow = 8 + 2 * stored() / size();
    int[] starts = entries.col_idx;
    int[] rows = entries.nz_rows;
    return new BlockProduct<>() {
      @Override
      public void apply(Block<T> x, Block<T> y, Slices.Task then) {
        scattering.prepare(x, null);
        x.slices().forEach(perRow * x.width(), (slice, from, to) -> {
          if (x.width() == 1) {
            x.precision().rows().sparseOne(starts, rows, values, x.data(), y.data(), from, to);
          } else {
            x.precision().rows().sparse(starts, rows, values, x.data(), y.data(), x.width(), from, to);
          }
          then.run(slice, from, to);
        });
      }

      @Override
      public void recur(Recurrence<T> step) {
        Block<T> x = step.x();
        scattering.prepare(x, step.y());
        x.slices().forEach(perRow * x.width(),
            (slice, from, to) -> x.precision().rows().recur(starts, rows, values, step, x.width(), from, to));
      }
    };
  }
}
