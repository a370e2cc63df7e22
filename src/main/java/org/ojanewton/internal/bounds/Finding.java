package org.ojanewton.internal.bounds;

/**
 * What is proved of an enclosure, in the scaled units.
 *
 * @param behind the number of eigenvalues below those of the centres, or −1 unless they are complete
 * @param sine a bound on the sine of the angle, which counts only if there is no obstacle
 * @param obstacle why the eigenvalues are not proved complete and separate, or empty if they are
 * @param settled whether better counts could not say more
 * @param from with {@code to}, the ends of an interval that holds these eigenvalues and no others; or NaN
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record Finding(double[] radii, int behind, double sine, String obstacle, boolean settled, double from, double to) {
  static Finding blocked(double[] radii, String obstacle, boolean settled) {
    return new Finding(radii, -1, 1, obstacle, settled, Double.NaN, Double.NaN);
  }
}
