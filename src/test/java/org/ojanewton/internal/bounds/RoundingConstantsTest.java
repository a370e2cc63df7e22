package org.ojanewton.internal.bounds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojanewton.internal.factor.Rounding;
import org.ojanewton.internal.kernel.CompensatedSum;

/** The certificates use the constants that the theorems of {@code proofs-notes/binary64} are about. */
class RoundingConstantsTest {
  @ParameterizedTest
  @CsvSource({
    "factor.Rounding, Rounding, UNIT",
    "factor.Rounding, Rounding, SLACK",
    "factor.Rounding, Rounding, TINY",
    "factor.Rounding, Rounding, HUGE",
    "factor.BackwardError, Factor, OTHER_ROUNDINGS",
    "bounds.Residuals, Residual, ROUNDINGS",
    "kernel.CompensatedSum, Compensated, HEAD_BITS",
    "bounds.SparseRows, Compensated, TERMS_PER_ENTRY",
  })
  void aConstantHasTheValueOfItsNameInCoq(String owner, String file, String name) throws Exception {
    Field field = Class.forName("org.ojanewton.internal." + owner).getDeclaredField(name);
    field.setAccessible(true);
    assertEquals(constant(file, name), field.getDouble(null));
  }

  @Test
  void theModelIsJavasDouble() throws IOException {
    assertEquals(Math.ulp(1.0) / 2, constant("Rounding", "UNIT"));
    assertEquals(Double.MIN_VALUE, constant("Rounding", "ETA"));
  }

  @Test
  void gammaIsTheFunctionThatWasProved() throws IOException {
    assertEquals("fl (fl (INR k * UNIT) * SLACK)", definition("Rounding", "gamma"));
    double unit = constant("Rounding", "UNIT");
    double slack = constant("Rounding", "SLACK");
    for (long k = (long) constant("Rounding", "MOST_ROUNDINGS"); k > 0; k = k * 2 / 3) {
      assertEquals(k * unit * slack, Rounding.gamma(k));
    }
  }

  @Test
  void aboveIsTheFunctionThatWasProved() throws IOException {
    assertEquals("fl (fl (x * SLACK) + TINY)", definition("Rounding", "above"));
    double slack = constant("Rounding", "SLACK");
    double tiny = constant("Rounding", "TINY");
    samples().map(Math::abs).forEach(x -> assertEquals(x * slack + tiny, Rounding.above(x)));
  }

  @Test
  void theMaskOfTheHeadIsTheTruncationThatWasProved() throws Exception {
    int least = Integer.parseInt(match("round radix2 \\(FLT_exp \\((-\\d+)\\) HEAD_BITS\\) Ztrunc",
        definition("Compensated", "head")).group(1));
    int bits = (int) constant("Compensated", "HEAD_BITS");
    Method head = CompensatedSum.class.getDeclaredMethod("head", double.class);
    head.setAccessible(true);
    for (double x : samples().toArray()) {
      int last = Math.max(Math.getExponent(x) + 1 - bits, least);
      assertEquals(Math.scalb((double) (long) Math.scalb(x, -last), last), (double) head.invoke(null, x), 0);
    }
  }

  /** Returns a number of either sign at each exponent, the subnormal ones too. */
  private static DoubleStream samples() {
    Random random = new Random(1);
    return DoubleStream.iterate(Double.MIN_VALUE, Double::isFinite, x -> 2 * x).map(x -> x * random.nextDouble(-2, 2));
  }

  /** Reads an integer, a power of two, or one plus a power of two. */
  private static double constant(String file, String name) throws IOException {
    Matcher value = match("^(?:(\\d+)%\\w+ \\(only parsing\\)|(1 \\+ )?bpow radix2 \\((-?\\d+)\\))$",
        definition(file, name));
    return value.group(1) != null ? Integer.parseInt(value.group(1))
        : (value.group(2) == null ? 0 : 1) + Math.scalb(1.0, Integer.parseInt(value.group(3)));
  }

  private static String definition(String file, String name) throws IOException {
    String coq = Files.readString(Path.of("proofs-notes", "binary64", file + ".v"));
    return match("(?m)^(?:Definition|Notation) " + name + " .*:= (.*)\\.$", coq).group(1);
  }

  private static Matcher match(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertTrue(matcher.find(), "the Coq has nothing like " + pattern);
    return matcher;
  }
}
