package org.ojanewton.internal.factor;

import java.util.Arrays;

/** A priority queue of vertices, the greatest gain first, in which gains only rise. */
final class GainHeap {
  /** The place of each vertex that is in the heap. */
  private final int[] place;
  private int[] vertices = new int[64];
  private int[] gains = new int[64];
  private int size;

  GainHeap(int n) {
    place = new int[n];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  void add(int v, int gain) {
    if (size == vertices.length) {
      vertices = Arrays.copyOf(vertices, 2 * size);
      gains = Arrays.copyOf(gains, 2 * size);
    }
    rise(size++, v, gain);
  }

  /** Adds to the gain of a vertex that is in the heap. */
  void raise(int v, int amount) {
    rise(place[v], v, gains[place[v]] + amount);
  }

  int poll() {
    int best = vertices[0];
    size--;
    int at = 0;
    for (int below = 1; below < size; below = 2 * at + 1) {
      below += below + 1 < size && gains[below + 1] > gains[below] ? 1 : 0;
      if (gains[below] < gains[size]) {
        break;
      }
      put(at, vertices[below], gains[below]);
      at = below;
    }
    put(at, vertices[size], gains[size]);
    return best;
  }

  /** A vertex passes its equals, so that a search goes on where it last moved. */
  private void rise(int from, int v, int gain) {
    int at = from;
    for (; at > 0 && gains[(at - 1) / 2] <= gain; at = (at - 1) / 2) {
      put(at, vertices[(at - 1) / 2], gains[(at - 1) / 2]);
    }
    put(at, v, gain);
  }

  private void put(int at, int v, int gain) {
    vertices[at] = v;
    gains[at] = gain;
    place[v] = at;
  }
}
