package org.ojanewton.internal.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Precision;

/**
 * Multiplication of a few separate vectors by a fixed matrix.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
@FunctionalInterface
public interface ColumnProduct<T> {

  /** Returns the matrix times each vector, in new vectors. */
  List<T> apply(List<T> x);

  /** Returns the product that goes through blocks, which are padded for the kernels on rows. */
  static <T> ColumnProduct<T> through(Columns<T> columns, BlockProduct<T> product) {
    return through(columns, Precision.GRANULE, product);
  }

  /** The same with blocks whose width is a multiple of the given one. */
  static <T> ColumnProduct<T> through(Columns<T> columns, int granule, BlockProduct<T> product) {
    return through(columns, granule, 2, product);
  }

  private static <T> ColumnProduct<T> through(Columns<T> columns, int granule, int count, BlockProduct<T> product) {
    List<Block<T>> blocks = new ArrayList<>();
    return vectors -> {
      int width = Precision.padded(vectors.size(), granule);
      if (blocks.isEmpty() || blocks.get(0).width() < width) {
        blocks.clear();
        IntStream.range(0, count).forEach(k -> blocks.add(columns.block(width)));
      }
      Block<T> x = blocks.get(0).narrowed(width);
      Block<T> y = blocks.get(count - 1).narrowed(width);
      List<T> images = columns.take(vectors.size());
      x.stream((slice, from, to) -> columns.pack(vectors, x, from, to));
      product.apply(x, y, (slice, from, to) -> columns.unpack(y, images, from, to));
      return images;
    };
  }

  /** Returns the product that overwrites a block of the vectors. */
  static <T> ColumnProduct<T> inPlace(Columns<T> columns, Consumer<Block<T>> product) {
    return through(columns, 1, 1, (x, y, then) -> {
      product.accept(x);
      x.stream(then);
    });
  }
}
