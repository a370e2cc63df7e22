package org.ojanewton.bench;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.BlockProduct;
import org.ojanewton.internal.operator.DenseMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** JMH: the dense block product beside EJML's, and a whole solve beside EJML's full decomposition. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBench {
  private static final int N = 4000;
  private static final int WIDTH = 16;

  /** A 4000 x 4000 matrix and a block of 16 columns. */
  @State(Scope.Benchmark)
  public static class Product {
    final DMatrixRMaj a = RandomMatrices_DDRM.symmetric(N, -1, 1, new Random(1));
    final DMatrixRMaj x = RandomMatrices_DDRM.rectangle(N, WIDTH, new Random(2));
    final DMatrixRMaj y = new DMatrixRMaj(N, WIDTH);
    final BlockProduct<double[]> product = DenseMatrix.of("A", a).doubles(1);

    DMatrixRMaj multiply(int threads) {
      Slices slices = new Slices(N, WIDTH, Workers.of(threads));
      product.apply(new Block<>(Engine.best().doubles(), slices, WIDTH, x.data),
          new Block<>(Engine.best().doubles(), slices, WIDTH, y.data), Slices.Task.NONE);
      return y;
    }
  }

  /** A 2000 x 2000 matrix with eigenvalues 1 / sqrt(k). */
  @State(Scope.Benchmark)
  public static class Spectrum {
    final DMatrixRMaj a = Synthetic.dense(2000, k -> 1 / Math.sqrt(k));
  }

  @Benchmark
  public DMatrixRMaj ejmlMult(Product state) {
    return CommonOps_DDRM.mult(state.a, state.x, state.y);
  }

  @Benchmark
  public DMatrixRMaj vectorOneThread(Product state) {
    return state.multiply(1);
  }

  @Benchmark
  public DMatrixRMaj vectorTwoThreads(Product state) {
    return state.multiply(2);
  }

  @Benchmark
  @Fork(value = 3, jvmArgs = "-Dwithout.the.vector.flag")
  public DMatrixRMaj plainOneThread(Product state) {
    return state.multiply(1);
  }

  @Benchmark
  @Fork(value = 3, jvmArgs = "-Dwithout.the.vector.flag")
  public DMatrixRMaj plainTwoThreads(Product state) {
    return state.multiply(2);
  }

  @Benchmark
  public Eigenspace largestTen(Spectrum state) {
    return Eigensolver.of(state.a).largest(10);
  }

  @Benchmark
  @Fork(value = 1, jvmArgs = "-Dwithout.the.vector.flag")
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 1, time = 1)
  public DMatrixRMaj ejmlDecomposition(Spectrum state) {
    return JvmPeers.ejml(Workload.largest(10, state.a));
  }

  /** Runs JMH and prints the ratios. */
  public static void main(String[] args) throws RunnerException {
    Map<String, Double> times = new HashMap<>();
    for (RunResult result : new Runner(new OptionsBuilder().include(KernelBench.class.getName()).build()).run()) {
      times.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    String[][] ratios = {{"ejmlMult", "vectorOneThread"}, {"ejmlMult", "plainOneThread"},
        {"vectorOneThread", "vectorTwoThreads"}, {"plainOneThread", "plainTwoThreads"},
        {"ejmlDecomposition", "largestTen"}};
    for (String[] pair : ratios) {
      System.out.printf(Locale.ROOT, "%s / %s = %.2f%n", pair[0], pair[1], times.get(pair[0]) / times.get(pair[1]));
    }
  }
}
