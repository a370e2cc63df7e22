package org.ojanewton.internal.factor;

import static org.ojanewton.internal.factor.Trapezoid.HEIGHT;
import static org.ojanewton.internal.factor.Trapezoid.TILES;
import static org.ojanewton.internal.kernel.Strips.WIDTH;

import java.util.Arrays;
import org.ojanewton.internal.kernel.Workers;

/**
 * Bounds, after the fact, how far a computed UᵀSU is from the matrix that was factorised. The derivation is in
 * {@code proofs-notes/certificate-inertia.md}.
 */
final class BackwardError {
  /** Roundings of an entry besides those of its sum: two to assemble it, three to finish it. */
  private static final int OTHER_ROUNDINGS = 5;
  /** The sums are split in this many parts whatever the threads, so that those change no bit. */
  private static final int PARTS = 2;

  private final Panels panels;
  private final Supernodes layout;
  private final Workers workers;
  /** The squared norm of each column of U. */
  private final double[] squares;
  /** The nonzero entries in each column of U. */
  private final double[] nonzeros;

  /** Something done with the magnitudes in a strip of a panel, whose columns belong to the given pivots. */
  private interface Visitor {
    void visit(double[] magnitudes, int rows, int[] pivots);
  }

  /** Something done with a panel by the thread that has a part of the sums. */
  private interface Pass {
    void run(int part, Reader reader);
  }

  BackwardError(Panels panels, Workers workers) {
    this.panels = panels;
    this.layout = panels.layout;
    this.workers = workers;
    double[][] partSquares = new double[PARTS][layout.size + 1];
    double[][] partNonzeros = new double[PARTS][layout.size + 1];
    forPanels((part, reader) -> reader.forStrips((magnitudes, rows, pivots) -> {
      for (int j = 0; j < WIDTH; j++) {
        double sum = 0;
        int count = 0;
        for (int at = j; at < rows * WIDTH; at += WIDTH) {
          sum += magnitudes[at] * magnitudes[at];
          count += (int) (-Double.doubleToRawLongBits(magnitudes[at]) >>> 63);
        }
        partSquares[part][pivots[j]] += sum;
        partNonzeros[part][pivots[j]] += count;
      }
    }));
    this.squares = total(partSquares);
    this.nonzeros = total(partNonzeros);
  }

  /** Returns the largest ratio of a diagonal entry of UᵀU to the scale of its row. */
  double growth(double[] scales) {
    double growth = 1;
    for (int k = 0; k < layout.size; k++) {
      growth = Math.max(growth, squares[k] / scales[layout.order[k]]);
    }
    return growth;
  }

  /** Tells whether U is finite and small enough for {@link #diagonalBound}. */
  boolean inRange() {
    return Arrays.stream(squares).allMatch(square -> square <= Rounding.HUGE * Rounding.HUGE);
  }

  /** Returns d such that −diag(d) ⪯ H − UᵀSU ⪯ diag(d), in the order of the matrix. */
  double[] diagonalBound() {
    double[] weights = new double[layout.size + 1];
    Arrays.setAll(weights, k -> k == layout.size ? 0 : 1 / Math.max(Math.sqrt(squares[k]), 1 / Rounding.HUGE));
    double[][] parts = new double[PARTS][layout.size + 1];
    forPanels((part, reader) -> {
      double[] sums = new double[reader.height];
      reader.forStrips((magnitudes, rows, pivots) -> {
        for (int j = 0; j < WIDTH; j++) {
          double weight = weights[pivots[j]];
          for (int i = 0; i < rows; i++) {
            sums[i] += magnitudes[i * WIDTH + j] * weight;
          }
        }
      });
      reader.forStrips((magnitudes, rows, pivots) -> {
        for (int j = 0; j < WIDTH; j++) {
          double sum = 0;
          for (int i = 0; i < rows; i++) {
            sum += magnitudes[i * WIDTH + j] * sums[i];
          }
          parts[part][pivots[j]] += sum;
        }
      });
    });
    double[] image = total(parts);
    double[] bound = new double[layout.size];
    for (int k = 0; k < layout.size; k++) {
      double gamma = Rounding.gamma(2 * ((long) nonzeros[k] + OTHER_ROUNDINGS));
      bound[layout.order[k]] = Rounding.above(gamma * (image[k] / weights[k]));
    }
    return bound;
  }

  private double[] total(double[][] parts) {
    double[] total = new double[layout.size];
    for (double[] part : parts) {
      Arrays.setAll(total, k -> total[k] + part[k]);
    }
    return total;
  }

  private void forPanels(Pass pass) {
    Thread caller = Thread.currentThread();
    workers.run(PARTS, part -> {
      Reader reader = new Reader();
      for (int s = 0; s < layout.count; s++) {
        for (int panel = (s + part) % PARTS; panel * HEIGHT < layout.width(s); panel += PARTS) {
          Interrupts.check(caller);
          reader.moveTo(s, panel);
          pass.run(part, reader);
        }
      }
    });
  }

  /** Reads a panel as the magnitudes of U. Padding belongs to a pivot past the last. */
  private final class Reader {
    private final double[] magnitudes = new double[HEIGHT * WIDTH];
    private final int[] pivots = new int[WIDTH];
    private int supernode;
    private int panel;
    private int height;

    void moveTo(int s, int newPanel) {
      supernode = s;
      panel = newPanel;
      height = Math.min(HEIGHT, layout.width(s) - panel * HEIGHT);
    }

    void forStrips(Visitor visitor) {
      Trapezoid rows = panels.rows(supernode);
      for (int strip = panel * TILES; strip < rows.strips; strip++) {
        int above = (strip - panel * TILES) * WIDTH;
        int count = Math.min(height, above + WIDTH);
        System.arraycopy(rows.data, rows.start(panel, strip), magnitudes, 0, count * WIDTH);
        for (int i = above; i < count; i++) {
          Arrays.fill(magnitudes, i * WIDTH, i * WIDTH + i - above, 0);
          magnitudes[i * WIDTH + i - above] = panels.roots[layout.first[supernode] + panel * HEIGHT + i];
        }
        for (int at = 0; at < count * WIDTH; at++) {
          magnitudes[at] = Math.abs(magnitudes[at]);
        }
        for (int j = 0; j < WIDTH; j++) {
          int pivot = layout.pivot(supernode, strip * WIDTH + j);
          pivots[j] = pivot < 0 ? layout.size : pivot;
        }
        visitor.visit(magnitudes, count, pivots);
      }
    }
  }
}
