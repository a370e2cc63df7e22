package org.ojanewton.internal.factor;

import java.util.Arrays;

/**
 * A fill-reducing order by approximate minimum degree, the method of Amestoy, Davis and Duff.
 *
 * <p>An eliminated vertex stays in the graph as an <em>element</em>, which stands for the clique of its neighbours,
 * so the graph never grows. The others are <em>variables</em>; those with equal neighbourhoods merge into one of
 * greater weight. A variable's list holds its elements and then the variables that no element joins it to.
 *
 * <p>The last vertices may be a <em>halo</em>: they count in the degrees, but are not eliminated.
 */
final class MinimumDegree {
  private final int[] order;
  private int ordered;
  /** The weight of the variables, with the halo. */
  private int remaining;

  private int[] pool;
  private int poolEnd;
  private final int[] start;
  private final int[] length;
  private final int[] elementCount;
  /** How many rows a variable stands for; zero for whatever is not a variable. */
  private final int[] weight;
  /** For a variable, a bound on the weight of its neighbours; for an element, the weight of its variables. */
  private final int[] degree;
  /** The vertices that a variable stands for, as a ring. */
  private final int[] ring;
  /** For a variable, the last step whose clique held it; for an element, the last step that measured it. */
  private final int[] touched;
  /** For an element, the weight that it has outside the current clique; for a variable, the hash of its list. */
  private final int[] scratch;
  private final int[] hashHead;
  private final int[] hashNext;
  private final int[] compared;
  private final DegreeQueue queue;
  private int step;
  private int comparison;
  /** Vertices of very high degree would make the method quadratic, so they are set aside and ordered last. */
  private int postponed;

  private MinimumDegree(Graph graph, int inner) {
    int n = graph.size;
    order = new int[inner];
    pool = new int[Math.addExact(graph.arcs(), graph.arcs() / 4 + 2 * n)];
    start = new int[n];
    length = new int[n];
    elementCount = new int[n];
    weight = new int[n];
    degree = new int[n];
    ring = new int[n];
    touched = new int[n];
    scratch = new int[n];
    hashHead = new int[2 * Integer.highestOneBit(Math.max(1, n))];
    hashNext = new int[n];
    compared = new int[n];
    queue = new DegreeQueue(n, graph.totalWeight());
    Arrays.fill(hashHead, -1);
    load(graph);
  }

  /** Orders the first {@code inner} vertices. */
  static int[] order(Graph graph, int inner, Thread caller) {
    MinimumDegree state = new MinimumDegree(graph, inner);
    while (state.ordered + state.postponed < inner) {
      Interrupts.check(caller);
      state.eliminate(state.queue.poll());
    }
    return state.order;
  }

  private boolean isInner(int v) {
    return v < order.length;
  }

  private void load(Graph graph) {
    int n = graph.size;
    double crowded = Math.max(16, 10 * Math.sqrt(n));
    for (int v = 0; v < n; v++) {
      if (graph.degree(v) <= crowded) {
        weight[v] = graph.weight[v];
        remaining += weight[v];
        ring[v] = v;
      } else if (isInner(v)) {
        postponed++;
        order[order.length - postponed] = v;
      }
    }
    for (int v = 0; v < n; v++) {
      if (weight[v] > 0) {
        start[v] = poolEnd;
        for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
          if (weight[graph.adjacent[at]] > 0) {
            pool[poolEnd++] = graph.adjacent[at];
            degree[v] += weight[graph.adjacent[at]];
          }
        }
        length[v] = poolEnd - start[v];
        enqueue(v);
      }
    }
  }

  private void enqueue(int v) {
    if (isInner(v)) {
      queue.add(v, degree[v]);
    }
  }

  private void eliminate(int pivot) {
    step++;
    emit(pivot);
    formClique(pivot);
    int from = start[pivot];
    int to = from + length[pivot];
    for (int at = from; at < to; at++) {
      measureElements(pool[at]);
    }
    for (int at = from; at < to; at++) {
      prune(pool[at], pivot);
    }
    for (int at = from; at < to; at++) {
      if (weight[pool[at]] > 0) {
        mergeTwins(scratch[pool[at]]);
      }
    }
    requeue(pivot);
  }

  /** Appends to the order every vertex that a variable stands for. */
  private void emit(int variable) {
    int v = variable;
    do {
      order[ordered++] = v;
      v = ring[v];
    } while (v != variable);
    remaining -= weight[variable];
    weight[variable] = 0;
  }

  /** Turns the pivot into an element that holds all of its neighbours and absorbs its old elements. */
  private void formClique(int pivot) {
    if (pool.length - poolEnd < Math.min(degree[pivot], start.length)) {
      compact();
    }
    int cliqueStart = poolEnd;
    int variables = start[pivot] + elementCount[pivot];
    for (int at = start[pivot]; at < variables; at++) {
      int element = pool[at];
      gather(start[element], start[element] + length[element]);
      length[element] = 0;
    }
    gather(variables, start[pivot] + length[pivot]);
    start[pivot] = cliqueStart;
    length[pivot] = poolEnd - cliqueStart;
  }

  private void gather(int from, int to) {
    for (int at = from; at < to; at++) {
      int v = pool[at];
      if (weight[v] > 0 && touched[v] != step) {
        touched[v] = step;
        if (isInner(v)) {
          queue.remove(v, degree[v]);
        }
        pool[poolEnd++] = v;
      }
    }
  }

  private void compact() {
    int[] packed = new int[pool.length];
    poolEnd = 0;
    for (int v = 0; v < start.length; v++) {
      System.arraycopy(pool, start[v], packed, poolEnd, length[v]);
      start[v] = poolEnd;
      poolEnd += length[v];
    }
    pool = packed;
  }

  /** Takes the weight of a variable of the clique off each of its elements. */
  private void measureElements(int v) {
    int end = start[v] + elementCount[v];
    for (int at = start[v]; at < end; at++) {
      int element = pool[at];
      if (touched[element] != step) {
        touched[element] = step;
        scratch[element] = degree[element];
      }
      scratch[element] -= weight[v];
    }
  }

  /** Drops from a variable's list what the new clique covers, and bounds its degree outside the clique. */
  private void prune(int v, int pivot) {
    int first = start[v];
    int variables = first + elementCount[v];
    int kept = first;
    long outside = 0;
    int hash = 0;
    for (int at = first; at < variables; at++) {
      int element = pool[at];
      if (length[element] > 0 && scratch[element] > 0) {
        outside += scratch[element];
        hash += element;
        pool[kept++] = element;
      } else {
        length[element] = 0;
      }
    }
    int elementsEnd = kept;
    for (int at = variables; at < first + length[v]; at++) {
      int w = pool[at];
      if (weight[w] > 0 && touched[w] != step) {
        outside += weight[w];
        hash += w;
        pool[kept++] = w;
      }
    }
    if (kept == first && isInner(v)) {
      // Its only neighbours are the clique, so eliminating it now adds no fill.
      emit(v);
      length[v] = 0;
      return;
    }
    // There is room: the list has lost the pivot or one of the pivot's elements.
    pool[kept] = pool[elementsEnd];
    pool[elementsEnd] = pivot;
    elementCount[v] = elementsEnd - first + 1;
    length[v] = kept - first + 1;
    degree[v] = (int) Math.min(degree[v], outside);
    scratch[v] = hash & (hashHead.length - 1);
    hashNext[v] = hashHead[scratch[v]];
    hashHead[scratch[v]] = v;
  }

  /** Merges the variables of one hash bucket that have equal lists, and empties the bucket. */
  private void mergeTwins(int bucket) {
    for (int v = hashHead[bucket]; v >= 0 && hashNext[v] >= 0; v = hashNext[v]) {
      if (weight[v] > 0) {
        markList(v);
        for (int w = hashNext[v]; w >= 0; w = hashNext[w]) {
          if (length[w] == length[v] && isInner(w) == isInner(v) && listIsMarked(w)) {
            weight[v] += weight[w];
            weight[w] = 0;
            length[w] = 0;
            int after = ring[v];
            ring[v] = ring[w];
            ring[w] = after;
          }
        }
      }
    }
    hashHead[bucket] = -1;
  }

  private void markList(int v) {
    if (comparison == Integer.MAX_VALUE) {
      Arrays.fill(compared, 0);
      comparison = 0;
    }
    comparison++;
    for (int at = start[v]; at < start[v] + length[v]; at++) {
      compared[pool[at]] = comparison;
    }
  }

  private boolean listIsMarked(int v) {
    for (int at = start[v]; at < start[v] + length[v]; at++) {
      if (compared[pool[at]] != comparison) {
        return false;
      }
    }
    return true;
  }

  /** Closes the new element over the variables that are left, and queues them under their new degrees. */
  private void requeue(int pivot) {
    int kept = start[pivot];
    int cliqueWeight = 0;
    for (int at = start[pivot]; at < poolEnd; at++) {
      if (weight[pool[at]] > 0) {
        cliqueWeight += weight[pool[at]];
        pool[kept++] = pool[at];
      }
    }
    poolEnd = kept;
    length[pivot] = kept - start[pivot];
    degree[pivot] = cliqueWeight;
    for (int at = start[pivot]; at < kept; at++) {
      int v = pool[at];
      degree[v] = Math.min(degree[v] + cliqueWeight, remaining) - weight[v];
      enqueue(v);
    }
  }
}
