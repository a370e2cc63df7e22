package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojanewton.testing.Graphs;

/** Solves of one size pass their arrays on to each other, and no bit of any result shows it. */
class ReuseTest {

  /** Their trackers keep a factor, a block of guards, and a copy of the entries. */
  private enum Kind { POINT_CLOUD, NETWORK, NORMALISED }

  @ParameterizedTest
  @EnumSource
  void trackersThatRunAtOnceGetWhatEachGetsAlone(Kind kind) {
    DMatrixSparseCSC graph = kind == Kind.POINT_CLOUD ? Graphs.neighbours(3000, 1) : Graphs.social(8000, 4, 1);
    LongFunction<DMatrixSparseCSC> matrix = seed -> kind == Kind.NORMALISED
        ? Graphs.normalisedLaplacian(Graphs.reweighted(graph, 0.01, seed))
        : Graphs.laplacian(Graphs.reweighted(graph, 0.01, seed));
    LongFunction<List<Eigenspace>> track = seed -> {
      Tracker tracker = Eigensolver.of(matrix.apply(seed)).trackSmallest(4);
      return List.of(tracker.current(), tracker.update(matrix.apply(seed + 1)), tracker.update(matrix.apply(seed + 2)));
    };
    List<double[]> alone = LongStream.range(0, 3).mapToObj(track).flatMap(List::stream)
        .map(result -> result.requireConverged().basis().data).toList();
    List<Eigenspace> together = LongStream.range(0, 3).parallel().mapToObj(track).flatMap(List::stream).toList();
    IntStream.range(0, alone.size()).forEach(k -> assertArrayEquals(alone.get(k), together.get(k).basis().data));
  }
}
