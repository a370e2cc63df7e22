package org.ojanewton.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Quartets} on the Vector API, where a register holds a row of a panel. */
final class VectorQuartets implements Quartets {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_256;
  private static final Class<? extends FloatVector> TYPE = VectorEngine.typeOf(SPECIES, FloatVector.class);

  @Override
  public void recur(Entries matrix, Recurrence<float[]> step, int column, int from, int to) {
    int[] starts = matrix.starts();
    int[] places = matrix.places();
    float[] values = matrix.values();
    float[] x = step.x().data();
    float[] y = step.y().data();
    float[] r = step.r().data();
    FloatVector a = fromArray(SPECIES, step.a(), column);
    FloatVector b = fromArray(SPECIES, step.b(), column);
    FloatVector c = fromArray(SPECIES, step.c(), column);
    for (int q = from, e = starts[from]; q < to; q++) {
      int p = Quartets.place(q * ROWS);
      FloatVector s0 = fromArray(SPECIES, r, p);
      FloatVector s1 = fromArray(SPECIES, r, p + WIDTH);
      FloatVector s2 = fromArray(SPECIES, r, p + 2 * WIDTH);
      FloatVector s3 = fromArray(SPECIES, r, p + 3 * WIDTH);
      for (int end = starts[q + 1]; e < end; e += ROWS) {
        s0 = fromArray(SPECIES, x, places[e]).fma(broadcast(SPECIES, values[e]), s0);
        s1 = fromArray(SPECIES, x, places[e + 1]).fma(broadcast(SPECIES, values[e + 1]), s1);
        s2 = fromArray(SPECIES, x, places[e + 2]).fma(broadcast(SPECIES, values[e + 2]), s2);
        s3 = fromArray(SPECIES, x, places[e + 3]).fma(broadcast(SPECIES, values[e + 3]), s3);
      }
      TYPE.cast(s0.fma(b, fromArray(SPECIES, x, p).fma(c, fromArray(SPECIES, y, p).mul(a)))).intoArray(y, p);
      p += WIDTH;
      TYPE.cast(s1.fma(b, fromArray(SPECIES, x, p).fma(c, fromArray(SPECIES, y, p).mul(a)))).intoArray(y, p);
      p += WIDTH;
      TYPE.cast(s2.fma(b, fromArray(SPECIES, x, p).fma(c, fromArray(SPECIES, y, p).mul(a)))).intoArray(y, p);
      p += WIDTH;
      TYPE.cast(s3.fma(b, fromArray(SPECIES, x, p).fma(c, fromArray(SPECIES, y, p).mul(a)))).intoArray(y, p);
    }
  }

  @Override
  public void pack(Block<float[]> block, int column, int[] order, float[] panel, int from, int to) {
    float[] data = block.data();
    for (int k = from, w = block.width(); k < to; k++) {
      TYPE.cast(fromArray(SPECIES, data, order[k] * w + column)).intoArray(panel, Quartets.place(k));
    }
  }

  @Override
  public void unpack(Block<float[]> block, int column, int[] order, float[] panel, int from, int to) {
    float[] data = block.data();
    for (int k = from, w = block.width(); k < to; k++) {
      TYPE.cast(fromArray(SPECIES, panel, Quartets.place(k))).intoArray(data, order[k] * w + column);
    }
  }
}
