package org.ojanewton.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.ColumnProduct;

/**
 * The pencil in the precision of an inner solver, with blocks that are reused from one solve to the next.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
final class Workspace<T> {
  final Problem problem;
  final Precision<T> precision;
  final BlockProduct<T> matrix;
  final @Nullable BlockProduct<T> mass;

  private final Supplier<Block<T>> supply;
  private final List<Block<T>> blocks = new ArrayList<>();
  private int used;

  private Workspace(Problem problem, Precision<T> precision, BlockProduct<T> matrix, @Nullable BlockProduct<T> mass,
      Supplier<Block<T>> supply) {
    this.problem = problem;
    this.precision = precision;
    this.matrix = matrix;
    this.mass = mass;
    this.supply = supply;
  }

  static Workspace<double[]> doubles(Problem problem) {
    return new Workspace<>(problem, problem.engine.doubles(), problem.matrix, problem.mass, problem::take);
  }

  static Workspace<float[]> singles(Problem problem, BlockProduct<float[]> matrix) {
    Precision<float[]> floats = problem.engine.floats();
    return new Workspace<>(problem, floats, matrix, null,
        () -> Block.zeros(floats, problem.slices, problem.width));
  }

  /** Makes every block available again. */
  void reset() {
    used = 0;
  }

  /** Returns a block with unspecified entries. */
  Block<T> take(int width) {
    if (used == blocks.size()) {
      blocks.add(supply.get());
    }
    return blocks.get(used++).narrowed(width);
  }

  Block<T> zeros(int width) {
    Block<T> block = take(width);
    block.stream((slice, from, to) -> block.clear(from, to));
    return block;
  }

  /** Sets Y to A X, computed in this precision. */
  void multiply(Block<double[]> x, Block<double[]> y) {
    reset();
    Block<T> image = take(x.width());
    matrix.apply(view(x), image, Slices.Task.NONE);
    image.scatter(y, Small.range(0, x.width()), Small.filled(x.width(), 1));
  }

  /** Returns the product with separate vectors, at most a block of them. */
  ColumnProduct<T> product(Columns<T> columns) {
    return vectors -> {
      int[] places = Small.range(0, vectors.size());
      double[] ones = Small.filled(places.length, 1);
      reset();
      Block<T> x = zeros(precision.padded(places.length));
      Block<T> image = take(x.width());
      columns.write(vectors, x, places, ones);
      matrix.apply(x, image, Slices.Task.NONE);
      return columns.read(image, places, ones);
    };
  }

  /** Returns a block in this precision that is only to be read. */
  @SuppressWarnings("unchecked") // equal precisions have equal array types
  Block<T> view(Block<double[]> source) {
    if (source.precision().equals(precision)) {
      return (Block<T>) source;
    }
    Block<T> block = take(source.width());
    block.gather(source, Small.range(0, source.width()), Small.filled(source.width(), 1));
    return block;
  }
}
