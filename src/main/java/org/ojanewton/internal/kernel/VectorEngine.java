package org.ojanewton.internal.kernel;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The way in to the Vector API kernels. No class that names that API is loaded unless its module is present. */
final class VectorEngine {
  /** At most 512 bits, which are a row of the narrowest block in double precision. */
  static final VectorShape SHAPE =
      VectorShape.preferredShape().vectorBitSize() > 512 ? VectorShape.S_512_BIT : VectorShape.preferredShape();

  private VectorEngine() {}

  /** The kernels need a fused multiply-add in hardware, which comes with AVX2 and with every 64-bit Arm. */
  static boolean suitsProcessor() {
    return SHAPE.vectorBitSize() >= 256 || "aarch64".equals(System.getProperty("os.arch"));
  }

  /**
   * Returns the widest species that fits a row of the narrowest block. Sixteen floats would pad such a block to twice
   * its size, and gain little on a wider one, where each of their loads straddles two cache lines.
   */
  static <E> VectorSpecies<E> forBlocks(Class<E> type) {
    int bits = Precision.GRANULE * VectorSpecies.elementSize(type);
    return VectorSpecies.of(type, bits < SHAPE.vectorBitSize() ? VectorShape.forBitSize(bits) : SHAPE);
  }

  /**
   * Returns the exact class of a species' vectors, to which a kernel casts each one that it stores. The JIT otherwise
   * goes by a profile that the whole JVM shares, and boxes the sums once another library, such as Spark's BLAS, has
   * used another species. The cast must stand in the kernel: a large one might not inline a helper.
   */
  static <V> Class<? extends V> typeOf(VectorSpecies<?> species, Class<V> kind) {
    return species.vectorType().asSubclass(kind);
  }

  static Engine create() {
    // The triangle takes two vectors itself, and with 16 registers whole rows serve eight or more as fast.
    int bits = SHAPE.vectorBitSize();
    return new Engine("vector",
        new Precision.Doubles(new VectorGemmF64(), new VectorRowsF64(), new VectorColumnsF64(),
            bits >= 256 ? new VectorMirrorF64() : null),
        new Precision.Floats(new VectorGemmF32(), new VectorRowsF32(), new VectorColumnsF32(),
            bits == 512 ? new VectorMirrorF32() : null),
        new VectorTriangle(), new VectorRankTwo(), new VectorPairs(), bits >= 256 ? new VectorQuartets() : null);
  }
}
