package org.ojanewton.internal.factor;
final class Tune {
  static int A = 48, B = 3, C = 64, LEAF = 200, THIN = 24, ML = 300, COARSE = 80, TRIALS = 5, PAT = 2, V = 0;
}
