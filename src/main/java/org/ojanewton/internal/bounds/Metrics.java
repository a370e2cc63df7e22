package org.ojanewton.internal.bounds;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.bounds.FactorCounter.Definite;
import org.ojanewton.internal.factor.Rounding;

/**
 * Chooses the metric in which to measure the residuals. The choice decides how tight the bounds are, never whether
 * they hold. A − σM needs nothing of M, and forgives a residual in the stiff rows; M costs nothing if it is I.
 */
final class Metrics {
  /** The square of a relative residual below this is rounding, so no other metric could gain much. */
  private static final double SHARP = 0x1p-23;
  /** The part of the distance from σ to the centres that margins may use up. */
  private static final double MARGIN = 0x1p-10;

  private final ScaledPencil pencil;
  private final Residuals pairs;
  private final FactorCounter counter;
  private final Claim claim;

  Metrics(ScaledPencil pencil, Residuals pairs, FactorCounter counter, Claim claim) {
    this.pencil = pencil;
    this.pairs = pairs;
    this.counter = counter;
    this.claim = claim;
  }

  /** Returns the enclosure in the first metric that can be proved definite. */
  Optional<Enclosure> first() {
    if (!pencil.hasMass || pencil.a instanceof ScaledOperator) {
      return inMass();
    }
    return switch (claim) {
      case BUCKLING -> shifted(0);
      case LARGEST -> inMass().or(this::near);
      default -> counter.isAffordable() ? near().or(this::inMass).or(this::far) : inMass().or(this::near);
    };
  }

  /** Returns the enclosure in M. Unlike one in A − σM it has finite radii however rough the basis is. */
  Optional<Enclosure> inMass() {
    if (!pencil.hasMass) {
      double[] ones = Blocks.vector(pencil.m.size(), i -> 1);
      Metric identity = new Metric(Double.NEGATIVE_INFINITY, ones, ones);
      return enclosure(identity, norms(pairs.residual, identity));
    }
    // The error of an operator's products is divided by the least entry of the floor, so that is worth a search.
    return definite(Double.NEGATIVE_INFINITY, pencil.a instanceof ScaledOperator
        ? new double[] {0.25, 0x1p-4, 0x1p-8, 0x1p-16, 0x1p-32, 0} : new double[] {MARGIN, 0});
  }

  /** Returns the enclosure in A − σM if that is tighter than the one given in M, and otherwise that one. */
  Enclosure sharpened(Enclosure plain) {
    if (!plain.metric.isMass() || pencil.a instanceof ScaledOperator) {
      return plain;
    }
    double[] stiffness = pencil.diagonalBound(1, 0);
    double magnitude = pairs.magnitude();
    boolean stiff = IntStream.range(0, stiffness.length)
        .anyMatch(i -> stiffness[i] > 0x1p10 * magnitude * pencil.m.diagonalBound[i]);
    double resolution = IntStream.range(0, plain.size()).mapToDouble(plain::resolution).max().orElseThrow();
    if (!stiff || roughest(plain) <= (magnitude > resolution ? SHARP * magnitude : resolution)) {
      return plain;
    }
    return near().filter(other -> roughest(other) < roughest(plain)).orElse(plain);
  }

  private static double roughest(Enclosure enclosure) {
    return IntStream.range(0, enclosure.size()).mapToDouble(enclosure::ownRadius).max().orElseThrow();
  }

  /** Rounding costs the lowest centre more as σ recedes, and the highest as it nears; their geometric mean is fair. */
  private Optional<Enclosure> near() {
    double lowest = pairs.centres[0];
    double mean = Math.sqrt(Math.max(Math.abs(lowest), 0x1p-20 * pairs.magnitude())) * Math.sqrt(pairs.magnitude());
    return shifted(Math.min(lowest, 0) - Math.max(mean, clearance()));
  }

  private Optional<Enclosure> far() {
    double unit = Math.max(pairs.magnitude(), clearance());
    return DoubleStream.of(0x1p5, 0x1p20).mapToObj(times -> shifted(-times * unit)).flatMap(Optional::stream)
        .findFirst();
  }

  /** Rigid modes give no scale but their rounding, and need room below them for the count of a tie. */
  private double clearance() {
    double rounding = Rounding.UNIT * Blocks.largest(pairs.sizes);
    return Math.max((pairs.magnitude() < 16 * rounding ? 0x1p22 : 0x1p14) * rounding, 0x1p-200);
  }

  private Optional<Enclosure> shifted(double shift) {
    double[] sizes = pairs.weigh(pencil.diagonalBound(1, shift));
    double share = MARGIN * IntStream.range(0, sizes.length)
        .mapToDouble(j -> (pairs.centres[j] - shift) / sizes[j]).min().orElseThrow();
    return share > 0 ? definite(shift, share, 0) : Optional.empty();
  }

  private Optional<Enclosure> definite(double shift, double... shares) {
    return Arrays.stream(shares).mapToObj(share -> counter.definite(shift, share)).flatMap(Optional::stream)
        .findFirst().flatMap(found -> enclosure(found.metric(), solvedNorms(found)));
  }

  private Optional<Enclosure> enclosure(Metric metric, double[] norms) {
    double least = Arrays.stream(metric.floor).min().orElseThrow();
    double[] lengths = Blocks.columnNorms(pairs.y, i -> 1);
    double[] all = Blocks.vector(norms.length,
        j -> Rounding.above(norms[j] + pencil.a.productError() / Math.sqrt(least) * lengths[j]));
    return Optional.of(new Enclosure(pairs, metric, all)).filter(enclosure -> Double.isFinite(enclosure.radius));
  }

  /** Bounds the norm in G⁻¹ of each column, by the diagonal below G. */
  private static double[] norms(Image block, Metric metric) {
    return Blocks.columnNorms(block.magnitude(), i -> 1 / metric.floor[i]);
  }

  /** Bounds the norm in G⁻¹ of each residual r by √(zᵀGz) and that of r − Gz, for z ≈ G⁻¹r. */
  private double[] solvedNorms(Definite definite) {
    Metric metric = definite.metric();
    int p = pairs.centres.length;
    DMatrixRMaj z = pairs.residual.value().copy();
    definite.factor().solve(z.data, p);
    Image image = metric.isMass() ? pencil.m.times(z)
        : Residuals.of(pencil.a.times(z), pencil.m.times(z), Blocks.vector(p, j -> metric.shift));
    DMatrixRMaj energy = image.against(z).magnitude();
    double[] rest = norms(Residuals.of(pairs.residual, image, Blocks.vector(p, j -> 1)), metric);
    double[] direct = norms(pairs.residual, metric);
    return Blocks.vector(p, j -> {
      double solved = Rounding.above(Math.sqrt(energy.get(j, j)) + rest[j]);
      return solved < direct[j] ? solved : direct[j];
    });
  }
}
