package org.ojanewton.internal.pca;


/** A dense table, held as one array a row or as a single row-major array. */
final class DenseObservations implements Observations {
  private static final long serialVersionUID = 1;
  /** Rows summed about a common origin. Cancellation can cost their variance at most this factor in accuracy. */
  private static final int PANEL_ROWS = 256;
  private static final int MOST_PARTS = 64;

  private final double[][] arrays;
  private final int rows;
  private final int columns;

  DenseObservations(double[][] arrays, int rows, int columns) {
    this.arrays = arrays;
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void requireFinite() {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        if (!Double.isFinite(get(i, j))) {
          throw Observations.notFinite(i, j, get(i, j));
        }
      }
    }
  }

  @Override
  public Moments moments(Crew crew) {
    Moments[] parts = new Moments[Math.min(MOST_PARTS, Crew.count(rows, PANEL_ROWS))];
    crew.split(rows, parts.length, (part, from, to) -> {
      parts[part] = panelMoments(from, Math.min(PANEL_ROWS, to - from), crew);
      for (int i = from + PANEL_ROWS; i < to; i += PANEL_ROWS) {
        parts[part].add(panelMoments(i, Math.min(PANEL_ROWS, to - i), crew));
      }
    });
    for (int part = 1; part < parts.length; part++) {
      parts[0].add(parts[part]);
    }
    return parts[0];
  }

  @Override
  public CentredDense centred(Centring centring, Crew crew) {
    return new CentredDense(this, centring, crew);
  }

  /**
   * Fills {@code line} from row i, beginning at a column. Loops work on such copies because the JIT vectorises only
   * those that use one index for all their arrays.
   */
  void read(int i, int column, double[] line) {
    System.arraycopy(array(i), start(i) + column, line, 0, line.length);
  }

  private Moments panelMoments(int first, int count, Crew crew) {
    Moments moments = new Moments(count, columns);
    double[] line = new double[columns];
    double[] sums = new double[columns];
    double[] squares = new double[columns];
    read(first, 0, moments.origin);
    for (int i = first; i < first + count; i++) {
      crew.check();
      read(i, 0, line);
      accumulate(line, moments.origin, sums, squares);
    }
    double[] column = new double[count];
    for (int j = 0; j < columns; j++) {
      if (Moments.safe(squares[j])) {
        moments.offset[j] = sums[j] / count;
        moments.spread[j] = Math.sqrt(squares[j] - sums[j] * moments.offset[j]);
      } else {
        crew.check();
        for (int i = 0; i < count; i++) {
          column[i] = get(first + i, j);
        }
        moments.measure(j, column, 0, count);
      }
    }
    return moments;
  }

  private static void accumulate(double[] line, double[] origin, double[] sums, double[] squares) {
    for (int j = 0; j < line.length; j++) {
      double difference = line[j] - origin[j];
      sums[j] += difference;
      squares[j] += difference * difference;
    }
  }

  private double get(int i, int j) {
    return array(i)[start(i) + j];
  }

  private double[] array(int i) {
    return arrays[arrays.length == 1 ? 0 : i];
  }

  private int start(int i) {
    return arrays.length == 1 ? i * columns : 0;
  }
}
