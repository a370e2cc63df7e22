package org.ojanewton.internal.factor;

import java.util.ArrayList;
import java.util.List;
import org.ojanewton.internal.kernel.Loans;

/** Arrays that one thread has finished with. They serve any front that fits, which a loan would not. */
final class Spares {
  private static final int CAPACITY = 24;

  private final List<double[]> arrays = new ArrayList<>();
  private final Loans loans;

  Spares(Loans loans) {
    this.loans = loans;
  }

  /** Returns an array of at least this length, with any content. */
  double[] take(int length) {
    int best = -1;
    for (int i = 0; i < arrays.size(); i++) {
      int size = arrays.get(i).length;
      if (size >= length && size / 16 <= length && (best < 0 || size < arrays.get(best).length)) {
        best = i;
      }
    }
    // The next front up the tree is usually a little larger.
    return best >= 0 ? arrays.remove(best) : loans.take(double[].class, length + Math.min(length / 4, 1 << 20));
  }

  void give(double[] array) {
    if (arrays.size() == CAPACITY) {
      arrays.remove(0);
    }
    arrays.add(array);
  }

  void takeOver(Spares other) {
    other.arrays.forEach(this::give);
    other.arrays.clear();
  }
}
