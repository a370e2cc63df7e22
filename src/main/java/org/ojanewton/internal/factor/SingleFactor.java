package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Gemm;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Workers;

/**
 * A dense matrix with rows of one size as UᵀSU in single precision, where S holds signs. It takes half the time of a
 * factor in double precision. It does not pivot, so it suits a shift near an end of the spectrum.
 *
 * <p>U is padded with the identity and cut into square tiles, which lie column after column. A tile above the diagonal
 * is negated, and one on it holds its inverse transpose. So all the work is to add products.
 */
public final class SingleFactor implements Factor {
  /** A multiple of the rows and of the columns that the vector kernels take at once, and long enough for plain ones. */
  private static final int SIDE = Engine.best().equals(Engine.PLAIN) ? 160 : 80;
  private static final int AREA = SIDE * SIDE;
  /** The backward error, in roundings of the largest sum of squares in a column of U. */
  private static final int ROUNDINGS = 8;
  /** With such a sum at this many times the norm, a step of Newton's method would gain too little. */
  private static final double MOST_GROWTH = 1000;
  private static final float TINY = 0x1p-36f;

  private final int order;
  private final int tiles;
  private final Precision<float[]> floats;
  private final Workers workers;
  private final Loans loans = new Loans();
  private final float[][] columns;
  private final float[] signs;
  private final double[] squares;
  private final double norm;

  private SingleFactor(int order, double norm, Workers workers) {
    this.order = order;
    this.tiles = (order + SIDE - 1) / SIDE;
    this.floats = Engine.forOrder(order).floats();
    this.norm = norm;
    this.workers = workers;
    this.columns = new float[tiles][];
    Arrays.setAll(columns, j -> loans.take(float[].class, (j + 1) * AREA));
    this.signs = new float[tiles * SIDE];
    this.squares = new double[tiles * SIDE];
  }

  /** Factorises weight·A − shift·I, whose norm is about this and not far from 1, unless a pivot is too small. */
  public static Optional<Factor> of(DMatrixRMaj a, double weight, double shift, double norm, Workers workers) {
    SingleFactor factor = new SingleFactor(a.numRows, norm, workers);
    return factor.factorise(a, weight, shift) ? Optional.of(factor) : Optional.empty();
  }

  private boolean factorise(DMatrixRMaj a, double weight, double shift) {
    Thread caller = Thread.currentThread();
    Gemm<float[]> gemm = floats.gemm();
    Loans scratch = new Loans();
    float[] left = scratch.take(float[].class, tiles * AREA);
    float[] row = scratch.take(float[].class, tiles * AREA);
    float[] scaling = scratch.take(float[].class, AREA);
    boolean[] regular = {true};
    for (int t = 0; t < tiles && regular[0]; t++) {
      int i = t;
      workers.run(SIDE / Precision.GRANULE, part -> transpose(i, part * Precision.GRANULE, left));
      workers.run(tiles - i, task -> {
        Interrupts.check(caller);
        int j = i + task;
        read(a, weight, shift, i, j, row);
        gemm.multiplyAdd(SIDE, i * SIDE, SIDE, left, 0, i * SIDE, 1, columns[j], 0, SIDE, row, j * AREA, SIDE);
        flush(row, j);
        if (j == i) {
          regular[0] = invert(i, row, scaling);
        }
      });
      workers.run(tiles - i - 1, task -> {
        int j = i + 1 + task;
        Arrays.fill(columns[j], i * AREA, (i + 1) * AREA, 0);
        gemm.multiplyAdd(SIDE, SIDE, SIDE, scaling, 0, SIDE, 1, row, j * AREA, SIDE, columns[j], i * AREA, SIDE);
        flush(columns[j], i);
      });
    }
    scratch.repay();
    return regular[0];
  }

  /** Rounds tiny entries of a tile to zero. Their products would be subnormal, which some processors are slow on. */
  private static void flush(float[] tiles, int which) {
    for (int e = which * AREA; e < (which + 1) * AREA; e++) {
      tiles[e] = (tiles[e] + TINY) - TINY;
    }
  }

  /** Writes a few columns of what is finished of a column of tiles as rows, times −S. */
  private void transpose(int j, int first, float[] left) {
    float[] column = columns[j];
    int depth = j * SIDE;
    for (int c = first; c < first + Precision.GRANULE; c++) {
      float sum = 0;
      for (int k = 0; k < depth; k++) {
        float entry = column[k * SIDE + c];
        left[c * depth + k] = -signs[k] * entry;
        sum += entry * entry;
      }
      squares[depth + c] = sum;
    }
  }

  /** Puts tile (i, j) of the matrix in place j of a row. */
  private void read(DMatrixRMaj a, double weight, double shift, int i, int j, float[] row) {
    int count = Math.min(SIDE, order - j * SIDE);
    for (int r = 0; r < SIDE; r++) {
      int line = i * SIDE + r;
      int at = j * AREA + r * SIDE;
      int filled = line < order ? count : 0;
      for (int c = 0, e = line * order + j * SIDE; c < filled; c++) {
        row[at + c] = (float) (weight * a.data[e + c]);
      }
      Arrays.fill(row, at + filled, at + SIDE, 0);
      if (i == j) {
        row[at + r] = (float) (line < order ? weight * a.unsafe_get(line, line) - shift : norm);
      }
    }
  }

  /**
   * Eliminates the tile on the diagonal beside the identity, which becomes its inverse transpose. Also writes that
   * times −S, the multiplier of the rest of the row. Returns false if a pivot vanishes or U has grown too large.
   */
  private boolean invert(int i, float[] row, float[] scaling) {
    // Each line holds the inverse up to the diagonal, and the tile after it.
    float[][] lines = new float[SIDE][];
    for (int r = 0; r < SIDE; r++) {
      float[] line = Arrays.copyOfRange(row, i * AREA + r * SIDE, i * AREA + (r + 1) * SIDE);
      Arrays.fill(line, 0, r, 0);
      for (int k = 0; k < r; k++) {
        float entry = lines[k][r];
        squares[i * SIDE + r] += entry * entry;
        subtract(line, signs[i * SIDE + k] * entry, lines[k], k + 1, r);
      }
      float pivot = line[r];
      squares[i * SIDE + r] += Math.abs(pivot);
      if (!(Math.abs(pivot) > floats.roundoff() * norm && squares[i * SIDE + r] < MOST_GROWTH * norm)) {
        return false;
      }
      float sign = Math.signum(pivot);
      float reciprocal = (float) (1 / Math.sqrt(Math.abs(pivot)));
      signs[i * SIDE + r] = sign;
      line[r] = 1;
      for (int c = 0; c < SIDE; c++) {
        line[c] *= sign * reciprocal;
        columns[i][i * AREA + r * SIDE + c] = c <= r ? sign * line[c] : 0;
        scaling[r * SIDE + c] = c <= r ? -line[c] : 0;
      }
      lines[r] = line;
    }
    return true;
  }

  /** Subtracts a multiple of another line, but for a range of places. */
  private static void subtract(float[] line, float multiple, float[] other, int from, int to) {
    for (int c = 0; c < from; c++) {
      line[c] -= multiple * other[c];
    }
    for (int c = to; c < SIDE; c++) {
      line[c] -= multiple * other[c];
    }
  }

  @Override
  public void solve(double[] block, int width) {
    int w = floats.padded(width);
    int step = SIDE * w;
    Loans scratch = new Loans();
    float[] b = scratch.take(float[].class, tiles * step);
    float[] x = scratch.take(float[].class, tiles * step);
    Arrays.fill(b, 0);
    Arrays.fill(x, 0);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < width; j++) {
        b[i * w + j] = (float) block[i * width + j];
      }
    }
    for (int t = 0; t < tiles; t++) {
      int i = t;
      addProduct(i, i, false, b, i, x, i, w);
      workers.run(tiles - i - 1, task -> addProduct(i, i + 1 + task, true, x, i, b, i + 1 + task, w));
    }
    for (int i = 0; i < signs.length; i++) {
      for (int e = i * w; e < (i + 1) * w; e++) {
        b[e] = signs[i] * x[e];
      }
    }
    Arrays.fill(x, 0);
    for (int t = tiles - 1; t >= 0; t--) {
      int j = t;
      addProduct(j, j, true, b, j, x, j, w);
      workers.run(j, i -> addProduct(i, j, false, x, j, b, i, w));
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < width; j++) {
        block[i * width + j] = x[i * w + j];
      }
    }
    scratch.repay();
  }

  /** Adds tile (i, j), or its transpose, times one tile's rows of X to another's of Y. */
  private void addProduct(int i, int j, boolean transposed, float[] x, int from, float[] y, int to, int w) {
    floats.gemm().multiplyAdd(SIDE, SIDE, w, columns[j], i * AREA, transposed ? 1 : SIDE, transposed ? SIDE : 1,
        x, from * SIDE * w, w, y, to * SIDE * w, w);
  }

  @Override
  public int negatives() {
    return (int) IntStream.range(0, order).filter(i -> signs[i] < 0).count();
  }

  @Override
  public long entries() {
    return (long) AREA * tiles * (tiles + 1) / 2;
  }

  @Override
  public double perturbation() {
    return ROUNDINGS * floats.roundoff() * Math.max(1, Arrays.stream(squares).max().orElseThrow() / norm);
  }

  @Override
  public Loans loans() {
    return loans;
  }
}
