package org.ojanewton.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.pca.Observations;

/** Checks the vectors of one partition and packs them into batches. It ends at the first fault. */
final class Batches implements Iterator<Batch> {
  private static final long LEAST_ENTRIES = 1 << 22;
  /** A product with a batch also sweeps over the whole block, which this many entries a column make negligible. */
  private static final long ENTRIES_A_COLUMN = 16;
  private static final long MOST_ENTRIES = 1 << 27;
  /** What a row costs in memory besides its entries, counted in entries. */
  private static final int ROW_COST = 16;

  private final int partition;
  private final Iterator<? extends @Nullable Vector> vectors;
  private final int columns;
  private long row;
  private boolean failed;

  Batches(int partition, Iterator<? extends @Nullable Vector> vectors, int columns) {
    this.partition = partition;
    this.columns = columns;
    this.vectors = vectors;
  }

  @Override
  public boolean hasNext() {
    return !failed && vectors.hasNext();
  }

  @Override
  public Batch next() {
    List<Vector> rows = new ArrayList<>();
    long entries = 0;
    do {
      Vector vector = vectors.next();
      row++;
      if (vector == null) {
        return fail(place() + " is null");
      }
      String fault = check(vector);
      if (!fault.isEmpty()) {
        return fail(fault);
      }
      rows.add(vector);
      entries += vector.numActives();
    } while (vectors.hasNext() && entries + (long) ROW_COST * rows.size() < capacity());
    return Batch.of(2 * entries > (long) rows.size() * columns ? dense(rows) : sparse(rows, (int) entries));
  }

  private long capacity() {
    return Math.min(MOST_ENTRIES, Math.max(LEAST_ENTRIES, ENTRIES_A_COLUMN * columns));
  }

  private String check(Vector vector) {
    if (vector.size() != columns) {
      return "rows have unequal lengths: " + place() + " has " + vector.size() + " entries, but the first row has "
          + columns;
    }
    double[] values = vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
    for (int e = 0; e < values.length; e++) {
      if (!Double.isFinite(values[e])) {
        int index = vector instanceof SparseVector sparse ? sparse.indices()[e] : e;
        return place() + " holds " + values[e] + " at index " + index + "; entries must be finite";
      }
    }
    return "";
  }

  private String place() {
    return "row " + row + " of partition " + partition;
  }

  private Batch fail(String fault) {
    failed = true;
    return Batch.faulty(fault);
  }

  private static Observations dense(List<Vector> rows) {
    return Observations.of(rows.stream().map(Vector::toArray).toArray(double[][]::new));
  }

  private Observations sparse(List<Vector> rows, int entries) {
    DMatrixSparseCSC transpose = new DMatrixSparseCSC(columns, rows.size(), entries);
    for (int i = 0; i < rows.size(); i++) {
      SparseVector vector = rows.get(i) instanceof SparseVector sparse ? sparse : rows.get(i).toSparse();
      System.arraycopy(vector.indices(), 0, transpose.nz_rows, transpose.nz_length, vector.numActives());
      System.arraycopy(vector.values(), 0, transpose.nz_values, transpose.nz_length, vector.numActives());
      transpose.nz_length += vector.numActives();
      transpose.col_idx[i + 1] = transpose.nz_length;
    }
    return Observations.of(CommonOps_DSCC.transpose(transpose, null, null));
  }
}
