package org.ojanewton.internal.pca;

import static org.ojanewton.internal.kernel.Strips.WIDTH;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.kernel.Panel;
import org.ojanewton.internal.kernel.Products;
import org.ojanewton.internal.kernel.Strips;

/** A dense table that is centred one tile at a time, in cache, just before the tile is multiplied. */
final class CentredDense implements CentredTable {
  private static final int TILE_ROWS = 128;
  private static final int TILE_COLUMNS = 512;
  /** Columns of ZᵀZ that one product forms. */
  private static final int PAIR = 2 * WIDTH;
  private static final int MOST_PARTS = 64;
  private static final int LONGEST_RUN = 64 * TILE_ROWS;
  /** A tile of whole rows has this many, and serves while it stays in cache. */
  private static final int WHOLE_ROWS = 40;
  private static final int MOST_WHOLE_COLUMNS = 8192;

  private final DenseObservations table;
  private final Crew crew;
  private final Centring[] bands;

  CentredDense(DenseObservations table, Centring centring, Crew crew) {
    this.table = table;
    this.crew = crew;
    bands = new Centring[Crew.count(table.columns(), TILE_COLUMNS)];
    for (int band = 0; band < bands.length; band++) {
      bands[band] = centring.range(band * TILE_COLUMNS, Math.min(table.columns(), (band + 1) * TILE_COLUMNS));
    }
  }

  @Override
  public DMatrixRMaj times(DMatrixRMaj block) {
    int k = block.numCols;
    DMatrixRMaj product = new DMatrixRMaj(table.rows(), k);
    int tiles = Crew.count(table.rows(), TILE_ROWS);
    crew.split(tiles, Math.min(crew.threads(), tiles), (part, from, to) -> {
      Panel tile = tile(TILE_ROWS, Math.min(TILE_COLUMNS, table.columns()));
      for (int band = 0; band < bands.length; band++) {
        for (int t = from, i = from * TILE_ROWS; t < to; t++, i += TILE_ROWS) {
          int count = Math.min(TILE_ROWS, table.rows() - i);
          int width = load(i, count, band, tile, 0);
          Products.multiplyAdd(count, width, k, tile, rowsOf(block, band * TILE_COLUMNS), rowsOf(product, i));
        }
      }
    });
    return product;
  }

  @Override
  public void addScatterTimes(DMatrixRMaj block, DMatrixRMaj sum) {
    if (table.columns() > MOST_WHOLE_COLUMNS) {
      addTransposedTimes(times(block), sum);
      return;
    }
    DMatrixRMaj[] sums = new DMatrixRMaj[parts(table.rows() / Math.max(TILE_ROWS, block.numCols))];
    crew.split(table.rows(), sums.length, (part, from, to) -> {
      Panel tile = tile(WHOLE_ROWS, table.columns());
      sums[part] = pairwise(from, to, (first, end) -> scatterTimes(block, first, end, tile));
    });
    for (DMatrixRMaj part : sums) {
      CommonOps_DDRM.addEquals(sum, part);
    }
  }

  /** Takes whole rows through both products while they are in cache, so that the table is read and centred once. */
  private DMatrixRMaj scatterTimes(DMatrixRMaj block, int from, int to, Panel tile) {
    int n = table.columns();
    DMatrixRMaj sum = block.createLike();
    DMatrixRMaj scores = new DMatrixRMaj(WHOLE_ROWS, block.numCols);
    for (int i = from; i < to; i += WHOLE_ROWS) {
      int count = Math.min(WHOLE_ROWS, to - i);
      for (int band = 0; band < bands.length; band++) {
        load(i, count, band, tile, band * TILE_COLUMNS);
      }
      scores.zero();
      Products.multiplyAdd(count, n, block.numCols, tile, rowsOf(block, 0), rowsOf(scores, 0));
      Products.transposedMultiplyAdd(n, count, block.numCols, tile, rowsOf(scores, 0), rowsOf(sum, 0));
    }
    return sum;
  }

  /** Sums what runs of rows contribute. Many rows are summed pairwise. */
  private static DMatrixRMaj pairwise(int from, int to, BiFunction<Integer, Integer, DMatrixRMaj> run) {
    if (to - from <= LONGEST_RUN) {
      return run.apply(from, to);
    }
    int middle = (from + to) >>> 1;
    DMatrixRMaj sum = pairwise(from, middle, run);
    CommonOps_DDRM.addEquals(sum, pairwise(middle, to, run));
    return sum;
  }

  /** Adds Zᵀ times an m x k block to {@code sum}. */
  void addTransposedTimes(DMatrixRMaj block, DMatrixRMaj sum) {
    crew.split(bands.length, Math.min(crew.threads(), bands.length), (part, from, to) -> {
      Panel tile = tile(TILE_ROWS, Math.min(TILE_COLUMNS, table.columns()));
      for (int band = from; band < to; band++) {
        int chosen = band;
        double[] product =
            pairwise(0, table.rows(), (first, end) -> transposedTimes(block, chosen, first, end, tile)).data;
        for (int e = 0; e < product.length; e++) {
          sum.data[sum.getIndex(band * TILE_COLUMNS, 0) + e] += product[e];
        }
      }
    });
  }

  /** Returns what some rows contribute to one band of Zᵀ times a block. */
  private DMatrixRMaj transposedTimes(DMatrixRMaj block, int band, int from, int to, Panel tile) {
    DMatrixRMaj product = new DMatrixRMaj(bands[band].mean.length, block.numCols);
    for (int i = from; i < to; i += TILE_ROWS) {
      int count = Math.min(TILE_ROWS, to - i);
      int width = load(i, count, band, tile, 0);
      Products.transposedMultiplyAdd(width, count, block.numCols, tile, rowsOf(block, i), rowsOf(product, 0));
    }
    return product;
  }

  /** Returns ZᵀZ/(m − 1). Each task sums the lower triangle over its own rows. */
  DMatrixRMaj covariance() {
    int n = table.columns();
    int padded = PAIR * Crew.count(n, PAIR);
    double[][][] sums = new double[parts(table.rows() / padded)][][];
    crew.split(table.rows(), sums.length, (part, from, to) -> sums[part] = lowerScatter(from, to, padded));
    DMatrixRMaj covariance = new DMatrixRMaj(n, n);
    for (int j = 0; j < n; j++) {
      crew.check();
      int first = j - j % PAIR;
      int column = (j % PAIR / WIDTH * (padded - first) - first) * WIDTH + j % WIDTH;
      for (int i = j; i < n; i++) {
        double total = 0;
        for (double[][] sum : sums) {
          total += sum[j / PAIR][column + i * WIDTH];
        }
        covariance.unsafe_set(i, j, total / (table.rows() - 1));
        covariance.unsafe_set(j, i, covariance.unsafe_get(i, j));
      }
    }
    return covariance;
  }

  /**
   * Returns the number of partial sums for a table with this many rows a column. It is a power of two, which shares
   * out evenly, and follows from the shape alone, so that the threads do not decide the order of a sum. Two or more
   * sums take at most a quarter of the table's memory, and more than eight at most a 32nd.
   */
  private static int parts(int aspect) {
    return Integer.highestOneBit(Math.max(1, Math.min(Math.min(aspect / 4, MOST_PARTS), Math.max(8, aspect / 32))));
  }

  /** Returns each pair of {@link Strips} of the lower triangle, from the diagonal down. */
  private double[][] lowerScatter(int from, int to, int padded) {
    Strips kernels = Strips.square(table.rows());
    double[][] sums = new double[padded / PAIR][];
    Arrays.setAll(sums, pair -> new double[(padded - pair * PAIR) * PAIR]);
    double[][] lines = Arrays.stream(bands).map(band -> new double[band.mean.length]).toArray(double[][]::new);
    double[] strips = new double[Math.min(TILE_ROWS, to - from) * padded];
    for (int first = from; first < to; first += TILE_ROWS) {
      int count = Math.min(TILE_ROWS, to - first);
      // What pads the last strips meets only sums that are never read.
      for (int i = 0; i < count; i++) {
        for (int band = 0; band < bands.length; band++) {
          double[] line = lines[band];
          centre(first + i, band, line);
          for (int j = 0, at = band * TILE_COLUMNS * count + i * WIDTH; j < line.length; j += WIDTH) {
            System.arraycopy(line, j, strips, at + j * count, Math.min(WIDTH, line.length - j));
          }
        }
      }
      for (int j = 0; j < padded; j += PAIR) {
        crew.check();
        kernels.addProduct(padded - j, count, 2, strips, j * count, strips, j * count, sums[j / PAIR], 0);
      }
    }
    return sums;
  }

  /** Centres one band of some rows into a tile, beginning at a column of the tile, and returns the band's width. */
  private int load(int first, int count, int band, Panel tile, int column) {
    crew.check();
    double[] line = new double[bands[band].mean.length];
    for (int i = 0; i < count; i++) {
      centre(first + i, band, line);
      System.arraycopy(line, 0, tile.data(), i * tile.stride() + column, line.length);
    }
    return line.length;
  }

  private void centre(int row, int band, double[] line) {
    table.read(row, band * TILE_COLUMNS, line);
    bands[band].apply(line);
  }

  /** Rows lie an odd number of cache lines apart, so that a column of the tile spreads over all the cache's sets. */
  private Panel tile(int rows, int width) {
    int stride = 8 * (Crew.count(width, 8) | 1);
    return new Panel(new double[Math.min(rows, table.rows()) * stride], 0, stride);
  }

  private static Panel rowsOf(DMatrixRMaj matrix, int first) {
    return new Panel(matrix.data, first * matrix.numCols, matrix.numCols);
  }
}
