package org.ojanewton.spark;

import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.PassOperator;

/**
 * A sparse symmetric matrix on a cluster, for {@link Eigensolver}. {@link Laplacians} makes one of a graph.
 *
 * <pre>{@code
 * try (DistributedMatrix a = DistributedMatrix.of(entries, "row", "column", "value")) {
 *   Dataset<Row> vectors = a.vectors(Eigensolver.of(a).largest(8).requireConverged());
 * }
 * }</pre>
 *
 * <p>Creating one checks the entries and shuffles them into stripes of rows, which the executors cache until it is
 * closed. In a product, a task receives the rows of the block that it needs and returns its own. Bad input is an
 * {@link IllegalArgumentException} that names the entry.
 *
 * <p>Where rows are short, the entries weigh less than the vectors of a few passes. The driver then fetches them at the
 * second product and multiplies by itself, unless they exceed the session's {@code spark.ojanewton.driverCopy.maxSize}:
 * by default an eighth of its heap.
 */
public final class DistributedMatrix implements PassOperator, AutoCloseable {
  private static final int MOST_ORDER = Integer.MAX_VALUE - Entries.STRIDE;

  final DriverCopy copy;

  private final Stripes stripes;
  private final Nodes nodes;
  private final Form form;

  /** The matrix as D + sign·SWS, where the driver holds the diagonal matrices D and S, and the stripes are W. */
  static final class Form implements Outline {
    private final double[] diagonal;
    private final double sign;
    private final double[] scales;
    private final double[] radii;
    private final double largest;

    /** Takes also the size of each row of SWS, and of its largest entry. */
    Form(double[] diagonal, double sign, double[] scales, double[] radii, double largest) {
      this.diagonal = diagonal;
      this.sign = sign;
      this.scales = scales;
      this.radii = radii;
      this.largest = Arrays.stream(diagonal).map(Math::abs).reduce(largest, Math::max);
    }

    /** Returns D + sign·W. */
    static Form unscaled(double[] diagonal, double sign, Stripes stripes) {
      return new Form(diagonal, sign, Arrays.stream(diagonal).map(entry -> 1).toArray(),
          stripes.byRow(summary -> summary.magnitudes),
          stripes.summaries.stream().mapToDouble(summary -> summary.largest).max().orElse(0));
    }

    /** Sets rows of Y, from {@code top} on, to those of this matrix times X, given those of WSX. */
    void complete(Parcel rows, int top, double[] x, double[] y, Workers workers) {
      int w = rows.width;
      workers.run(Parcel.pieces(rows.rows), k -> {
        byte[] piece = rows.piece(k);
        for (int e = 0, i = top + k * Parcel.PIECE, j = 0, end = rows.rowsIn(k) * w; e < end; e++, j++) {
          if (j == w) {
            i++;
            j = 0;
          }
          y[i * w + j] = diagonal[i] * x[i * w + j] + sign * scales[i] * Parcel.get(piece, e);
        }
      });
    }

    @Override
    public double diagonal(int i) {
      return diagonal[i];
    }

    @Override
    public double sumOfRow(int i) {
      return Math.abs(diagonal[i]) + radii[i];
    }

    @Override
    public double largest() {
      return largest;
    }
  }

  DistributedMatrix(Stripes stripes, Nodes nodes, Form form) {
    this.stripes = stripes;
    this.nodes = nodes;
    this.form = form;
    this.copy = new DriverCopy(stripes, nodes.session());
  }

  /**
   * Returns the matrix of some entries, whose order is one more than their highest index.
   *
   * @param entries both triangles, with indices that count from 0; repeated entries are summed
   * @throws IllegalArgumentException if an entry is null, not finite or out of range, or differs from its mirror image
   *     by more than rounding
   */
  public static DistributedMatrix of(Dataset<?> entries, String row, String column, String value) {
    return of(triplets(entries, row, column, value), Stripes.INFERRED, entries.sparkSession());
  }

  /** Returns the matrix of some entries as {@link #of(Dataset, String, String, String)} does, with a stated order. */
  public static DistributedMatrix of(Dataset<?> entries, String row, String column, String value, int order) {
    return of(triplets(entries, row, column, value), checked(order), entries.sparkSession());
  }

  /** Returns a square matrix of Spark's, on the terms of {@link #of(Dataset, String, String, String)}. */
  public static DistributedMatrix of(CoordinateMatrix a) {
    // A shape that Spark took from the entries is oblong only if they are asymmetric, and then one of them is named.
    DistributedMatrix matrix = of(a.entries().toJavaRDD().map(entry -> RowFactory.create(entry.i(), entry.j(),
        entry.value())), checked(Math.max(a.numRows(), a.numCols())), SparkSession.builder().getOrCreate());
    if (a.numRows() != a.numCols()) {
      throw matrix.stripes.refusal("the matrix is not square: it is " + a.numRows() + " x " + a.numCols());
    }
    return matrix;
  }

  private static DistributedMatrix of(JavaRDD<Row> triplets, int order, SparkSession session) {
    int end = order == Stripes.INFERRED ? MOST_ORDER : order;
    Stripes stripes = Stripes.of(triplets, (row, into) -> read(row, end, into), order, false);
    Nodes nodes = Nodes.numbered(session, stripes.order);
    stripes.requireSound(nodes, clash -> "the matrix is not symmetric: " + entry(clash.row, clash.column) + " is "
        + clash.value + " but " + entry(clash.column, clash.row) + " is " + clash.other
        + " (counting from 0); both triangles must be given");
    return new DistributedMatrix(stripes, nodes,
        Form.unscaled(stripes.byRow(summary -> summary.diagonal), 1, stripes));
  }

  private static JavaRDD<Row> triplets(Dataset<?> entries, String row, String column, String value) {
    return entries.select(Fields.whole(entries, row), Fields.whole(entries, column), Fields.number(entries, value))
        .javaRDD();
  }

  private static int checked(long order) {
    if (order < 1 || order > MOST_ORDER) {
      throw new IllegalArgumentException("the order must be from 1 to " + MOST_ORDER + ", not " + order);
    }
    return (int) order;
  }

  private static String read(Row row, int end, Entries into) {
    long i = row.getLong(0);
    long j = row.getLong(1);
    double value = row.getDouble(2);
    if (Math.min(i, j) < 0 || Math.max(i, j) >= end) {
      return entry(i, j) + " is out of range: indices must be from 0 to " + (end - 1);
    }
    if (!Double.isFinite(value)) {
      return entry(i, j) + " is " + value + "; entries must be finite";
    }
    into.add((int) i, (int) j, value);
    return "";
  }

  private static String entry(long row, long column) {
    return "entry (" + row + ", " + column + ")";
  }

  @Override
  public int size() {
    return stripes.order;
  }

  @Override
  public Cost cost() {
    return copy.cost();
  }

  @Override
  public Outline outline() {
    return form;
  }

  /** Makes one pass over the entries, or over the driver's copy of them. */
  @Override
  public void multiply(DMatrixRMaj block, DMatrixRMaj result) {
    multiply(block, result, Workers.all());
  }

  @Override
  public void multiply(DMatrixRMaj block, DMatrixRMaj result, Workers workers) {
    Cluster.requireShapes("a matrix", size(), block, result);
    int top = 0;
    for (Parcel rows : copy.times(stripes.parts(form.scales, block, workers), workers)) {
      form.complete(rows, top, block.data, result.data, workers);
      top += rows.rows;
    }
  }

  /**
   * Returns eigenvectors keyed by node, which outlast this matrix. The column {@code node} holds the index of a row, or
   * a node of the graph; {@code vector} holds its entry of each eigenvector, as a vector of Spark ML.
   */
  public Dataset<Row> vectors(Eigenspace result) {
    return nodes.keyed(result.basis());
  }

  /**
   * Returns keyed {@link #vectors} as a block for {@link Eigensolver#start} or {@link Eigensolver#refine}. They may be
   * those of an earlier graph: a new node gets zeros, and one that has gone is dropped.
   */
  public DMatrixRMaj block(Dataset<?> vectors) {
    return nodes.block(vectors);
  }

  /** Frees what the executors and the driver hold of the entries. */
  @Override
  public void close() {
    copy.drop();
    stripes.close();
  }
}
