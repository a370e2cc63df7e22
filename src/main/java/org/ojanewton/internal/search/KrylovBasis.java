package org.ojanewton.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.internal.dense.InverseRoot;
import org.ojanewton.internal.dense.SmallArrays;
import org.ojanewton.internal.kernel.Columns;

/** A list of vectors that is orthonormal in the inner product of a {@link Transform}, and grows a few at a time. */
final class KrylovBasis {
  /** A direction that makes up less than this of every vector it came from is rounding error. */
  private static final double VANISHED = 1e-14;
  /** A Gram matrix with no eigenvalue below this is orthonormalised in one pass. */
  private static final double WELL_CONDITIONED = 1e-2;
  /** A projection that removes no more than this leaves the vectors orthonormal. */
  private static final double SLIGHT = 1e-8;
  private static final int MOST_PASSES = 12;
  /** A projection on fewer vectors than this takes no longer than finding that it is not needed. */
  private static final int FEW = 4;

  /** The vectors. The first {@link #fixed} are eigenvectors that were locked. */
  final List<double[]> vectors;
  final int fixed;

  private final Transform transform;
  private final Columns<double[]> columns;
  private final Sketch sketch;
  /** Whether the last vectors leant too far. Those before them do too, and pass it on to the next ones. */
  private boolean leant;

  KrylovBasis(Transform transform, List<double[]> locked) {
    this.transform = transform;
    this.columns = transform.columns;
    this.sketch = new Sketch(columns);
    this.vectors = new ArrayList<>(locked);
    this.fixed = locked.size();
  }

  /** Takes over fresh vectors and appends what is new in them, orthogonal to working precision. */
  void extend(List<double[]> given) {
    extend(given, fixed, 0);
  }

  /**
   * Takes over fresh vectors and appends what is new in them. Returns their coordinates in the longer basis, one column
   * each.
   *
   * @param coupled the index from which the basis is known to hold most of the fresh vectors; that part goes first
   * @param slack the part along the rest of the basis that they may keep; zero unless the inner product is plain
   */
  DMatrixRMaj extend(List<double[]> given, int coupled, double slack) {
    int old = vectors.size();
    int w = given.size();
    DMatrixRMaj coordinates = new DMatrixRMaj(old + w, w);
    // The given vectors are the basis times their coordinates, plus the fresh ones times this.
    DMatrixRMaj mix = CommonOps_DDRM.identity(w);
    List<double[]> fresh = given;
    if (fixed > 0 || coupled < old) {
      List<double[]> weighted = fixed == 0 ? transform.weighted(fresh) : deflated(fresh, mix, coordinates);
      project(coupled, old, fresh, weighted, mix, coordinates);
      transform.releaseWeighted(weighted);
    }
    double[] lengths = new double[w];
    boolean done = false;
    for (int pass = 0; pass < MOST_PASSES && !done && !fresh.isEmpty(); pass++) {
      List<double[]> weighted = transform.weighted(fresh);
      DMatrixRMaj gram = DMatrixRMaj.wrap(fresh.size(), fresh.size(), columns.dots(fresh, weighted));
      for (int j = 0; j < w && pass == 0; j++) {
        lengths[j] = length(coordinates, j, gram.get(j, j));
      }
      int[] alive = alive(fresh, gram, mix, lengths);
      if (alive.length < fresh.size()) {
        transform.releaseWeighted(weighted);
        fresh = Arrays.stream(alive).mapToObj(fresh::get).collect(Collectors.toCollection(ArrayList::new));
        mix = alive.length == 0 ? mix
            : CommonOps_DDRM.extract(mix, alive, alive.length, SmallArrays.range(0, w), w, null);
        continue;
      }
      InverseRoot root = new InverseRoot(gram);
      double[] inverse = root.matrix(false).data;
      columns.timesUpper(fresh, inverse);
      mix = SmallArrays.times(root.root(), mix);
      if (root.least() > WELL_CONDITIONED) {
        if (!transform.isEuclidean()) {
          columns.timesUpper(weighted, inverse);
        }
        done = (pass == 0 && mayStay(fresh, coupled, slack))
            || project(0, old, fresh, weighted, mix, coordinates) <= SLIGHT;
      }
      transform.releaseWeighted(weighted);
    }
    int added = done ? Math.min(fresh.size(), transform.problem.order - old) : 0;
    vectors.addAll(fresh.subList(0, added));
    System.arraycopy(mix.data, 0, coordinates.data, old * w, added * w);
    coordinates.reshape(old + added, w, true);
    return coordinates;
  }

  /**
   * Clears vectors of the locked ones, and returns them {@linkplain Transform#weighted weighted} as they were before
   * the last pass. On uneven rows, what a pass leaves of a huge part can still dwarf a remainder with all its digits.
   */
  private List<double[]> deflated(List<double[]> fresh, DMatrixRMaj mix, DMatrixRMaj coordinates) {
    for (int pass = 1; ; pass++) {
      double[] before = fresh.stream().mapToDouble(columns::norm).toArray();
      List<double[]> weighted = transform.weighted(fresh);
      project(0, fixed, fresh, weighted, mix, coordinates);
      if (pass == MOST_PASSES
          || IntStream.range(0, before.length).noneMatch(j -> columns.norm(fresh.get(j)) < SLIGHT * before[j])) {
        return weighted;
      }
      transform.releaseWeighted(weighted);
    }
  }

  private boolean mayStay(List<double[]> fresh, int coupled, double slack) {
    boolean tested = !leant && slack > 0 && coupled >= fixed + FEW;
    leant = tested && sketch.along(vectors, fresh) > slack;
    return tested && !leant;
  }

  /** Puts combinations of the first vectors that are not locked in their place. */
  void replace(int count, List<double[]> combinations) {
    columns.release(vectors.subList(fixed, fixed + count));
    vectors.addAll(fixed, combinations);
    sketch.clear();
    leant = false;
  }

  /** Subtracts from vectors their parts along the basis. */
  void project(List<double[]> fresh) {
    List<double[]> weighted = transform.weighted(fresh);
    project(0, vectors.size(), fresh, weighted, CommonOps_DDRM.identity(fresh.size()),
        new DMatrixRMaj(vectors.size(), fresh.size()));
    transform.releaseWeighted(weighted);
  }

  /** Moves the parts along a range of the basis into the coordinates, and returns the largest. */
  private double project(int from, int to, List<double[]> fresh, List<double[]> weighted, DMatrixRMaj mix,
      DMatrixRMaj coordinates) {
    if (from >= to) {
      return 0;
    }
    List<double[]> along = vectors.subList(from, to);
    DMatrixRMaj parts = DMatrixRMaj.wrap(to - from, fresh.size(), columns.dots(along, weighted));
    columns.addProduct(fresh, -1, along, parts.data);
    DMatrixRMaj moved = SmallArrays.times(parts, mix);
    for (int e = 0; e < moved.data.length; e++) {
      coordinates.data[from * mix.numCols + e] += moved.data[e];
    }
    return CommonOps_DDRM.elementMaxAbs(parts);
  }

  /** Returns the length of given vector j, but for its parts along the locked vectors. */
  private double length(DMatrixRMaj coordinates, int j, double remainder) {
    double square = Math.max(0, remainder);
    for (int i = fixed; i < coordinates.numRows; i++) {
      square += coordinates.get(i, j) * coordinates.get(i, j);
    }
    return Math.sqrt(square);
  }

  /** Returns those of the fresh vectors that are more than rounding error. */
  private int[] alive(List<double[]> fresh, DMatrixRMaj gram, DMatrixRMaj mix, double[] lengths) {
    int[] alive = new int[fresh.size()];
    int count = 0;
    for (int j = 0; j < alive.length; j++) {
      double square = gram.get(j, j);
      boolean counts = false;
      for (int k = 0; k < lengths.length; k++) {
        counts |= Math.sqrt(square) * Math.abs(mix.get(j, k)) > VANISHED * lengths[k];
      }
      if (counts && square >= Double.MIN_NORMAL && square <= Double.MAX_VALUE
          && !transform.isMassless(fresh.get(j), square)) {
        alive[count++] = j;
      }
    }
    return Arrays.copyOf(alive, count);
  }
}
