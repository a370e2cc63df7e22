package org.ojanewton.internal.subspace;

import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Sums;

/**
 * The projector I - U V' in two halves, so that each can share a pass over memory with other work.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public final class Complement<T> {
  private final Block<T> along;
  private final Block<T> against;
  private final Sums<T> sums;
  private final T coefficients;

  /** Takes U and V, to project blocks of the given width. */
  public Complement(Block<T> along, Block<T> against, int width) {
    this.along = along;
    this.against = against;
    this.sums = new Sums<>(along.precision(), along.slices(), along.width() * width);
    this.coefficients = along.precision().allocate(along.width() * width);
  }

  /** Adds these rows' share of V'Y. */
  public void measure(Block<T> y, int slice, int from, int to) {
    against.addGram(y, sums.of(slice), from, to);
  }

  /** Ends the first half, once every row has been measured. */
  public void collect() {
    along.precision().store(sums.collect(), -1, coefficients);
  }

  /** Subtracts U times what was collected from these rows. */
  public void remove(Block<T> y, int from, int to) {
    y.addProduct(along, coefficients, from, to);
  }

  /** Projects a whole block. */
  public void apply(Block<T> y) {
    y.compute((slice, from, to) -> measure(y, slice, from, to));
    collect();
    y.compute((slice, from, to) -> remove(y, from, to));
  }
}
