package org.ojanewton.cli;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Symmetrizer;
import org.ojanewton.internal.io.TableOptions;
import org.ojanewton.internal.io.Unknowns;

/**
 * The matrices of one problem, read from their files, made symmetric and brought to the same unknowns.
 *
 * @param partner the mass matrix or the geometric stiffness, if there is one
 * @param census the counts of the graph, if the matrix is that of one
 */
record Operands(Contents matrix, @Nullable Contents partner, Graph.@Nullable Census census) {

  static Operands read(String file, @Nullable String partner, MatrixOptions options, Invocation call)
      throws IOException {
    Graph graph = options.graph;
    Contents first = symmetric(file, graph == null ? Use.SQUARE : Use.GRAPH, options, call);
    Graph.Census census = null;
    if (graph != null) {
      first.real(Invocation.name(file));
      census = Graph.Census.of(first.values());
      call.note(Invocation.name(file) + ": " + census.describe(graph));
      first = first.map((weights, sign) -> call.blaming(file, () -> graph.matrix(weights)));
    }
    if (partner == null) {
      return new Operands(first, null, census);
    }
    Contents second = symmetric(partner, Use.SQUARE, options, call);
    Contents matrix = call.noted(file, first, Unknowns.widened(first, second));
    Contents other = call.noted(partner, second, Unknowns.widened(second, first));
    if (other.values().getNumRows() != matrix.values().getNumRows()) {
      throw new BadFileException(Invocation.name(partner), "has order " + other.values().getNumRows() + ", but "
          + Invocation.name(file) + " has order " + matrix.values().getNumRows());
    }
    other.real(Invocation.name(partner));
    return new Operands(matrix, other, census);
  }

  private static Contents symmetric(String file, Use use, MatrixOptions options, Invocation call) throws IOException {
    Contents read = call.read(file, use, options.layout, TableOptions.MATRIX);
    return call.noted(file, read,
        Symmetrizer.apply(Invocation.name(file), read, options.symmetrize, MatrixOptions.SYMMETRIZE));
  }

  /** Returns a name for each row, or none. */
  List<String> labels() {
    return matrix.table().rowLabels();
  }

  /** Returns a block with its rows in the order of the matrix, if their labels are the matrix's in another order. */
  DMatrixRMaj inOrder(DMatrixRMaj block, List<String> names) {
    Map<String, Integer> row = new HashMap<>();
    names.forEach(name -> row.put(name, row.size()));
    if (row.size() != block.numRows || !row.keySet().equals(new HashSet<>(labels()))) {
      return block;
    }
    return CommonOps_DDRM.extract(block, labels().stream().mapToInt(row::get).toArray(), block.numRows,
        IntStream.range(0, block.numCols).toArray(), block.numCols, null);
  }
}
