package org.ojanewton.internal.subspace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.problem.Eigenproblem;

/**
 * The pencil in the precision of an inner solver, with blocks that are reused from one solve to the next.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public final class Workspace<T> {
  public final Eigenproblem problem;
  public final Precision<T> precision;
  public final BlockProduct<T> matrix;
  public final @Nullable BlockProduct<T> mass;

  final List<Block<T>> blocks = new ArrayList<>();

  private final Supplier<Block<T>> supply;
  private int used;

  private Workspace(Eigenproblem problem, Precision<T> precision, BlockProduct<T> matrix,
      @Nullable BlockProduct<T> mass,
      Supplier<Block<T>> supply) {
    this.problem = problem;
    this.precision = precision;
    this.matrix = matrix;
    this.mass = mass;
    this.supply = supply;
  }

  static Workspace<double[]> doubles(Blocks supply) {
    Eigenproblem problem = supply.problem;
    return new Workspace<>(problem, problem.engine.doubles(), problem.matrix::apply,
        problem.mass == null ? null : problem.mass::apply, supply::take);
  }

  static Workspace<float[]> singles(Blocks supply) {
    Precision<float[]> floats = supply.problem.engine.floats();
    return new Workspace<>(supply.problem, floats, supply.problem.matrix.singles(), null,
        () -> Block.lent(floats, supply.slices, supply.width, supply.problem.loans));
  }

  /** Makes every block available again. */
  public void reset() {
    used = 0;
  }

  /** Returns a block with unspecified entries. */
  public Block<T> take(int width) {
    if (used == blocks.size()) {
      blocks.add(supply.get());
    }
    return blocks.get(used++).narrowed(width);
  }

  public Block<T> zeros(int width) {
    Block<T> block = take(width);
    block.stream((slice, from, to) -> block.clear(from, to));
    return block;
  }

  /** Sets Y to A X, computed in this precision. */
  void multiply(Block<double[]> x, Block<double[]> y) {
    reset();
    Block<T> image = take(x.width());
    matrix.apply(view(x), image, Slices.Task.NONE);
    image.scatter(y, SmallArrays.range(0, x.width()), SmallArrays.filled(x.width(), 1));
  }

  /** Returns a block in this precision that is only to be read. */
  @SuppressWarnings("unchecked") // equal precisions have equal array types
  public Block<T> view(Block<double[]> source) {
    if (source.precision().equals(precision)) {
      return (Block<T>) source;
    }
    Block<T> block = take(source.width());
    block.gather(source, SmallArrays.range(0, source.width()), SmallArrays.filled(source.width(), 1));
    return block;
  }
}
