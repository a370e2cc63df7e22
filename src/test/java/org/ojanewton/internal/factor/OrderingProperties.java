package org.ojanewton.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;

/** Orders, their cost and its forecast. */
class OrderingProperties {
  private static final Workers TWO = Workers.of(2);

  enum Shape { PLANE, SOLID, BEAM, TREE, RANDOM, HUBS, PARTS }

  private static Graph graph(DMatrixSparseCSC a) {
    return Graph.of(Term.symmetricPart(a), 1);
  }

  @Property(seed = "1", tries = 15)
  void theCountOfEntriesIsThatOfEliminatingTheGraph(@ForAll long seed) {
    Graph graph = graph(Patterns.mesh(new Random(seed)));
    int[] order = Dissection.order(graph, TWO);
    assertArrayEquals(IntStream.range(0, graph.size).toArray(), Arrays.stream(order).sorted().toArray());
    int[] rank = EliminationTree.inverse(order);
    BitSet[] rows = new BitSet[graph.size];
    Arrays.setAll(rows, k -> new BitSet());
    long entries = 0;
    for (int k = 0; k < graph.size; k++) {
      for (int at = graph.start[order[k]]; at < graph.start[order[k] + 1]; at++) {
        rows[k].set(rank[graph.adjacent[at]]);
      }
      rows[k].clear(0, k + 1);
      entries += 1 + rows[k].cardinality();
      if (!rows[k].isEmpty()) {
        rows[rows[k].nextSetBit(0)].or(rows[k]);
      }
    }
    assertEquals(entries, new EliminationTree(graph, order).entries);
  }

  @Example
  void dissectionHalvesTheWorkOfMinimumDegreeOnACube() {
    Graph graph = graph(Patterns.laplacian(8000, Patterns.box(20, 20, 20, 1)));
    int[] byDegree = MinimumDegree.order(graph, graph.size, Thread.currentThread());
    assertTrue(new EliminationTree(graph, Dissection.order(graph, TWO)).flops
        < new EliminationTree(graph, byDegree).flops / 2);
  }

  @Example
  void contractingFindsASeparatorNoLargerThanAPlane() {
    Graph graph = graph(Patterns.laplacian(3000, Patterns.box(30, 10, 10, 1)));
    Separator separator = Multilevel.separate(graph, Thread.currentThread());
    assertTrue(separator.weights[Separator.CUT] <= 100 && separator.cost() < Double.POSITIVE_INFINITY);
    for (int v = 0; v < graph.size; v++) {
      for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
        assertTrue(separator.side[v] + separator.side[graph.adjacent[at]] != 1, "an edge joins the sides");
      }
    }
  }

  @Property(seed = "2")
  void theRowsOfANodeAreOneVertex(@ForAll boolean aligned) {
    DMatrixSparseCSC a = Patterns.laplacian(aligned ? 180 : 181, Patterns.box(5, 4, 3, 3));
    assertEquals(aligned ? 60 : 61, Compression.of(Term.symmetricPart(a), new BitSet()).graph().size);
  }

  @Property(seed = "3")
  void theForecastIsRightWithinASmallFactor(@ForAll Shape shape) {
    Random random = new Random(1);
    int n = 3600;
    List<int[]> edges = new ArrayList<>(switch (shape) {
      case PLANE, HUBS -> Patterns.box(60, 60, 1, 1);
      case SOLID -> Patterns.box(12, 10, 10, 3);
      case BEAM -> Patterns.box(200, 3, 3, 2);
      case PARTS -> Patterns.box(12, 12, 12, 1);
      case TREE -> IntStream.range(1, n).mapToObj(v -> new int[] {v, random.nextInt(v)}).toList();
      case RANDOM -> IntStream.range(0, 4 * n).mapToObj(k -> new int[] {k % n, random.nextInt(n)}).toList();
    });
    for (int v = 0; shape == Shape.HUBS && v < n; v++) {
      edges.add(new int[] {v, v % 5});
    }
    for (int v = 1728; shape == Shape.PARTS && v < n; v += 2) {
      edges.add(new int[] {v, v + 1});
    }
    DMatrixSparseCSC a = Patterns.laplacian(n, edges);
    Forecast forecast = Forecast.of(a, null);
    Pencil pencil = Pencil.of(a, null, TWO);
    assertEquals(0, Math.log((double) forecast.entries() / pencil.entries()), Math.log(3), "entries");
    assertEquals(0, Math.log(forecast.flops() / pencil.flops()), Math.log(4), "flops");
  }

  @Example
  void aLargeRandomGraphIsHopelessAndALargeTreeIsNot() {
    Random random = new Random(2);
    int n = 50_000;
    List<int[]> tree = IntStream.range(1, n).mapToObj(v -> new int[] {v, (v - 1) / 8}).toList();
    List<int[]> mixed = IntStream.range(0, 4 * n).mapToObj(k -> new int[] {k % n, random.nextInt(n)}).toList();
    assertTrue(Forecast.of(Patterns.laplacian(n, tree), null).entries() < 4L * n);
    assertTrue(Forecast.of(Patterns.laplacian(n, mixed), null).flops() > 1e12);
  }

  @Example
  void theDepthOfAGridIsItsDiameter() {
    assertEquals(30 + 20 - 1, Forecast.of(Patterns.grid(30, 20, 4), null).depth());
  }

  @Example
  void aNetworkIsASmallWorldAndAMeshIsNotEvenWithAHub() {
    assertTrue(SmallWorld.holds(Graphs.social(5000, 8, 1)));
    Assembly mesh = new Assembly(8001).add(1, Lattices.grid(20, 20, 20));
    assertFalse(SmallWorld.holds(mesh.matrix()));
    IntStream.range(0, 8000).forEach(i -> mesh.add(i, 8000, 1));
    assertFalse(SmallWorld.holds(mesh.matrix()));
  }
}
