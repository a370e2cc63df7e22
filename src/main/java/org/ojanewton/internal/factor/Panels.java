package org.ojanewton.internal.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojanewton.internal.kernel.Loans;

/**
 * The numbers of a factor UᵀSU: a {@link Trapezoid} of rows of U for each supernode. Its diagonal holds the
 * reciprocals of U's and its other entries are negated, so that every kernel only multiplies and adds.
 */
final class Panels {
  /** Supernodes share arrays of up to 16 MB, which the collector neither copies nor pads much. */
  private static final int SLAB = (1 << 21) - 16;

  final Supernodes layout;
  /** The diagonal of U, with the signs of S. */
  final double[] roots;
  /** The entries of all trapezoids. */
  final long stored;
  final Loans loans = new Loans();
  private final Slab[] slabs;
  private final int[] offsets;
  private final Trapezoid[] trapezoids;
  private int negatives = -1;

  /** An array that is allocated by the first thread to need it, so that a refused matrix costs little. */
  private final class Slab {
    private int length = Trapezoid.ALIGNED;
    private volatile double[] data = new double[0];

    double[] data() {
      return data.length > 0 ? data : allocate();
    }

    private synchronized double[] allocate() {
      if (data.length == 0) {
        data = loans.take(double[].class, length);
      }
      return data;
    }
  }

  Panels(Supernodes layout) {
    this.layout = layout;
    this.roots = new double[layout.size];
    this.slabs = new Slab[layout.count];
    this.offsets = new int[layout.count];
    this.trapezoids = new Trapezoid[layout.count];
    this.stored = IntStream.range(0, layout.count).mapToLong(layout::stored).sum();
    Slab slab = new Slab();
    for (int s = 0; s < layout.count; s++) {
      long length = layout.stored(s);
      if (slab.length + length > SLAB) {
        slab = new Slab();
      }
      slabs[s] = slab;
      offsets[s] = slab.length;
      slab.length = Supernodes.arrayLength(slab.length + length);
    }
  }

  /** Makes room for the rows of a supernode, and returns them with unspecified entries. */
  Trapezoid open(int s) {
    trapezoids[s] = new Trapezoid(slabs[s].data(), offsets[s], layout.width(s), layout.strips(s));
    return trapezoids[s];
  }

  /** Returns the rows of a supernode that was opened. */
  Trapezoid rows(int s) {
    return trapezoids[s];
  }

  /** Returns the negative signs, once all supernodes are eliminated. A race only repeats the count. */
  int negatives() {
    if (negatives < 0) {
      negatives = (int) Arrays.stream(roots).filter(root -> root < 0).count();
    }
    return negatives;
  }
}
