package org.ojanewton.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Arithmetic on lists of vectors of one length, and a supply of them. Unlike a {@link Block}, a list can have any
 * width and change it. Rows are cut into parts that do not depend on the number of threads, so neither do the sums.
 *
 * @param <T> the array type, {@code double[]} or {@code float[]}
 */
public final class Columns<T> {
  /** Rows in a part: enough for the JIT's vector loops to repay their scalar ends. */
  private static final int PART_ROWS = 1024;
  /** The most targets of a product whose parts stay in the second-level cache. */
  private static final int TARGETS = 32;

  private final Precision<T> precision;
  private final int rows;
  private final int parts;
  private final Workers workers;
  private final Loans loans = new Loans();
  private final Deque<T> spare = new ArrayDeque<>();
  /** The inner products over each part, which has room for {@link #mostSums}. */
  private List<T> sums = List.of();
  private int mostSums = -1;

  /** Serves vectors with this many rows. */
  public Columns(Precision<T> precision, int rows, Workers workers) {
    this.precision = precision;
    this.rows = rows;
    this.parts = 2 * ((rows - 1) / (2 * PART_ROWS) + 1);
    this.workers = workers;
  }

  /** Returns the format of the vectors. */
  public Precision<T> precision() {
    return precision;
  }

  /** Returns the loans of all vectors and blocks from this supply, which is of no more use once they are repaid. */
  public Loans loans() {
    return loans;
  }

  /** Returns vectors with unspecified entries. */
  public List<T> take(int count) {
    List<T> vectors = new ArrayList<>(count);
    for (int j = 0; j < count; j++) {
      vectors.add(spare.isEmpty() ? loans.take(precision.type(), precision.columns().lineLength(rows)) : spare.pop());
    }
    return vectors;
  }

  /** Takes back the vectors of a list, and empties it. */
  public void release(List<T> vectors) {
    vectors.forEach(spare::push);
    vectors.clear();
  }

  /** Runs a task on every part, in parallel if that pays at about this many multiplications a row. */
  public void forEach(long workPerRow, Slices.Task task) {
    workers.forWork(workPerRow * rows).run(parts,
        part -> task.run(part, (int) ((long) rows * part / parts), (int) ((long) rows * (part + 1) / parts)));
  }

  /** Returns the inner product of each left vector with each right one, row-major. */
  public double[] dots(List<T> left, List<T> right) {
    int count = left.size() * right.size();
    int first = precision.columns().tileLength();
    if (count > mostSums) {
      mostSums = count + count / 2;
      sums = Stream.generate(() -> precision.allocate(first + mostSums)).limit(parts).toList();
    }
    forEach(count, (part, from, to) -> precision.columns().dots(left, right, sums.get(part), from, to));
    double[] totals = new double[count];
    for (T part : sums) {
      for (int e = 0; e < count; e++) {
        totals[e] += precision.get(part, first + e);
      }
    }
    return totals;
  }

  /** Returns the 2-norm of a vector whose squares neither overflow nor underflow. */
  public double norm(T vector) {
    List<T> alone = List.of(vector);
    return Math.sqrt(dots(alone, alone)[0]);
  }

  /** Adds {@code sign} times the sources times the row-major C to the targets, which must be other vectors. */
  public void addProduct(List<T> targets, double sign, List<T> sources, double[] c) {
    T coefficients = precision.store(c, sign, precision.allocate(c.length));
    forEach(c.length, (part, from, to) -> precision.columns().addProduct(targets, sources, coefficients, from, to));
  }

  /** Returns the sources times a row-major C with this many columns, in new vectors. */
  public List<T> product(List<T> sources, double[] c, int count) {
    List<T> targets = zeros(count);
    for (int from = 0; from < count; from += TARGETS) {
      int w = Math.min(TARGETS, count - from);
      double[] part = new double[sources.size() * w];
      for (int l = 0; l < sources.size(); l++) {
        System.arraycopy(c, l * count + from, part, l * w, w);
      }
      addProduct(targets.subList(from, from + w), 1, sources, part);
    }
    return targets;
  }

  /** Multiplies vectors in place by a row-major upper triangular matrix. */
  public void timesUpper(List<T> vectors, double[] upper) {
    int w = vectors.size();
    List<T> diagonal = new ArrayList<>();
    List<T> above = new ArrayList<>();
    for (int j = 0; j < w; j++) {
      diagonal.add(precision.filled(1, upper[j * w + j]));
      above.add(precision.allocate(j));
      for (int i = 0; i < j; i++) {
        precision.set(above.get(j), i, upper[i * w + j]);
      }
    }
    forEach((long) w * w, (part, from, to) -> {
      for (int j = w - 1; j >= 0; j--) {
        precision.columns().scale(vectors.get(j), diagonal.get(j), from, to);
        precision.columns().addProduct(vectors.subList(j, j + 1), vectors.subList(0, j), above.get(j), from, to);
      }
    });
  }

  /** Returns vectors of zeros. */
  public List<T> zeros(int count) {
    List<T> vectors = take(count);
    forEach(count, (part, from, to) -> vectors.forEach(vector -> precision.clear(vector, from, to)));
    return vectors;
  }

  /** Returns copies of vectors. */
  @SuppressWarnings("SuspiciousSystemArraycopy") // T is an array type
  public List<T> copies(List<T> vectors) {
    List<T> copies = take(vectors.size());
    forEach(vectors.size(), (part, from, to) -> {
      for (int j = 0; j < copies.size(); j++) {
        System.arraycopy(vectors.get(j), from, copies.get(j), from, to - from);
      }
    });
    return copies;
  }

  /** Multiplies a vector by a number. */
  public void scale(T vector, double factor) {
    forEach(1, scaling(List.of(vector), factor));
  }

  /** Returns the task that multiplies rows of vectors by a number. */
  public Slices.Task scaling(List<T> vectors, double factor) {
    T stored = precision.filled(1, factor);
    return (part, from, to) -> vectors.forEach(vector -> precision.columns().scale(vector, stored, from, to));
  }

  /** Returns a block with as many rows as the vectors, and unspecified entries. */
  public Block<T> block(int width) {
    return Block.lent(precision, new Slices(rows, width, workers), width, loans);
  }

  /** Returns a block with as many rows as the vectors, on the given storage. */
  public Block<T> block(int width, T data) {
    return new Block<>(precision, new Slices(rows, width, workers), width, data);
  }

  /** Sets rows of a block to those of the vectors, followed by zeros. */
  public void pack(List<T> vectors, Block<T> block, int from, int to) {
    if (vectors.size() < block.width()) {
      block.clear(from, to);
    }
    for (int j = 0; j < vectors.size(); j++) {
      precision.columns().spread(vectors.get(j), block.data(), j, block.width(), from, to);
    }
  }

  /** Sets rows of the vectors to those of the first columns of a block. */
  public void unpack(Block<T> block, List<T> vectors, int from, int to) {
    for (int j = 0; j < vectors.size(); j++) {
      precision.columns().collect(block.data(), j, block.width(), vectors.get(j), from, to);
    }
  }

  /** Returns the chosen columns of a block, each times its factor, in new vectors. */
  public <S> List<T> read(Block<S> block, int[] chosen, double[] factors) {
    List<T> vectors = take(chosen.length);
    block.stream((slice, from, to) -> {
      for (int j = 0; j < chosen.length; j++) {
        T vector = vectors.get(j);
        for (int i = from, e = from * block.width() + chosen[j]; i < to; i++, e += block.width()) {
          precision.set(vector, i, block.precision().get(block.data(), e) * factors[j]);
        }
      }
    });
    return vectors;
  }

  /** Writes each vector, times its factor, to its chosen column of a block. */
  public <S> void write(List<T> vectors, Block<S> block, int[] chosen, double[] factors) {
    block.stream((slice, from, to) -> {
      for (int j = 0; j < chosen.length; j++) {
        T vector = vectors.get(j);
        for (int i = from, e = from * block.width() + chosen[j]; i < to; i++, e += block.width()) {
          block.precision().set(block.data(), e, precision.get(vector, i) * factors[j]);
        }
      }
    });
  }
}
