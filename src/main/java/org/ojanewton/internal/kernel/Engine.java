package org.ojanewton.internal.kernel;

import org.jspecify.annotations.Nullable;

/** One implementation of the kernels in both precisions: on the Vector API, or in plain Java. */
public record Engine(String name, Precision<double[]> doubles, Precision<float[]> floats, Triangle triangle,
    RankTwo rankTwo, Pairs pairs, @Nullable Quartets quartets) {
  /** The kernels that need no JVM flag. */
  public static final Engine PLAIN = new Engine("plain",
      new Precision.Doubles(new PlainGemmF64(), new PlainRowsF64(), new PlainColumnsF64(), null),
      new Precision.Floats(new PlainGemmF32(), new PlainRowsF32(), new PlainColumnsF32(), null), new Triangle(),
      new RankTwo(), new Pairs(), null);

  /** Below this many multiplications a call is too short to repay loading and compiling the Vector API. */
  private static final long SMALL_WORK = 1 << 11;
  /** The same for a whole computation, by the order of its matrix. */
  private static final int SMALL_ORDER = 256;

  /** Returns the Vector API kernels where the JVM offers and compiles them and the processor suits them. */
  public static Engine best() {
    return Best.ENGINE;
  }

  /** Returns the engine for a whole computation on a matrix of order n. */
  public static Engine forOrder(int n) {
    return isSmall(n) ? PLAIN : best();
  }

  /** Whether a computation on a matrix of order n is over before further kernels would be compiled. */
  public static boolean isSmall(int n) {
    return n <= SMALL_ORDER;
  }

  static Engine forWork(long multiplications) {
    return multiplications < SMALL_WORK ? PLAIN : best();
  }

  private static final class Best {
    // The command sets the property for a small file: compiling the Vector API would take longer than its solve.
    static final Engine ENGINE = !Boolean.getBoolean("org.ojanewton.plainKernels")
        && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        && Jit.compilesVectors() && VectorEngine.suitsProcessor() ? VectorEngine.create() : PLAIN;
  }
}
