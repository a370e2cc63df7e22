package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.statistics.Statistics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.certificate.ExactSpectrum.Count;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.bounds.Statement;

/** Every statement of a certificate beside the exact spectrum, which is negated if the largest are wanted. */
final class Claims {
  private static final Pattern SKIP = Pattern.compile("skips at least (\\d+) \\w+ (?:between (\\S+) )?\\w+ (\\S+)$");

  private final Certificate proof;
  private final Claim claim;
  private final Function<Dyadic, Count> exact;
  private final double sign;
  private final int n;
  private final int p;

  Claims(Certificate proof, Claim claim, DMatrixRMaj a, DMatrixRMaj mass) {
    this(proof, claim, new ExactSpectrum(signed(a, claim), mass)::at, a.numRows);
  }

  /** Takes the exact counts of the problem, negated already if the largest are wanted. */
  Claims(Certificate proof, Claim claim, Function<Dyadic, Count> exact, int order) {
    this.proof = proof;
    this.claim = claim;
    this.sign = claim == Claim.LARGEST ? -1 : 1;
    this.exact = exact;
    this.n = order;
    this.p = proof.eigenvalues().length;
  }

  static DMatrixRMaj signed(DMatrixRMaj a, Claim claim) {
    DMatrixRMaj signed = a.copy();
    CommonOps_DDRM.scale(claim == Claim.LARGEST ? -1 : 1, signed);
    return signed;
  }

  /** Requires that each kind of outcome makes up more than so many percent of a property's tries. */
  static void collect(Certificate proof, int percent) {
    Statistics.collect(proof.reason().isEmpty() ? "separate" : proof.complete() ? "tie"
        : proof.reason().contains("skips") ? "skip" : "open");
    Statistics.coverage(seen -> List.of("separate", "tie", "skip", "open")
        .forEach(each -> seen.check(each).percentage(share -> share > percent)));
  }

  void assertAll() {
    assertEquals(Arrays.stream(proof.radii()).max().orElseThrow(), proof.radius());
    assertEquals(proof.reason().isEmpty() && (claim != Claim.CONTIGUOUS || proof.extremal()), proof.extremal());
    assertTrue(proof.complete() || (proof.first() == 0 && !proof.reason().isEmpty()));
    if (Double.isInfinite(proof.radius())) {
      assertFalse(proof.complete());
      return;
    }
    Count[] lower = new Count[p];
    Count[] upper = new Count[p];
    for (int j = 0; j < p; j++) {
      assertTrue(j == 0 || centre(j - 1).compareTo(centre(j)) <= 0);
      lower[j] = at(centre(j).minus(Dyadic.of(proof.radii()[j])));
      upper[j] = at(centre(j).plus(Dyadic.of(proof.radii()[j])));
    }
    if (proof.complete()) {
      assertRanked(lower, upper);
    } else {
      assertEnclosed(lower, upper);
    }
    Matcher skip = SKIP.matcher(proof.reason());
    assertEquals(proof.reason().contains("skips"), skip.find(), proof::toString);
    if (proof.reason().contains("skips")) {
      assertSkipped(skip);
    }
  }

  private Dyadic centre(int j) {
    return Dyadic.of(sign * proof.eigenvalues()[j]);
  }

  /** No load factor that counts is negative, and below zero A − τM would count the others. */
  private Count at(Dyadic point) {
    return claim == Claim.BUCKLING && point.compareTo(Dyadic.ZERO) < 0 ? new Count(0, 0) : exact.apply(point);
  }

  /** Hall's condition: every run of intervals holds as many eigenvalues as it has intervals. */
  private void assertEnclosed(Count[] lower, Count[] upper) {
    for (int i = 0; i < p; i++) {
      int below = n;
      int atMost = 0;
      for (int j = i; j < p; j++) {
        below = Math.min(below, lower[j].below());
        atMost = Math.max(atMost, upper[j].atMost());
        assertTrue(atMost - below > j - i, proof::toString);
      }
    }
  }

  private void assertRanked(Count[] lower, Count[] upper) {
    int behind = claim == Claim.CONTIGUOUS ? proof.first() - 1 : 0;
    assertTrue(claim == Claim.LARGEST ? proof.first() == 0 || proof.first() == n - p + 1 : proof.first() == behind + 1);
    for (int j = 0; j < p; j++) {
      assertTrue(lower[j].below() <= behind + j && behind + j < upper[j].atMost(), proof::toString);
    }
    assertTrue(!proof.extremal() || behind == 0 || behind + p == n);
    if (proof.reason().isEmpty()) {
      assertGapAfter(behind, 0);
      assertGapAfter(behind + p, p - 1);
      Statement statement = (Statement) proof;
      double from = sign < 0 ? -statement.to() : statement.from();
      double to = sign < 0 ? -statement.from() : statement.to();
      assertTrue(Double.isInfinite(from) || at(Dyadic.of(from)).below() >= behind, proof::toString);
      assertTrue(Double.isInfinite(to) || at(Dyadic.of(to)).atMost() <= behind + p, proof::toString);
    }
  }

  /** Bisection near a centre finds a number with exactly so many eigenvalues at or below it, unless there is a tie. */
  private void assertGapAfter(int rank, int j) {
    Dyadic point = centre(j);
    Dyadic step = Dyadic.of(proof.radii()[j]);
    for (int halvings = 0; rank > 0 && rank < n && at(point).atMost() != rank; halvings++) {
      assertTrue(halvings < 200, "a tie was certified");
      point = at(point).atMost() > rank ? point.minus(step.plus(step)) : point.plus(step.plus(step));
      step = step.half();
    }
  }

  /** The printed interval holds so many more eigenvalues than it has centres that are surely in it. */
  private void assertSkipped(Matcher skip) {
    double to = sign * Double.parseDouble(skip.group(3));
    double from = skip.group(2) == null ? Double.NEGATIVE_INFINITY : Double.parseDouble(skip.group(2));
    long held = Arrays.stream(proof.eigenvalues()).map(centre -> sign * centre)
        .filter(centre -> from + 3 * Double.MIN_VALUE < centre && centre < to - 3 * Double.MIN_VALUE).count();
    int count = at(Dyadic.of(to)).below() - (skip.group(2) == null ? 0 : at(Dyadic.of(from)).atMost());
    assertTrue(count >= held + Integer.parseInt(skip.group(1)), proof::toString);
  }
}
