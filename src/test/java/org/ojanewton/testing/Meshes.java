package org.ojanewton.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Finite-element meshes in two and three dimensions, with consistent mass. */
public final class Meshes {
  private static final double YOUNG = 2.1e11;
  private static final double POISSON = 0.3;
  private static final double DENSITY = 7850;
  private static final double SHEAR = YOUNG / (2 + 2 * POISSON);
  private static final double LAME = 2 * SHEAR * POISSON / (1 - 2 * POISSON);
  private static final double[] CENTIMETRE_CUBE = {0.01, 0.01, 0.01};
  private static final double[][] TRIANGLE_MASS_TIMES_12 = {{2, 1, 1}, {1, 2, 1}, {1, 1, 2}};

  private Meshes() {}

  /** Returns a free steel block of nx x ny x nz trilinear bricks of 1 cm. */
  public static Structure freeSolid(int nx, int ny, int nz) {
    return solid(new int[] {nx, ny, nz}, CENTIMETRE_CUBE, false, layer -> 1);
  }

  /** Returns the block clamped at x = 0. */
  public static Structure clampedSolid(int nx, int ny, int nz) {
    return clampedSolid(nx, ny, nz, layer -> 1);
  }

  /** Returns the clamped block with the stiffness of each layer along x multiplied by a factor. */
  public static Structure clampedSolid(int nx, int ny, int nz, IntToDoubleFunction stiffening) {
    return solid(new int[] {nx, ny, nz}, CENTIMETRE_CUBE, true, stiffening);
  }

  /** Returns a clamped steel bar of 1 m x 10 cm x 10 cm, whose square section doubles every bending mode. */
  public static Structure bar(int along, int across) {
    return solid(new int[] {along, across, across}, new double[] {1.0 / along, 0.1 / across, 0.1 / across}, true,
        layer -> 1);
  }

  private static Structure solid(int[] counts, double[] edges, boolean clamped, IntToDoubleFunction stiffening) {
    double[][] brickStiffness = new double[24][24];
    double[][] brickMass = new double[24][24];
    for (int r = 0; r < 24; r++) {
      for (int c = 0; c < 24; c++) {
        int a = r / 3;
        int b = c / 3;
        brickStiffness[r][c] = LAME * integral(edges, a, r % 3, b, c % 3) + SHEAR * integral(edges, a, c % 3, b, r % 3);
        if (r % 3 == c % 3) {
          for (int axis = 0; axis < 3; axis++) {
            brickStiffness[r][c] += SHEAR * integral(edges, a, axis, b, axis);
          }
          brickMass[r][c] = DENSITY * integral(edges, a, -1, b, -1);
        }
      }
    }
    int line = counts[2] + 1;
    int face = (counts[1] + 1) * line;
    int held = clamped ? 3 * face : 0;
    Assembly stiffness = new Assembly(3 * face * (counts[0] + 1) - held);
    Assembly mass = new Assembly(3 * face * (counts[0] + 1) - held);
    int[] places = new int[24];
    for (int x = 0; x < counts[0]; x++) {
      for (int yz = 0; yz < counts[1] * counts[2]; yz++) {
        int origin = x * face + yz / counts[2] * line + yz % counts[2];
        Arrays.setAll(places, r -> 3 * (origin + r / 3 % 2 * face + r / 6 % 2 * line + r / 12) + r % 3 - held);
        stiffness.add(places, stiffening.applyAsDouble(x), brickStiffness);
        mass.add(places, 1, brickMass);
      }
    }
    return new Structure(stiffness.matrix(), mass.matrix());
  }

  /**
   * Integrates over a brick the product of the shape functions of corners a and b, each differentiated along an axis,
   * or not at all for -1. Bit k of a corner is its side along axis k.
   */
  private static double integral(double[] edges, int a, int axisOfA, int b, int axisOfB) {
    double product = 1;
    for (int axis = 0; axis < 3; axis++) {
      int slopeA = 2 * (a >> axis & 1) - 1;
      int slopeB = 2 * (b >> axis & 1) - 1;
      if (axis == axisOfA) {
        product *= axis == axisOfB ? slopeA * slopeB / edges[axis] : slopeA / 2.0;
      } else {
        product *= axis == axisOfB ? slopeB / 2.0 : edges[axis] / (slopeA == slopeB ? 3 : 6);
      }
    }
    return product;
  }

  /** Returns an L-shaped drum in linear triangles: a jittered square of nodes, less a quarter, cut at random. */
  public static Structure drum(int side, long seed) {
    Random random = new Random(seed);
    double[] x = new double[side * side];
    double[] y = new double[side * side];
    Arrays.setAll(x, i -> i % side + 0.4 * random.nextDouble());
    Arrays.setAll(y, i -> i / side + 0.4 * random.nextDouble());
    Assembly stiffness = new Assembly(x.length);
    Assembly mass = new Assembly(x.length);
    for (int cell = 0; cell < (side - 1) * (side - 1); cell++) {
      int origin = cell + cell / (side - 1);
      int[] ring = {origin, origin + 1, origin + side + 1, origin + side};
      for (int first = random.nextInt(2); first < 4; first += 2) {
        int[] nodes = {ring[first], ring[(first + 1) % 4], ring[(first + 2) % 4]};
        double[] dx = new double[3];
        double[] dy = new double[3];
        Arrays.setAll(dx, k -> x[nodes[(k + 2) % 3]] - x[nodes[(k + 1) % 3]]);
        Arrays.setAll(dy, k -> y[nodes[(k + 2) % 3]] - y[nodes[(k + 1) % 3]]);
        double area = Math.abs(dx[0] * dy[1] - dx[1] * dy[0]) / 2;
        double[][] edgeProducts = new double[3][3];
        for (int k = 0; k < 9; k++) {
          edgeProducts[k / 3][k % 3] = dx[k / 3] * dx[k % 3] + dy[k / 3] * dy[k % 3];
        }
        stiffness.add(nodes, 0.25 / area, edgeProducts);
        mass.add(nodes, area / 12, TRIANGLE_MASS_TIMES_12);
      }
    }
    return new Structure(stiffness.matrix(), mass.matrix()).holding(i -> {
      int nearer = Math.min(i % side, i / side);
      return nearer == 0 || nearer >= side / 2 || Math.max(i % side, i / side) == side - 1;
    });
  }
}
