package org.ojanewton.internal.search;

import org.ojanewton.internal.operator.StoredMatrix;

/**
 * When a {@link Round} next finds its Ritz pairs. A look that is cheap is taken as soon as it might end the round, and
 * a dear one only when it is likely to.
 */
final class Looks {
  /** The most digits that a step is likely to gain, on A and on an inverse, unless it was seen to gain more. */
  private static final double DIGITS_A_STEP = 1.2;
  private static final double DIGITS_AN_INVERSE = 2.5;
  /** In these last digits the pace quickens little. */
  private static final double STEADY_DIGITS = 6;
  private static final double QUICKENING = 1.25;
  /** The pace can still lag, so it adds no more than this share of the steps so far. */
  private static final double MOST_SHARE = 0.125;
  /** From this size a look is dear beside a product with an operator too, and a step too many matters little. */
  private static final int LARGE = 128;

  private final Transform transform;
  private final int width;
  private int next;
  private int last;
  private double lastDigits;

  Looks(Transform transform, int width) {
    this.transform = transform;
    this.width = width;
  }

  boolean isDue(int steps) {
    return steps >= next;
  }

  /** Takes note of a look at a basis of this size, in which some pairs were open and the worst lacked these digits. */
  void saw(int steps, int size, int open, double digits) {
    double pace = QUICKENING * (lastDigits - digits) / (steps - last);
    double soonest = Math.max((double) open / width,
        digits / Math.max(pace, transform.isInverse() ? DIGITS_AN_INVERSE : DIGITS_A_STEP));
    // An open pair takes a vector at least, and seldom fewer than two.
    double byPairs = 2.0 * open / width;
    // On A, steps too many would do the work that Newton's method does for less.
    boolean bold = transform.isInverse() || size > LARGE;
    double likely = pace > 0 && digits < STEADY_DIGITS
        ? Math.min(digits / pace + 1, bold ? byPairs + MOST_SHARE * steps + 1 : byPairs) : bold ? byPairs : 0;
    next = steps + (int) Math.min(steps, isDear(size) ? Math.max(soonest, likely) : soonest);
    last = steps;
    lastDigits = digits;
  }

  /** Whether a look takes more than a quarter of a step. Both are in about nanoseconds. */
  private boolean isDear(double size) {
    StoredMatrix stored = transform.problem.matrix.stored;
    return stored == null ? size > LARGE : 4 * size * size * (25 + size / 16)
        > width * (transform.problem.order * (30 + size / 6) + stored.stored() / (transform.isInverse() ? 1.0 : 8.0));
  }
}
