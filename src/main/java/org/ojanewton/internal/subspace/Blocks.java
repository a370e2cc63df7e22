package org.ojanewton.internal.subspace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.problem.Eigenproblem;

/** A supply of blocks of one width for one attempt at a problem. Blocks that are released are handed out again. */
public final class Blocks {
  public final Eigenproblem problem;
  public final int width;
  public final Slices slices;

  private final Deque<Block<double[]>> spare = new ArrayDeque<>();
  private boolean singlesSuffice;
  private @Nullable Workspace<float[]> singles;
  private @Nullable Workspace<double[]> doubles;

  /** Serves blocks with room for this many columns. If {@code single}, corrections may use single precision. */
  public Blocks(Eigenproblem problem, int columns, boolean single) {
    this.problem = problem;
    this.width = problem.engine.doubles().padded(columns);
    if ((long) problem.order * width > Integer.MAX_VALUE - Long.BYTES) {
      throw new IllegalArgumentException("p = " + problem.query.count() + " is too large for a matrix of order "
          + problem.order + ": a block of " + width + " vectors does not fit in a Java array");
    }
    this.slices = new Slices(problem.order, width, problem.workers);
    this.singlesSuffice = single;
  }

  /** Returns the pencil in single precision, unless the solve cannot use that. */
  public @Nullable Workspace<float[]> singles() {
    if (singles == null && singlesSuffice) {
      singles = Workspace.singles(this);
    }
    return singles;
  }

  /** Whether single precision is in use. */
  public boolean hasSingles() {
    return singles != null;
  }

  /** Gives up single precision for good, unless it suffices. */
  public void keepSinglesIf(boolean suffices) {
    if (!suffices) {
      singlesSuffice = false;
      singles = null;
    }
  }

  /** Returns the pencil in double precision. */
  public Workspace<double[]> doubles() {
    if (doubles == null) {
      doubles = Workspace.doubles(this);
    }
    return doubles;
  }

  /** Lets go of the blocks that are not in use. */
  public void trim() {
    if (doubles != null) {
      spare.addAll(doubles.blocks);
    }
    shed();
    singles = null;
    doubles = null;
  }

  /** Lets go of the spare blocks and those of single precision, which come back unless the collector needs them. */
  public void shed() {
    spare.forEach(block -> problem.loans.repay(block.data()));
    spare.clear();
    if (singles != null) {
      singles.blocks.forEach(block -> problem.loans.repay(block.data()));
      singles.blocks.clear();
    }
  }

  /** Returns a block with unspecified entries. */
  public Block<double[]> take() {
    return spare.isEmpty() ? Block.lent(problem.engine.doubles(), slices, width, problem.loans) : spare.pop();
  }

  /** Returns a block of zeros. */
  public Block<double[]> zeros() {
    Block<double[]> block = take();
    block.stream((slice, from, to) -> block.clear(from, to));
    return block;
  }

  /** Returns a copy of a block. */
  public Block<double[]> copy(Block<double[]> x) {
    Block<double[]> copy = take();
    copy.stream((slice, from, to) -> copy.copy(x, from, to));
    return copy;
  }

  /** Returns a block with the given columns, and zeros after them. */
  public Block<double[]> of(DMatrixRMaj columns) {
    Block<double[]> block = columns.numCols < width ? zeros() : take();
    block.stream((slice, from, to) -> block.read(columns.data, columns.numCols, from, to));
    return block;
  }

  /** Returns a block with the given vectors, and zeros after them. */
  public Block<double[]> of(Columns<double[]> columns, List<double[]> vectors) {
    Block<double[]> block = take();
    block.stream((slice, from, to) -> columns.pack(vectors, block, from, to));
    return block;
  }

  /** Takes back a block. */
  public void release(Block<double[]> block) {
    spare.push(block.narrowed(width));
  }

  /** Returns M X in a new block, or X itself when there is no mass matrix. */
  public Block<double[]> weighted(Block<double[]> x) {
    if (problem.mass == null) {
      return x;
    }
    Block<double[]> result = take();
    problem.mass.apply(x, result, Slices.Task.NONE);
    return result;
  }

  /** Releases a result of {@link #weighted}. */
  public void releaseWeighted(Block<double[]> block) {
    if (problem.mass != null) {
      release(block);
    }
  }

  /** Returns a block whose columns from the first one on are random, with about this variance in each row. */
  public Block<double[]> withVariances(IntToDoubleFunction variances, int first) {
    Block<double[]> block = zeros();
    for (int i = 0; i < problem.order; i++) {
      double size = Math.sqrt(variances.applyAsDouble(i));
      for (int j = first; j < width; j++) {
        block.data()[i * width + j] = size * problem.random();
      }
    }
    return block;
  }

  /** Fills the chosen columns with seeded random numbers. */
  public void randomise(Block<double[]> block, int[] columns) {
    double[] data = block.data();
    for (int i = 0; i < problem.order && columns.length > 0; i++) {
      for (int j : columns) {
        data[i * width + j] = problem.random(i);
      }
    }
  }
}
