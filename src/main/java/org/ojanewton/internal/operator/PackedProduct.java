package org.ojanewton.internal.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Engine;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Quartets;
import org.ojanewton.internal.kernel.Recurrence;
import org.ojanewton.internal.kernel.Slices;
import org.ojanewton.internal.kernel.Workers;

/**
 * A sparse product in single precision that runs long recurrences on a copy in {@link Quartets}, one panel after the
 * other. Each copy of the entries is borrowed when it is first needed.
 */
public final class PackedProduct implements BlockProduct<float[]> {
  /** A smaller matrix, or a shorter recurrence, does not repay the copies. */
  private static final int LEAST_ORDER = 10_000;
  private static final int LEAST_STEPS = 6;
  /** Longer rows would take more time to read for each panel than the panels save. */
  private static final long LONGEST_ROW = 32;

  private final SparseMatrix matrix;
  private final double factor;
  private final Supplier<Packing> packings;
  private final Workers workers;
  private final Loans loans;
  private final Quartets kernels = Objects.requireNonNull(Engine.best().quartets());
  private @Nullable BlockProduct<float[]> plain;
  private Quartets.@Nullable Entries entries;

  /** Takes a matrix that {@link #suits}, what to multiply it by, and the source of a packing that fits it. */
  public PackedProduct(SparseMatrix matrix, double factor, Supplier<Packing> packings, Workers workers, Loans loans) {
    this.matrix = matrix;
    this.factor = factor;
    this.packings = packings;
    this.workers = workers;
    this.loans = loans;
  }

  /** Whether the processor has the kernels, and the matrix gains from them. */
  public static boolean suits(SparseMatrix a) {
    return a.size() >= LEAST_ORDER && a.stored() <= LONGEST_ROW * a.size() && a.stored() < Integer.MAX_VALUE / 4
        && Engine.best().quartets() != null;
  }

  private BlockProduct<float[]> plain() {
    if (plain == null) {
      plain = matrix.singles(factor, workers, loans);
    }
    return plain;
  }

  @Override
  public void apply(Block<float[]> x, Block<float[]> y, Slices.Task then) {
    plain().apply(x, y, then);
  }

  @Override
  public int recur(List<Recurrence<float[]>> steps) {
    if (steps.size() < LEAST_STEPS) {
      return plain().recur(steps);
    }
    Packing packing = packings.get();
    if (entries == null) {
      entries = packing.of(matrix, factor, workers, loans);
    }
    int taken = 0;
    for (int column = 0; column < steps.get(0).x().width(); column += Quartets.WIDTH) {
      taken = Math.max(taken, recur(packing, entries, steps, column));
    }
    return taken;
  }

  private int recur(Packing packing, Quartets.Entries packed, List<Recurrence<float[]>> steps, int column) {
    Recurrence<float[]> first = steps.get(0);
    Loans own = new Loans();
    Block<float[]> x = panel(packing, first.x(), column, own);
    Block<float[]> y = panel(packing, first.y(), column, own);
    Block<float[]> r = first.r().equals(first.x()) ? null : panel(packing, first.r(), column, own);
    int taken = 0;
    for (; taken < steps.size() && !Thread.currentThread().isInterrupted(); taken++) {
      Recurrence<float[]> given = steps.get(taken);
      Recurrence<float[]> step = new Recurrence<>(y, given.a(), x, r == null ? x : r, given.b(), given.c(), y);
      matrix.scattering.prepare(x, y);
      packing.forQuartets(workers, (part, from, to) -> kernels.recur(packed, step, column, from, to));
      x = step.y();
      y = step.x();
    }
    Block<float[]> result = steps.get(steps.size() - 1).y();
    float[] last = x.data();
    packing.forRows(workers, (part, from, to) -> kernels.unpack(result, column, packing.order, last, from, to));
    own.repay();
    return taken;
  }

  private Block<float[]> panel(Packing packing, Block<float[]> block, int column, Loans own) {
    float[] data = own.take(float[].class, Quartets.place(block.rows() + Quartets.ROWS));
    Arrays.fill(data, Quartets.place(block.rows()), data.length, 0);
    packing.forRows(workers, (part, from, to) -> kernels.pack(block, column, packing.order, data, from, to));
    return new Block<>(block.precision(), block.slices(), Quartets.WIDTH, data);
  }
}
