package org.ojanewton.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.ojanewton.internal.kernel.Workers;

/**
 * A fill-reducing order by nested dissection: a separator comes after the two sides, and each side is ordered in the
 * same way. A piece that is small, thin or unlike a mesh is left to {@link MinimumDegree}, which sees the separators
 * around it. Each choice is made from counts of the piece alone, so the order does not depend on the threads.
 */
final class Dissection {
  private static final int LEAF = 64;
  /** The {@link #work} of a cut below which minimum degree orders the sides about as well, and sooner. */
  private static final double WORTH_CUTTING = 8;
  /** The work above which the chance of a smaller cut than a breadth-first search finds repays contracting. */
  private static final double WORTH_MULTILEVEL = 300;

  private final Graph whole;
  private final int[] order;
  private final Thread caller = Thread.currentThread();
  /** Arrays of -1 as long as the graph, one for each thread that has needed one. */
  private final Queue<int[]> idleMaps = new ConcurrentLinkedQueue<>();

  /** A part of the graph, the vertex of the whole that each of its own is, and where its order starts. */
  private static final class Piece {
    final Graph graph;
    final int[] vertices;
    final int offset;
    /** False once cuts have become so small that more would not repay their time. */
    final boolean worthCutting;

    Piece(Graph graph, int[] vertices, int offset, boolean worthCutting) {
      this.graph = graph;
      this.vertices = vertices;
      this.offset = offset;
      this.worthCutting = worthCutting;
    }
  }

  private Dissection(Graph graph) {
    whole = graph;
    order = new int[graph.size];
  }

  static int[] order(Graph graph, Workers workers) {
    Dissection dissection = new Dissection(graph);
    Piece all = new Piece(graph, IntStream.range(0, graph.size).toArray(), 0, true);
    byte[] hubs = Hubs.mark(graph.start, graph.size);
    List<Piece> pieces = IntStream.range(0, graph.size).anyMatch(v -> hubs[v] != 0)
        ? dissection.divide(all, hubs, true) : List.of(all);
    // Threads share the pieces of the first levels, and then take whole subtrees, which stay in their caches.
    while (!pieces.isEmpty() && pieces.size() < 6 * workers.threads()) {
      List<Piece> level = pieces;
      Queue<Piece> next = new ConcurrentLinkedQueue<>();
      workers.run(level.size(), k -> next.addAll(dissection.split(level.get(k))));
      pieces = next.stream().sorted(Comparator.comparingInt(piece -> -piece.graph.size)).toList();
    }
    List<Piece> rest = pieces;
    workers.run(rest.size(), k -> dissection.finish(rest.get(k)));
    return dissection.order;
  }

  private void finish(Piece piece) {
    split(piece).forEach(this::finish);
  }

  /** Orders all of a piece or its separator, and returns the pieces that are left. */
  private List<Piece> split(Piece piece) {
    Interrupts.check(caller);
    Graph graph = piece.graph;
    if (piece.worthCutting && graph.size > LEAF && isLikeMesh(graph)) {
      Separator.Search search = new Separator.Search(graph, 0);
      if (search.size < graph.size) {
        return divide(piece, search.components().side, true);
      }
      // One cut across a slender graph costs nothing, and gives two threads an end each.
      boolean slender = isSlender(search);
      if (!slender || graph.size > 0.9 * whole.size) {
        Separator.Search back = new Separator.Search(graph, search.queue[graph.size - 1]);
        Separator best = separate(graph, back.cost < search.cost ? back : search);
        if (best.cost() < Double.POSITIVE_INFINITY) {
          return divide(piece, best.side, !slender && work(best) > WORTH_CUTTING);
        }
      }
    }
    orderByDegree(piece);
    return List.of();
  }

  /** A long, thin piece is best eliminated from its ends, as minimum degree does; a cut only adds a border. */
  private static boolean isSlender(Separator.Search search) {
    return search.width < 64 && 8 * search.width * search.width < search.size;
  }

  /** Returns the cube of a cut, which the operations follow, for each arc, which the time to order follows. */
  private static double work(Separator separator) {
    return Math.pow(separator.weights[Separator.CUT], 3) / separator.graph.arcs();
  }

  private Separator separate(Graph graph, Separator.Search search) {
    Separator level = search.separator().refine(caller);
    if (level.cost() < Double.POSITIVE_INFINITY && work(level) <= WORTH_MULTILEVEL) {
      return level;
    }
    Separator other = Multilevel.separate(graph, caller);
    return other.cost() < level.cost() ? other : level;
  }

  /** Minimum degree does better on a graph that is almost a tree, and on one whose degrees follow a power law. */
  private static boolean isLikeMesh(Graph graph) {
    long squares = 0;
    long linked = 0;
    for (int v = 0; v < graph.size; v++) {
      squares += (long) graph.degree(v) * graph.degree(v);
      linked += graph.degree(v) > 0 ? 1 : 0;
    }
    double arcs = graph.arcs();
    return arcs > 2.6 * linked && (double) squares * linked < 2 * arcs * arcs;
  }

  /** Puts the cut at the end of a piece's order, and returns the two sides. */
  private List<Piece> divide(Piece piece, byte[] side, boolean worthCutting) {
    int n = side.length;
    int[] sizes = new int[3];
    int[] place = new int[n];
    for (int v = 0; v < n; v++) {
      place[v] = sizes[side[v]]++;
    }
    int[][] lists = {new int[sizes[0]], new int[sizes[1]], new int[sizes[2]]};
    for (int v = 0; v < n; v++) {
      lists[side[v]][place[v]] = v;
    }
    int at = piece.offset + sizes[0] + sizes[1];
    for (int v : lists[Separator.CUT]) {
      order[at++] = piece.vertices[v];
      place[v] = -1;
    }
    List<Piece> sides = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      int[] list = lists[k];
      if (list.length > 0) {
        Graph graph = piece.graph.among(list, place);
        for (int i = 0; i < list.length; i++) {
          list[i] = piece.vertices[list[i]];
        }
        sides.add(new Piece(graph, list, piece.offset + k * sizes[0], worthCutting));
      }
    }
    return sides;
  }

  private void orderByDegree(Piece piece) {
    int[] inner = piece.vertices;
    int[] local = MinimumDegree.order(inner.length == whole.size ? whole : withHalo(inner), inner.length, caller);
    for (int k = 0; k < inner.length; k++) {
      order[piece.offset + k] = inner[local[k]];
    }
  }

  /** Returns the graph of the edges at some vertices. Their other neighbours, the halo, are numbered after them. */
  private Graph withHalo(int[] inner) {
    int[] idle = idleMaps.poll();
    int[] place = idle != null ? idle : IntStream.generate(() -> -1).limit(whole.size).toArray();
    int arcs = 0;
    for (int k = 0; k < inner.length; k++) {
      place[inner[k]] = k;
      arcs += whole.degree(inner[k]);
    }
    int[] vertices = Arrays.copyOf(inner, Math.min(whole.size, inner.length + arcs));
    int[] start = new int[vertices.length + 2];
    int[] adjacent = new int[arcs];
    int size = inner.length;
    for (int k = 0, filled = 0; k < inner.length; k++) {
      for (int at = whole.start[inner[k]], end = whole.start[inner[k] + 1]; at < end; at++) {
        int w = whole.adjacent[at];
        if (place[w] < 0) {
          place[w] = size;
          vertices[size++] = w;
        }
        adjacent[filled++] = place[w];
        if (place[w] >= inner.length) {
          start[place[w] + 2]++;
        }
      }
      start[k + 1] = filled;
    }
    // Entry v + 1 holds where the list of a halo vertex v starts, and once that is filled, where it ends.
    start[inner.length + 1] = arcs;
    int[] weight = new int[size];
    for (int v = 0; v < size; v++) {
      start[v + 2] += v >= inner.length ? start[v + 1] : 0;
      weight[v] = whole.weight[vertices[v]];
      place[vertices[v]] = -1;
    }
    idleMaps.add(place);
    adjacent = Arrays.copyOf(adjacent, start[size + 1]);
    for (int k = 0; k < inner.length; k++) {
      for (int at = start[k]; at < start[k + 1]; at++) {
        if (adjacent[at] >= inner.length) {
          adjacent[start[adjacent[at] + 1]++] = k;
        }
      }
    }
    return new Graph(start, adjacent, weight);
  }
}
