package org.ojanewton.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Columns;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Precision;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.ColumnProduct;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.testing.Lattices;

/** Measures the machine's peak rate and memory bandwidth on two threads, and each kernel as a share of its limit. */
public final class Roofline {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final Workers WORKERS = Workers.of(Workload.THREADS);
  private static final int WIDTH = 16;
  private static final int ROUNDS = 1 << 18;
  private static final int CHAINS = 10;
  private static final int TASKS = 64;

  private final double peak;
  private final double bandwidth;

  private Roofline() {
    double[] sink = new double[TASKS];
    peak = 2.0 * TASKS * ROUNDS * CHAINS * SPECIES.length()
        / seconds(() -> WORKERS.run(TASKS, task -> sink[task] = multiplyAndAdd(sink[task] + 1)));
    double[] memory = new double[1 << 26];
    Arrays.fill(memory, 1);
    int part = memory.length / TASKS;
    bandwidth = 8.0 * memory.length
        / seconds(() -> WORKERS.run(TASKS, task -> sink[task] = read(memory, task * part, part / 4)));
  }

  /** Prints the table. */
  public static void main(String[] args) {
    Roofline machine = new Roofline();
    System.out.printf(Locale.ROOT, "Peak %.0f GFLOP/s in double precision, reading %.0f GB/s%n%n",
        machine.peak / 1e9, machine.bandwidth / 1e9);
    System.out.println("| Kernel | ms | GFLOP/s | GB/s | Limit | Share |\n|---|--:|--:|--:|---|--:|");
    DenseMatrix dense = DenseMatrix.of("A", RandomMatrices_DDRM.symmetric(4000, -1, 1, new Random(1)));
    SparseMatrix sparse = SparseMatrix.of("A", Lattices.grid(100, 100, 100));
    Columns<double[]> columns = new Columns<>(Engine.best().doubles(), 4000, WORKERS);
    ColumnProduct<double[]> pairs = dense.inPairs(1, columns, WORKERS);
    List<double[]> two = columns.zeros(2);
    machine.row("triangle times two vectors, double", 8, 4.0 * 4000 * 4000, 4000.0 * 4000 * 4,
        () -> columns.release(pairs.apply(two)));
    int free = dense.freeWidth();
    if (free > 2) {
      ColumnProduct<double[]> mirrored = ColumnProduct.through(columns, free, dense.doubles(1));
      List<double[]> strip = columns.zeros(free);
      machine.row("triangle times " + free + " vectors, double", 8, 2.0 * free * 4000 * 4000, 4000.0 * 4000 * 4,
          () -> columns.release(mirrored.apply(strip)));
    }
    machine.print("double", 8, Engine.best().doubles(), dense.doubles(1), sparse, sparse.doubles(1));
    machine.print("single", 4, Engine.best().floats(), dense.singles(1, WORKERS, new Loans()), sparse,
        sparse.singles(1, WORKERS, new Loans()));
  }

  private <T> void print(String name, int bytes, Precision<T> precision, BlockProduct<T> dense, SparseMatrix matrix,
      BlockProduct<T> sparse) {
    Block<T> small = Block.zeros(precision, new Slices(4000, WIDTH, WORKERS), WIDTH);
    Block<T> image = Block.zeros(precision, small.slices(), WIDTH);
    double share = bytes == Float.BYTES && precision.mirror() != null ? 0.5 : 1;
    row("dense product, " + name, bytes, 2.0 * 4000 * 4000 * WIDTH, share * 4000 * 4000 * bytes,
        () -> dense.apply(small, image, Slices.Task.NONE));
    Block<T> x = Block.zeros(precision, new Slices(matrix.size(), WIDTH, WORKERS), WIDTH);
    Block<T> y = Block.zeros(precision, x.slices(), WIDTH);
    double entries = (double) matrix.size() * WIDTH;
    T square = precision.allocate(WIDTH * WIDTH);
    row("sparse product, " + name, bytes, 2.0 * matrix.stored() * WIDTH,
        matrix.stored() * (bytes + 4.0) + 2 * entries * bytes, () -> sparse.apply(x, y, Slices.Task.NONE));
    row("X'Y, " + name, bytes, 2 * entries * WIDTH, 2 * entries * bytes, () -> x.gram(y));
    row("Y = XC, " + name, bytes, 2 * entries * WIDTH, 2 * entries * bytes, () -> y.setProduct(x, square));
    row("column update, " + name, bytes, 3 * entries, 3 * entries * bytes,
        () -> y.stream((slice, from, to) -> y.combine(square, x, square, from, to)));
  }

  private void row(String name, int bytes, double flops, double traffic, Runnable kernel) {
    double seconds = seconds(kernel);
    double computing = flops / (peak * 8 / bytes);
    double moving = traffic / bandwidth;
    System.out.printf(Locale.ROOT, "| %s | %.1f | %.0f | %.0f | %s | %.0f%% |%n", name, 1e3 * seconds,
        flops / seconds / 1e9, traffic / seconds / 1e9, computing > moving ? "arithmetic" : "memory",
        100 * Math.max(computing, moving) / seconds);
  }

  private static double seconds(Runnable job) {
    return Timed.best(() -> {
      job.run();
      return job;
    }).seconds();
  }

  /** Independent chains of fused multiply-adds, in registers. */
  private static double multiplyAndAdd(double seed) {
    DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector s0 = DoubleVector.broadcast(SPECIES, seed);
    DoubleVector s1 = DoubleVector.broadcast(SPECIES, seed + 1);
    DoubleVector s2 = DoubleVector.broadcast(SPECIES, seed + 2);
    DoubleVector s3 = DoubleVector.broadcast(SPECIES, seed + 3);
    DoubleVector s4 = DoubleVector.broadcast(SPECIES, seed + 4);
    DoubleVector s5 = DoubleVector.broadcast(SPECIES, seed + 5);
    DoubleVector s6 = DoubleVector.broadcast(SPECIES, seed + 6);
    DoubleVector s7 = DoubleVector.broadcast(SPECIES, seed + 7);
    DoubleVector s8 = DoubleVector.broadcast(SPECIES, seed + 8);
    DoubleVector s9 = DoubleVector.broadcast(SPECIES, seed + 9);
    for (int round = 0; round < ROUNDS; round++) {
      s0 = half.fma(half, s0);
      s1 = half.fma(half, s1);
      s2 = half.fma(half, s2);
      s3 = half.fma(half, s3);
      s4 = half.fma(half, s4);
      s5 = half.fma(half, s5);
      s6 = half.fma(half, s6);
      s7 = half.fma(half, s7);
      s8 = half.fma(half, s8);
      s9 = half.fma(half, s9);
    }
    return s0.add(s1).add(s2).add(s3).add(s4).add(s5).add(s6).add(s7).add(s8).add(s9).reduceLanes(VectorOperators.ADD);
  }

  /** Sums four runs of memory at once. */
  private static double read(double[] memory, int from, int run) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = from; i < from + run; i += SPECIES.length()) {
      sum = sum.add(DoubleVector.fromArray(SPECIES, memory, i).add(DoubleVector.fromArray(SPECIES, memory, i + run))
          .add(DoubleVector.fromArray(SPECIES, memory, i + 2 * run))
          .add(DoubleVector.fromArray(SPECIES, memory, i + 3 * run)));
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }
}
