package org.ojanewton.internal.subspace;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.dense.Eigenpairs;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Block;
import org.ojanewton.internal.kernel.Sums;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Selection;

/**
 * The plain update X + K of Newton's method, followed by a change to the Ritz basis of its span. Inside the spectrum
 * this is safer than a larger search space, whose Ritz values can fall anywhere and mix with the wanted ones.
 */
public final class Retraction implements Subspace {
  /** A Gram matrix with no eigenvalue below this leaves errors of a few u. */
  private static final double WELL_CONDITIONED = 0.1;
  private static final int MOST_PASSES = 8;
  /** Values within this factor of each other lose no more to the QL algorithm than the test allows. */
  private static final double GRADED = 1e3;

  private final Blocks supply;
  private final Eigenproblem problem;
  private final RitzBlock ritz;
  private final Selection selection;
  private final int count;
  private boolean fromProduct;

  /** Goes on from the first {@code count} columns of an iterate, and keeps them in the order of a selection. */
  public Retraction(RitzBlock ritz, int count, Selection selection) {
    this.supply = ritz.supply;
    this.problem = supply.problem;
    this.ritz = ritz;
    this.selection = selection;
    this.count = count;
  }

  @Override
  public void add(Block<double[]> directions) {
    moveTo(ritz.addedTo(directions));
  }

  @Override
  public boolean addLast(Block<double[]> change) {
    boolean taken = problem.isEven() && count == ritz.count && new LastStep(ritz, change).take();
    fromProduct &= !taken;
    return taken;
  }

  @Override
  public void renew() {
    if (!fromProduct) {
      moveTo(supply.copy(ritz.x));
    }
  }

  /** Takes over a block, and moves the iterate to the span of its first columns. */
  public void moveTo(Block<double[]> block) {
    Block<double[]> v = block;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Block<double[]> weighted = supply.weighted(v);
      DMatrixRMaj gram = SmallArrays.leading(v.gram(weighted), supply.width, count);
      InverseRoot root = new InverseRoot(gram);
      if (root.least() > WELL_CONDITIONED) {
        project(v, weighted, gram);
        return;
      }
      Block<double[]> next = supply.take();
      next.setProduct(v, SmallArrays.padded(root.matrix(false), supply.width, supply.width).data);
      supply.releaseWeighted(weighted);
      supply.release(v);
      v = next;
    }
    throw new Breakdown(problem);
  }

  private void project(Block<double[]> v, Block<double[]> weighted, DMatrixRMaj gram) {
    Block<double[]> image = supply.take();
    Sums<double[]> sums = new Sums<>(v.precision(), v.slices(), supply.width * supply.width);
    problem.matrix.apply(v, image, ritz.straddles(), (slice, from, to) -> v.addGram(image, sums.of(slice), from, to));
    DMatrixRMaj projected = SmallArrays.leading(sums.collect(), supply.width, count);
    double asymmetry = SmallArrays.symmetrise(projected);
    if (problem.matrix.stored == null) {
      double[] squares = v.dots(v);
      double[] imageSquares = image.dots(image);
      IntStream.range(0, count).forEach(j -> problem.matrix.sawNorm(Math.sqrt(imageSquares[j] / squares[j])));
      FastPathChecks.symmetry(problem, asymmetry / (problem.matrix.norm() * SmallArrays.largest(squares, count)));
    }
    // A trace of a stiff vector would swamp the value of a soft one, so the soft ones go first and are not corrected.
    double[] stiffness = new double[count];
    Arrays.setAll(stiffness, j -> Math.abs(projected.get(j, j) / gram.get(j, j)));
    DMatrixRMaj root = new InverseRoot(gram, SmallArrays.ascending(stiffness)).matrix(false);
    DMatrixRMaj reduced = SmallArrays.congruent(projected, root);
    Eigenpairs pairs = problem.isEven() ? Eigenpairs.of(reduced) : Eigenpairs.ofGraded(reduced, GRADED);
    ritz.extract(alone(v), alone(image), alone(weighted),
        SmallArrays.times(root, pairs.columns(selection.order(pairs.values), 0, count)));
    fromProduct = true;
    supply.releaseWeighted(weighted);
    supply.release(image);
    supply.release(v);
  }

  private Basis alone(Block<double[]> block) {
    Basis basis = new Basis(supply);
    basis.add(block);
    return basis;
  }
}
