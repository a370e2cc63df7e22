package org.ojanewton.internal.search;

import java.util.Comparator;
import java.util.List;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.subspace.Basin;
import org.ojanewton.internal.subspace.RitzBlock;

/** An approximate eigenpair of the pencil, of which the residual is not known. */
@SuppressWarnings("ArrayRecordComponent") // pairs are equal only if they share their vector
record Found(double[] vector, double value) {

  /** Returns the first pairs of a transform's operator as those of the pencil. */
  static List<Found> of(Transform transform, List<Pair> pairs, int count) {
    return pairs.stream().limit(count).map(pair -> new Found(pair.vector(), transform.value(pair.image()))).toList();
  }

  static List<double[]> vectors(List<Found> pairs) {
    return pairs.stream().map(Found::vector).toList();
  }

  static Comparator<Found> order(Selection selection) {
    return (a, b) -> selection.compare(a.value, b.value);
  }

  /** Returns the basin of some pairs, which are best first. */
  static Basin basin(Transform transform, List<Found> pairs, boolean complete) {
    RitzBlock ritz = LanczosSearch.iterate(transform, vectors(pairs), List.of());
    ritz.assign(pairs.stream().mapToDouble(Found::value).toArray(), new double[pairs.size()]);
    return Basin.of(ritz, Basin.Residuals.ESTIMATED, Double.NaN, complete);
  }
}
