package org.ojanewton.internal.factor;

import java.util.Arrays;

/** A partition of vertices: group g is {@code members[start[g] .. start[g + 1])}. */
final class Groups {
  /** The group of each vertex. */
  final int[] of;
  final int[] start;
  final int[] members;
  int count;

  /** Starts with every vertex outside any group. */
  Groups(int vertices) {
    of = new int[vertices];
    start = new int[vertices + 1];
    members = new int[vertices];
    Arrays.fill(of, -1);
  }

  /** Returns the groups of {@code block} consecutive vertices. */
  static Groups runs(int vertices, int block) {
    Groups groups = new Groups(vertices);
    for (int v = 0; v < vertices; v += block) {
      groups.open(v);
      for (int member = 1; member < block; member++) {
        groups.add(v + member);
      }
    }
    return groups;
  }

  boolean holds(int v) {
    return of[v] >= 0;
  }

  /** Starts a group with a vertex. */
  void open(int v) {
    count++;
    start[count] = start[count - 1];
    add(v);
  }

  /** Adds a vertex to the newest group. */
  void add(int v) {
    of[v] = count - 1;
    members[start[count]++] = v;
  }

  /** Writes the members of a group to an array, and returns where they end. */
  int list(int g, int[] target, int from) {
    int to = from;
    for (int at = start[g]; at < start[g + 1]; at++) {
      target[to++] = members[at];
    }
    return to;
  }
}
