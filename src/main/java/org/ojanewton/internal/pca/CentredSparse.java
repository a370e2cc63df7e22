package org.ojanewton.internal.pca;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A sparse table X that is centred implicitly: Z = (X − 1μᵀ)W is applied as a sparse product and a correction of rank
 * one. The two would cancel in a column whose mean is far above its standard deviation. Such a column has hardly any
 * zeros, so it loses nothing by being held dense and centred entry by entry.
 */
final class CentredSparse implements CentredTable {
  /** A mean of more than four standard deviations implies that over 16 entries in 17 are not zero. */
  private static final double FULL_RATIO = 4;
  /** Columns of a block that are multiplied at once. */
  private static final int SLAB = Slabs.WIDTH;

  private final SparseObservations table;
  private final Crew crew;
  private final double[] mean;
  /** The weights, with zero for each full column. */
  private final double[] weight;
  private final int[] full;
  private final CentredDense fullColumns;

  CentredSparse(SparseObservations table, Centring centring, Crew crew) {
    this.table = table;
    this.crew = crew;
    mean = centring.mean;
    full = IntStream.range(0, mean.length)
        .filter(j -> Math.abs(centring.mean[j]) > FULL_RATIO * centring.deviation[j]).toArray();
    fullColumns = table.select(full, crew).centred(centring.select(full), crew);
    weight = centring.weight.clone();
    for (int j : full) {
      weight[j] = 0;
    }
  }

  @Override
  public DMatrixRMaj times(DMatrixRMaj block) {
    DMatrixRMaj product = new DMatrixRMaj(table.rows(), block.numCols);
    DMatrixRMaj wide = new DMatrixRMaj(table.columns(), SLAB);
    DMatrixRMaj tall = new DMatrixRMaj(table.rows(), SLAB);
    for (int first = 0; first < block.numCols; first += SLAB) {
      slabTimes(block, first, wide, tall);
      CommonOps_DDRM.extract(tall, 0, tall.numRows, 0, Math.min(SLAB, block.numCols - first), product, 0, first);
    }
    return product;
  }

  @Override
  public void addScatterTimes(DMatrixRMaj block, DMatrixRMaj sum) {
    DMatrixRMaj wide = new DMatrixRMaj(table.columns(), SLAB);
    DMatrixRMaj tall = new DMatrixRMaj(table.rows(), SLAB);
    for (int first = 0; first < block.numCols; first += SLAB) {
      slabTimes(block, first, wide, tall);
      addTransposedTimes(tall, wide, sum, first);
    }
  }

  /** Sets {@code tall} to Z times the slab of the block that begins at a column; {@code wide} is workspace. */
  private void slabTimes(DMatrixRMaj block, int first, DMatrixRMaj wide, DMatrixRMaj tall) {
    int width = Math.min(SLAB, block.numCols - first);
    double[] shift = new double[SLAB];
    for (int j = 0; j < mean.length; j++) {
      for (int c = 0; c < width; c++) {
        double entry = weight[j] * block.unsafe_get(j, first + c);
        wide.data[j * SLAB + c] = entry;
        shift[c] += mean[j] * entry;
      }
    }
    Slabs.gather(table.byRow, wide, tall, crew);
    for (int i = 0; i < tall.numRows; i++) {
      for (int c = 0; c < SLAB; c++) {
        tall.data[i * SLAB + c] -= shift[c];
      }
    }
    if (full.length > 0) {
      DMatrixRMaj part = new DMatrixRMaj(full.length, SLAB);
      for (int j = 0; j < full.length; j++) {
        System.arraycopy(block.data, block.getIndex(full[j], first), part.data, j * SLAB, width);
      }
      CommonOps_DDRM.addEquals(tall, fullColumns.times(part));
    }
  }

  /** Adds Zᵀ times {@code tall} to the slab of the sum that begins at a column; {@code wide} is workspace. */
  private void addTransposedTimes(DMatrixRMaj tall, DMatrixRMaj wide, DMatrixRMaj sum, int first) {
    int width = Math.min(SLAB, sum.numCols - first);
    double[] totals = Slabs.totals(tall);
    Slabs.gather(table.byColumn, tall, wide, crew);
    for (int j = 0; j < mean.length; j++) {
      if (weight[j] != 0) {
        for (int c = 0; c < width; c++) {
          sum.data[sum.getIndex(j, first + c)] += weight[j] * (wide.data[j * SLAB + c] - mean[j] * totals[c]);
        }
      }
    }
    DMatrixRMaj part = new DMatrixRMaj(full.length, SLAB);
    fullColumns.addTransposedTimes(tall, part);
    for (int j = 0; j < full.length; j++) {
      for (int c = 0; c < width; c++) {
        sum.add(full[j], first + c, part.get(j, c));
      }
    }
  }
}
