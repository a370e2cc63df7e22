package org.ojanewton.testing;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixSparseCSC;

/** A steel beam of 10 m in cubic Euler-Bernoulli elements. Each node has a deflection and then a rotation. */
public final class Beams {
  private static final double LENGTH = 10;
  private static final double RIGIDITY = 2.1e11 * 8e-6;
  private static final double MASS_PER_LENGTH = 7850 * 5e-3;
  /** Integrals over a unit element of the products of the shape functions' curvatures, slopes and values. */
  private static final double[][] CURVATURES = {{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}};
  private static final double[][] SLOPES_TIMES_30 =
      {{36, 3, -36, 3}, {3, 4, -3, -1}, {-36, -3, 36, -3}, {3, -1, -3, 4}};
  private static final double[][] VALUES_TIMES_420 =
      {{156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}};

  private Beams() {}

  /** Returns the beam without supports, with its consistent mass. */
  public static Structure free(int elements) {
    double h = LENGTH / elements;
    return new Structure(assembled(elements, CURVATURES, e -> RIGIDITY / (h * h * h)),
        assembled(elements, VALUES_TIMES_420, e -> MASS_PER_LENGTH * h / 420));
  }

  /** Returns the beam clamped at its first node. */
  public static Structure cantilever(int elements) {
    return free(elements).holding(i -> i < 2);
  }

  /** Returns the cantilever with its mass lumped at the nodes, and the given inertia on each rotation. */
  public static Structure lumpedCantilever(int elements, double rotaryInertia) {
    double[] masses = new double[2 * elements];
    Arrays.setAll(masses, i -> i % 2 == 0 ? MASS_PER_LENGTH * LENGTH / elements : rotaryInertia);
    masses[masses.length - 2] /= 2;
    return new Structure(cantilever(elements).stiffness(), Assembly.diagonal(masses));
  }

  /** Returns a column pinned at both ends. Its "mass" is the geometric stiffness under each element's compression. */
  public static Structure column(int elements, IntToDoubleFunction compression) {
    double h = LENGTH / elements;
    DMatrixSparseCSC geometric = assembled(elements, SLOPES_TIMES_30, e -> compression.applyAsDouble(e) / (30 * h));
    return new Structure(free(elements).stiffness(), geometric).holding(i -> i == 0 || i == 2 * elements);
  }

  /** Returns Euler's load number k, from 1, of the pinned column under uniform compression. */
  public static double eulerLoad(int k) {
    return RIGIDITY * Math.pow(k * Math.PI / LENGTH, 2);
  }

  private static DMatrixSparseCSC assembled(int elements, double[][] unit, IntToDoubleFunction factor) {
    Assembly a = new Assembly(2 * elements + 2);
    for (int e = 0; e < elements; e++) {
      a.add(new int[] {2 * e, 2 * e + 1, 2 * e + 2, 2 * e + 3}, factor.applyAsDouble(e), unit);
    }
    double[] units = new double[2 * elements + 2];
    Arrays.setAll(units, i -> i % 2 == 0 ? 1 : LENGTH / elements);
    return Assembly.scaled(a.matrix(), units);
  }
}
