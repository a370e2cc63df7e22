package org.ojanewton.internal.subspace;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Loans;
import org.ojanewton.internal.kernel.Sums;

/** A few blocks side by side, read as one tall matrix V. */
public final class Basis {
  private final Blocks supply;
  private final List<Block<double[]>> blocks = new ArrayList<>();

  public Basis(Blocks supply) {
    this.supply = supply;
  }

  public int blocks() {
    return blocks.size();
  }

  public Block<double[]> get(int index) {
    return blocks.get(index);
  }

  /** Appends a block, which this basis then owns. */
  public void add(Block<double[]> block) {
    blocks.add(block);
  }

  /** Releases all but the first blocks. */
  public void truncate(int count) {
    while (blocks.size() > count) {
      supply.release(blocks.remove(blocks.size() - 1));
    }
  }

  /** Returns the transpose of V times Y. */
  public DMatrixRMaj gram(Block<double[]> y) {
    int w = supply.width;
    List<Sums<double[]>> sums = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      sums.add(new Sums<>(y.precision(), y.slices(), w * w));
    }
    y.compute((slice, from, to) -> {
      for (int b = 0; b < blocks.size(); b++) {
        blocks.get(b).addGram(y, sums.get(b).of(slice), from, to);
      }
    });
    DMatrixRMaj gram = new DMatrixRMaj(blocks.size() * w, w);
    for (int b = 0; b < blocks.size(); b++) {
      System.arraycopy(sums.get(b).collect(), 0, gram.data, b * w * w, w * w);
    }
    return gram;
  }

  /** Adds rows {@code from} to {@code to - 1} of V C to Y, for a C as wide as a block. */
  void addProduct(DMatrixRMaj c, Block<double[]> y, int from, int to) {
    addProduct(c, y, from, to, y.data(), from * y.width());
  }

  private void addProduct(DMatrixRMaj c, Block<double[]> like, int from, int to, double[] target, int offset) {
    int w = supply.width;
    for (int b = 0; b < blocks.size(); b++) {
      like.precision().gemm().multiplyAdd(to - from, w, w,
          blocks.get(b).data(), from * w, w, 1, c.data, b * w * w, w, target, offset, w);
    }
  }

  /** Replaces V by V C in place, for a C that is a whole number of blocks wide. */
  void rotate(DMatrixRMaj c) {
    int w = supply.width;
    DMatrixRMaj[] parts = new DMatrixRMaj[c.numCols / w];
    for (int b = 0; b < parts.length; b++) {
      parts[b] = CommonOps_DDRM.extract(c, 0, c.numRows, b * w, (b + 1) * w);
    }
    Block<double[]> first = blocks.get(0);
    int chunk = supply.slices.chunkRows() * w;
    double[][] scratch = new double[supply.slices.count()][];
    Loans loans = new Loans();
    first.compute((slice, from, to) -> {
      if (scratch[slice] == null) {
        scratch[slice] = loans.take(double[].class, parts.length * chunk);
      }
      first.precision().clear(scratch[slice], 0, parts.length * chunk);
      for (int b = 0; b < parts.length; b++) {
        addProduct(parts[b], first, from, to, scratch[slice], b * chunk);
      }
      for (int b = 0; b < parts.length; b++) {
        System.arraycopy(scratch[slice], b * chunk, blocks.get(b).data(), from * w, (to - from) * w);
      }
    });
    loans.repay();
    truncate(parts.length);
  }
}
