package org.ojanewton.internal.report;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.plot.Chart;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;

/** Draws vectors as curves over the index of their entries. */
final class Profiles {
  /** The curves of one chart. */
  static final int CURVES = 4;

  private static final int STRETCHES = 300;

  private Profiles() {}

  /** Draws the columns of a matrix from {@code first} on. */
  static Chart chart(String title, String index, String entry, DMatrixRMaj vectors, int first,
      IntFunction<String> name) {
    Chart chart = new Chart(title, new Axis(index, Scale.WHOLE), new Axis(entry, Scale.LINEAR));
    for (int j = first; j < Math.min(first + CURVES, vectors.numCols); j++) {
      int column = j;
      int[] rows = outline(vectors, column);
      chart.line(name.apply(j), IntStream.of(rows).mapToDouble(i -> i + 1).toArray(),
          IntStream.of(rows).mapToDouble(i -> vectors.get(i, column)).toArray());
    }
    return chart;
  }

  /** Returns the rows of the least and the greatest entry in each stretch, so that no peak is lost. */
  private static int[] outline(DMatrixRMaj vectors, int column) {
    int stretches = Math.min(STRETCHES, vectors.numRows);
    return IntStream.range(0, stretches).flatMap(k -> {
      int low = (int) ((long) k * vectors.numRows / stretches);
      int high = low;
      for (int i = low; i < (k + 1L) * vectors.numRows / stretches; i++) {
        low = vectors.get(i, column) < vectors.get(low, column) ? i : low;
        high = vectors.get(i, column) > vectors.get(high, column) ? i : high;
      }
      return IntStream.of(low, high).sorted().distinct();
    }).toArray();
  }
}
