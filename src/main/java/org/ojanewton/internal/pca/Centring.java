package org.ojanewton.internal.pca;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The map from an entry x of column j to ((x − mean[j]) − remainder[j]) weight[j]. The remainder is the part of the
 * mean that its nearest double leaves out, and the weight is 1, the reciprocal of the standard deviation, or 0 for a
 * column that scaling would blow up from rounding errors.
 */
public final class Centring {
  /** Within these standard deviations, sums of products of centred entries neither overflow nor lose digits. */
  private static final double LEAST_DEVIATION = 1e-140;
  private static final double GREATEST_DEVIATION = 1e140;
  /** The same for the sums of entries that are formed before the weights apply. */
  private static final double LEAST_SCALED_DEVIATION = 1e-280;
  private static final double GREATEST_SCALED_DEVIATION = 1e280;
  /** Entries that differ by this few units in the last place are one number, computed in different ways. */
  private static final int ROUNDINGS = 4;
  /** From here on the last places are coarse enough to be data, as they are in time stamps. */
  private static final double COUNTS = 0x1p42;

  final double[] mean;
  final double[] remainder;
  final double[] deviation;
  final double[] weight;

  private Centring(int columns) {
    mean = new double[columns];
    remainder = new double[columns];
    deviation = new double[columns];
    weight = new double[columns];
  }

  /** Returns the centring of at least two rows of finite entries. A constant column is never scaled. */
  public static Centring of(Moments moments, boolean scale) {
    if (!moments.finite()) {
      throw new IllegalArgumentException("the differences between the table's entries overflow; rescale the table");
    }
    Centring centring = unchecked(moments, scale);
    centring.requireRange(scale);
    return centring;
  }

  /** Returns the centring of a part of a table, which may be a single row. Only the whole has to be in range. */
  static Centring unchecked(Moments moments, boolean scale) {
    Centring centring = new Centring(moments.columns());
    double root = Math.sqrt(Math.max(1, moments.count() - 1.0));
    for (int j = 0; j < moments.columns(); j++) {
      double sum = moments.origin[j] + moments.offset[j];
      double absorbed = sum - moments.origin[j];
      centring.mean[j] = sum;
      centring.remainder[j] = (moments.origin[j] - (sum - absorbed)) + (moments.offset[j] - absorbed);
      centring.deviation[j] = moments.spread[j] / root;
      boolean rounding = centring.deviation[j] <= ROUNDINGS * Math.ulp(sum) && Math.abs(sum) < COUNTS;
      centring.weight[j] = !scale || centring.deviation[j] == 0 ? 1 : rounding ? 0 : 1 / centring.deviation[j];
    }
    return centring;
  }

  /** Returns the unscaled centring of columns with these means and variances. */
  public static Centring of(double[] means, double[] variances) {
    Centring centring = new Centring(means.length);
    for (int j = 0; j < means.length; j++) {
      if (!Double.isFinite(means[j]) || !Double.isFinite(variances[j]) || variances[j] < 0) {
        throw new IllegalArgumentException("column " + (j + 1) + " has mean " + means[j] + " and variance "
            + variances[j] + "; both must be finite, and the variance not negative");
      }
      centring.mean[j] = means[j];
      centring.deviation[j] = Math.sqrt(variances[j]);
      centring.weight[j] = 1;
    }
    return centring;
  }

  /** Returns the means, rounded. */
  public double[] means() {
    return mean.clone();
  }

  /** Returns what each centred column is divided by. */
  public double[] scales() {
    return IntStream.range(0, mean.length).mapToDouble(j -> weight[j] == 1 || weight[j] == 0 ? 1 : deviation[j])
        .toArray();
  }

  /** Returns the variances of the weighted columns. */
  public double[] variances() {
    return IntStream.range(0, mean.length).mapToDouble(j -> deviation[j] * weight[j]).map(d -> d * d).toArray();
  }

  /** Returns the indices of the columns that add no variance. */
  public IntStream constantColumns() {
    return IntStream.range(0, mean.length).filter(j -> deviation[j] == 0 || weight[j] == 0);
  }

  /** Returns the centring of some of the columns. */
  Centring select(int[] columns) {
    Centring part = new Centring(columns.length);
    for (int j = 0; j < columns.length; j++) {
      part.mean[j] = mean[columns[j]];
      part.remainder[j] = remainder[columns[j]];
      part.deviation[j] = deviation[columns[j]];
      part.weight[j] = weight[columns[j]];
    }
    return part;
  }

  /** Centres and weights a row in place. */
  void apply(double[] row) {
    for (int j = 0; j < mean.length; j++) {
      row[j] = (row[j] - mean[j] - remainder[j]) * weight[j];
    }
  }

  /** Returns the centring of columns {@code from} to {@code to - 1}. */
  Centring range(int from, int to) {
    return select(IntStream.range(from, to).toArray());
  }

  /** Unscaled, only the widest column must be in range: one that underflows beside it is negligible. */
  private void requireRange(boolean scale) {
    double widest = Arrays.stream(deviation).max().orElse(0);
    double least = scale ? LEAST_SCALED_DEVIATION : LEAST_DEVIATION;
    double greatest = scale ? GREATEST_SCALED_DEVIATION : GREATEST_DEVIATION;
    for (int j = 0; j < deviation.length; j++) {
      boolean counts = deviation[j] > 0 && weight[j] != 0 && (scale || deviation[j] == widest);
      if (counts && (deviation[j] < least || deviation[j] > greatest)) {
        throw new IllegalArgumentException("column " + (j + 1) + " has standard deviation " + deviation[j]
            + ", outside the supported range " + least + " to " + greatest + "; rescale the table");
      }
    }
  }
}
