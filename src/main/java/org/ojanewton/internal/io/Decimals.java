package org.ojanewton.internal.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Scans decimal numbers as C and Fortran print them, correctly rounded and whatever the locale. Finding the end of a
 * number and converting it are one pass here, which a library's parser does not offer.
 */
final class Decimals {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long[] TENS = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000};
  /** So many digits fit in 64 bits. */
  private static final int MOST_DIGITS = 19;
  /** Between these powers of ten, every significand gives a normal double. */
  private static final int LEAST_POWER = -307;
  private static final int GREATEST_POWER = 308 - MOST_DIGITS;

  /** Filled in on first use. Threads may race for a slot, since the record's fields are final. */
  private static final @Nullable Power[] POWERS = new Power[GREATEST_POWER - LEAST_POWER + 1];

  /** 10^q lies in [m, m + 1) 2^e, where the unsigned m has exactly 64 bits. */
  private record Power(long mantissa, int exponent) {}

  private long significand;
  private int end;

  /** Returns the index just past the number that was scanned last. */
  int end() {
    return end;
  }

  /**
   * Returns the number that begins at {@code from}, or NaN if none does. The text must go on past the number with a
   * byte that cannot be part of one.
   */
  double scan(byte[] text, int from) {
    // Signs come at random, so they are read without a branch: '-' is '+' plus 2, and has the bit of value 4.
    int signed = (((text[from] - '+') & 0xfd) - 1) >>> 31;
    long sign = (long) (signed & (text[from] >> 2)) << 63;
    int first = from + signed;
    significand = 0;
    int point = digits(text, first);
    int mark = text[point] == '.' ? manyDigits(text, point + 1) : point;
    int decimals = Math.max(0, mark - point - 1);
    int count = point - first + decimals;
    end = mark;
    if (count == 0) {
      return Double.NaN;
    }
    int power = (text[mark] > ' ' ? exponent(text, mark, decimals > 0) : 0) - decimals;
    double size = count <= MOST_DIGITS || fitsWithoutLeadingZeros(text, first, count) ? round(power) : Double.NaN;
    if (Double.isNaN(size)) {
      size = roundSlowly(text, first, mark, power + decimals);
    }
    return Double.longBitsToDouble(Double.doubleToRawLongBits(size) | sign);
  }

  /** Returns the value, modulo 2^64, of the run of digits that begins at {@code from}. */
  long whole(byte[] text, int from) {
    significand = 0;
    end = manyDigits(text, from);
    return significand;
  }

  private static boolean fitsWithoutLeadingZeros(byte[] text, int first, int count) {
    int left = count;
    for (int i = first; text[i] == '0' || text[i] == '.'; i++) {
      left -= text[i] == '0' ? 1 : 0;
    }
    return left <= MOST_DIGITS;
  }

  private static double roundSlowly(byte[] text, int from, int to, int exponent) {
    return Double.parseDouble(new String(text, from, to - from, StandardCharsets.ISO_8859_1) + "e" + exponent);
  }

  /** Like {@link #digits}, up to eight at a step. That pays on a long run whose length is hard to predict. */
  private int manyDigits(byte[] text, int from) {
    long value = significand;
    int i = from;
    for (; i <= text.length - Long.BYTES; i += Long.BYTES) {
      long lanes = (long) EIGHT_BYTES.get(text, i) ^ 0x3030303030303030L;
      long others = ((lanes + 0x7676767676767676L) | lanes) & 0x8080808080808080L;
      if (others != 0) {
        int count = Long.numberOfTrailingZeros(others) >>> 3;
        significand = value * TENS[count] + eightDigits(lanes << 8 << (56 - 8 * count));
        return i + count;
      }
      value = value * 100_000_000 + eightDigits(lanes);
    }
    significand = value;
    return digits(text, i);
  }

  /** Returns the number with one digit in each byte, the first in the lowest. */
  private static long eightDigits(long lanes) {
    long pairs = ((lanes * (10 << 8 | 1)) >>> 8) & 0x00ff00ff00ff00ffL;
    long fours = ((pairs * (100 << 16 | 1)) >>> 16) & 0x0000ffff0000ffffL;
    return (fours * (10_000L << 32 | 1)) >>> 32;
  }

  /** Appends a run of digits to the significand, and returns its end. */
  private int digits(byte[] text, int from) {
    long value = significand;
    int i = from;
    for (; isDigit(text[i]); i++) {
      value = 10 * value + (text[i] - '0');
    }
    significand = value;
    return i;
  }

  /** Scans E+05, D+05, or the bare +105 to which Fortran shortens an exponent of three digits. */
  private int exponent(byte[] text, int from, boolean fractional) {
    boolean letter = (text[from] | 0x20) == 'e' || (text[from] | 0x20) == 'd';
    int sign = letter ? from + 1 : from;
    int first = text[sign] == '-' || text[sign] == '+' ? sign + 1 : sign;
    int i = first;
    int value = 0;
    for (; isDigit(text[i]); i++) {
      value = Math.min(10 * value + (text[i] - '0'), 100_000_000);
    }
    if (letter ? i == first : !fractional || i - first != 3 || value < 100) {
      return 0;
    }
    end = i;
    return text[sign] == '-' ? -value : value;
  }

  /**
   * Returns the double nearest to w 10^q, for the unsigned significand w, or NaN if 64 bits of the power do not settle
   * it: the first stage of the Eisel-Lemire algorithm. With w scaled to 64 bits, the true product w 10^q / 2^(64 + e)
   * lies in [high, high + 2), so high rounds as it does unless a midpoint of two doubles lies in that interval.
   */
  private double round(int power) {
    long unsigned = significand;
    if (unsigned == 0 || power < LEAST_POWER || power > GREATEST_POWER) {
      return unsigned == 0 ? 0 : Double.NaN;
    }
    Power ten = POWERS[power - LEAST_POWER];
    if (ten == null) {
      ten = tabulate(power);
    }
    int zeros = Long.numberOfLeadingZeros(unsigned);
    long scaled = unsigned << zeros;
    // The unsigned product of two numbers whose top bits are set.
    long high = Math.multiplyHigh(scaled, ten.mantissa()) + scaled + ten.mantissa();
    int dropped = 10 + (int) (high >>> 63);
    long half = 1L << (dropped - 1);
    if ((((high + 1) & (2 * half - 1)) | 1) == half + 1) {
      return Double.NaN;
    }
    // The leading bit of the 53 adds one to the exponent field, and so does a carry out of them.
    long field = Double.MAX_EXPONENT + 51L + ten.exponent() + Long.SIZE - zeros + dropped;
    return Double.longBitsToDouble((field << 52) + (((high >>> (dropped - 1)) + 1) >>> 1));
  }

  private static Power tabulate(int power) {
    BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
    int exponent = power >= 0 ? ten.bitLength() - Long.SIZE : 1 - ten.bitLength() - Long.SIZE;
    BigInteger mantissa = power >= 0 ? ten.shiftRight(exponent) : BigInteger.ONE.shiftLeft(-exponent).divide(ten);
    Power result = new Power(mantissa.longValue(), exponent);
    POWERS[power - LEAST_POWER] = result;
    return result;
  }

  static boolean isDigit(byte b) {
    return (char) (b - '0') < 10;
  }
}
