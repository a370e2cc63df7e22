package org.ojanewton.internal.factor;

import java.util.Arrays;

/** A priority queue of vertices with keys from 0 up: one doubly linked list a key, the newest vertex first. */
final class DegreeQueue {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int lowest;

  DegreeQueue(int n, int largestKey) {
    head = new int[largestKey + 1];
    next = new int[n];
    previous = new int[n];
    Arrays.fill(head, -1);
  }

  void add(int v, int key) {
    next[v] = head[key];
    previous[v] = -1;
    if (head[key] >= 0) {
      previous[head[key]] = v;
    }
    head[key] = v;
    lowest = Math.min(lowest, key);
  }

  void remove(int v, int key) {
    if (previous[v] >= 0) {
      next[previous[v]] = next[v];
    } else {
      head[key] = next[v];
    }
    if (next[v] >= 0) {
      previous[next[v]] = previous[v];
    }
  }

  /** Removes and returns a vertex of the lowest key. The queue must not be empty. */
  int poll() {
    while (head[lowest] < 0) {
      lowest++;
    }
    int v = head[lowest];
    remove(v, lowest);
    return v;
  }
}
