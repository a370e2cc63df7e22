package org.ojanewton.internal.kernel;

/** One implementation of the kernels in both precisions: on the Vector API, or in plain Java. */
public record Engine(String name, Precision<double[]> doubles, Precision<float[]> floats) {
  /** The kernels that need no JVM flag. */
  public static final Engine PLAIN = new Engine("plain",
      new Precision.Doubles(new PlainGemmF64(), new PlainRowsF64()),
      new Precision.Floats(new PlainGemmF32(), new PlainRowsF32()));

  /** Below this many multiplications a call is too short to repay loading and compiling the Vector API. */
  private static final long SMALL_WORK = 1 << 11;

  /** Returns the Vector API kernels where the JVM offers them and the processor suits them, else the plain ones. */
  public static Engine best() {
    return Best.ENGINE;
  }

  static Engine forWork(long multiplications) {
    return multiplications < SMALL_WORK ? PLAIN : best();
  }

  private static final class Best {
    static final Engine ENGINE = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        && VectorEngine.suitsProcessor() ? VectorEngine.create() : PLAIN;
  }
}
