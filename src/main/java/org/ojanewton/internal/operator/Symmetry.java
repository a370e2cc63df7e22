package org.ojanewton.internal.operator;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far a square matrix is from symmetric, and makes it symmetric. Results are in {@link Canonical} form,
 * so a sparse matrix stays sparse. A {@code sign} of −1 asks for antisymmetry, as in the imaginary part of a Hermitian
 * matrix.
 */
public final class Symmetry {
  /**
   * The asymmetry that passes for the rounding of doubles. An inverse computed at condition κ has up to about κu, and
   * an antisymmetric part of size ε moves a separated eigenvalue by only about ε².
   */
  public static final double ROUNDING = 1e-7;

  private static final int TILE = 64;
  /** Each sweep of the equilibration halves the logarithm of a row's error, so this many span all doubles. */
  private static final int MOST_SWEEPS = 16;
  private static final double BALANCED = 0.9;

  /**
   * The mirror entries that differ most.
   *
   * @param size their difference, once rows and columns are scaled alike so that the largest magnitude in each is 1;
   *     for a definite matrix that is |a(i,j) − a(j,i)| / √(a(i,i) a(j,j)), whatever the scale of its rows
   * @param oneTriangle whether there are nonzero entries on exactly one side of the diagonal
   */
  public record Gap(double size, int row, int column, boolean oneTriangle) {
    /** Returns the size to two digits. */
    public String rough() {
      return String.format(Locale.ROOT, "%.1e", size);
    }

    /** Names the two entries of a real matrix, and the size. */
    public String describe(DMatrix a) {
      return Survey.describe(row, column, a.get(row, column)) + " but "
          + Survey.describe(column, row, a.get(column, row)) + " (counting from 1), a relative asymmetry of " + rough();
    }
  }

  private Symmetry() {}

  /** Returns (A + Aᵀ)/2. Mirror entries that are equal keep their bits, and no finite ones overflow. */
  public static DMatrix part(DMatrix a) {
    return part(a, 1);
  }

  /** Returns (A + sign Aᵀ)/2. */
  public static DMatrix part(DMatrix a, int sign) {
    return combine(a, (entry, mirror) -> Double.isInfinite(entry + sign * mirror)
        ? entry / 2 + sign * mirror / 2
        : (entry + sign * mirror) / 2);
  }

  /** Returns the whole of a matrix of which one triangle is given. */
  public static DMatrix mirrored(DMatrix triangle, int sign) {
    return combine(triangle, (entry, mirror) -> entry != 0 || mirror == 0 ? entry : sign * mirror);
  }

  /** Measures a finite, square matrix. */
  public static Gap measure(DMatrix a) {
    return measure(a, null);
  }

  /** Measures how far a finite, square, complex matrix is from Hermitian. */
  public static Gap measure(DMatrix real, @Nullable DMatrix imaginary) {
    DMatrix[] parts = imaginary == null
        ? new DMatrix[] {Canonical.of(real)}
        : new DMatrix[] {Canonical.of(real), Canonical.of(imaginary)};
    Widest widest = new Widest(parts);
    for (int k = 0; k < parts.length; k++) {
      forEachMismatch(parts[k], k == 0 ? 1 : -1, widest);
    }
    return new Gap(widest.size, widest.row, widest.column, widest.size > 0 && isOneTriangle(parts));
  }

  /** Keeps the largest of the half differences that it is shown. A symmetric matrix is never equilibrated. */
  private static final class Widest implements Canonical.Visitor {
    private final DMatrix[] parts;
    private double @Nullable [] scales;
    double size;
    int row;
    int column;

    Widest(DMatrix[] parts) {
      this.parts = parts;
    }

    @Override
    public void visit(int i, int j, double half) {
      if (scales == null) {
        scales = equilibrate(parts);
      }
      double scaled = 2 * (Math.abs(half) / scales[i] / scales[j]);
      if (scaled > size) {
        size = scaled;
        row = Math.min(i, j);
        column = Math.max(i, j);
      }
    }
  }

  /** Ruiz's iteration: returns s for which the largest |a(i,j)| / (s(i) s(j)) in each row and column is near 1. */
  private static double[] equilibrate(DMatrix[] parts) {
    double[] scales = new double[parts[0].getNumRows()];
    double[] largest = new double[scales.length];
    Arrays.fill(scales, 1);
    boolean balanced = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && !balanced; sweep++) {
      Arrays.fill(largest, 0);
      for (DMatrix part : parts) {
        Canonical.forEach(part, (i, j, value) -> {
          double scaled = Math.abs(value) / scales[i] / scales[j];
          largest[i] = Math.max(largest[i], scaled);
          largest[j] = Math.max(largest[j], scaled);
        });
      }
      balanced = Arrays.stream(largest).allMatch(most -> most == 0 || (most >= BALANCED && most * BALANCED <= 1));
      Arrays.setAll(scales, i -> largest[i] == 0 ? scales[i] : scales[i] * Math.sqrt(largest[i]));
    }
    return scales;
  }

  private static boolean isOneTriangle(DMatrix[] parts) {
    boolean[] filled = new boolean[3];
    for (DMatrix part : parts) {
      Canonical.forEach(part, (i, j, value) -> filled[1 + Integer.signum(i - j)] |= value != 0);
    }
    return filled[0] != filled[2];
  }

  /** Visits (a(i,j) − sign a(j,i))/2, which cannot overflow, at one or both places of each pair where it is not 0. */
  private static void forEachMismatch(DMatrix a, int sign, Canonical.Visitor visitor) {
    int n = a.getNumRows();
    if (a instanceof DMatrixSparseCSC sparse) {
      // The columns are taken in order, so the mirror entries of each column are met in order too.
      int[] next = Arrays.copyOf(sparse.col_idx, n);
      Canonical.forEach(sparse, (i, j, value) -> {
        int end = sparse.col_idx[i + 1];
        while (next[i] < end && sparse.nz_rows[next[i]] < j) {
          next[i]++;
        }
        double mirror = next[i] < end && sparse.nz_rows[next[i]] == j ? sign * sparse.nz_values[next[i]] : 0;
        if (value != mirror) {
          visitor.visit(i, j, value / 2 - mirror / 2);
        }
      });
      return;
    }
    double[] data = ((DMatrixRMaj) a).data;
    for (int first = 0; first < n; first += TILE) {
      for (int j = first; j < n; j++) {
        for (int i = first; i < Math.min(j + 1, first + TILE); i++) {
          if (data[i * n + j] != sign * data[j * n + i]) {
            visitor.visit(i, j, data[i * n + j] / 2 - sign * data[j * n + i] / 2);
          }
        }
      }
    }
  }

  /** Returns the matrix of rule(a(i,j), a(j,i)), for a rule that takes two zeros to zero. */
  private static DMatrix combine(DMatrix matrix, DoubleBinaryOperator rule) {
    Survey.requireSquare("the matrix", matrix);
    DMatrix a = Canonical.of(matrix);
    if (a instanceof DMatrixSparseCSC sparse) {
      return combine(sparse, Canonical.transposed(sparse), rule);
    }
    DMatrixRMaj result = new DMatrixRMaj(a.getNumRows(), a.getNumCols());
    Canonical.forEach(a, (i, j, value) -> result.unsafe_set(i, j, rule.applyAsDouble(value, a.unsafe_get(j, i))));
    return result;
  }

  private static DMatrixSparseCSC combine(DMatrixSparseCSC a, DMatrixSparseCSC b, DoubleBinaryOperator rule) {
    int n = a.numCols;
    long count = merge(a, b, rule, (i, j, value) -> {});
    if (count > Integer.MAX_VALUE - Long.SIZE) {
      throw new IllegalArgumentException("with both triangles the matrix has " + count + " entries, too many to store");
    }
    int[] starts = new int[n + 1];
    int[] rows = new int[(int) count];
    double[] values = new double[(int) count];
    int[] next = {0};
    merge(a, b, rule, (i, j, value) -> {
      rows[next[0]] = i;
      values[next[0]++] = value;
      starts[j + 1]++;
    });
    Arrays.setAll(starts, j -> j == 0 ? 0 : starts[j - 1] + starts[j]);
    return Canonical.wrap(n, n, starts, rows, values);
  }

  /** Visits and counts the places that either matrix stores, in the order of compressed columns. */
  private static long merge(DMatrixSparseCSC a, DMatrixSparseCSC b, DoubleBinaryOperator rule, Canonical.Visitor to) {
    long count = 0;
    for (int j = 0; j < a.numCols; j++) {
      int e = a.col_idx[j];
      int f = b.col_idx[j];
      for (; e < a.col_idx[j + 1] || f < b.col_idx[j + 1]; count++) {
        int inA = e < a.col_idx[j + 1] ? a.nz_rows[e] : Integer.MAX_VALUE;
        int inB = f < b.col_idx[j + 1] ? b.nz_rows[f] : Integer.MAX_VALUE;
        to.visit(Math.min(inA, inB), j,
            rule.applyAsDouble(inA <= inB ? a.nz_values[e++] : 0, inB <= inA ? b.nz_values[f++] : 0));
      }
    }
    return count;
  }
}
