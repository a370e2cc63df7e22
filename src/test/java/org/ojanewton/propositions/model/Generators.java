package org.ojanewton.propositions.model;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** The generators, for a class of properties to inherit. A failure shrinks towards n = 2, p = 1 and no scaling. */
public interface Generators {
  /** Any problem: n up to 12, cond(X) up to 1e6, ‖X‖ from 1e-50 to 1e50, ‖Z‖ from 1e-60, ‖A‖ from 1e-100. */
  @Provide
  default Arbitrary<Sample> any() {
    return samples(12, 6, 50, 60, 100);
  }

  /** A problem on which Newton steps are well determined: n up to 7, cond(X) up to 10, and only A scaled. */
  @Provide
  default Arbitrary<Sample> tame() {
    return samples(7, 1, 0, 0, 100);
  }

  /** A problem beyond all promises of accuracy: cond(X) up to 1e13, and scales at which products overflow. */
  @Provide
  default Arbitrary<Sample> wild() {
    return samples(8, 13, 280, 300, 300);
  }

  /** A problem with small integer entries. */
  @Provide
  default Arbitrary<Exact> exact() {
    Arbitrary<Integer> order = Arbitraries.integers().between(2, Rational.ORDER);
    return Combinators.combine(order, Arbitraries.integers().between(1, Rational.ORDER - 1), seeds())
        .as((n, p, seed) -> new Exact(n, Math.min(p, n - 1), seed)).withoutEdgeCases();
  }

  private static Arbitrary<Sample> samples(int order, int decades, int scaleX, int scaleZ, int scaleA) {
    return Combinators.combine(Arbitraries.integers().between(2, order), oftenAtAnEnd(1, order - 1),
            oftenAtAnEnd(0, decades), Arbitraries.of(Spectrum.class),
            exponents(scaleX), exponents(scaleZ), exponents(scaleA), seeds())
        .as((n, p, d, spectrum, x, z, a, seed) -> new Sample(n, Math.min(p, n - 1), d, spectrum, x, z, a, seed))
        .withoutEdgeCases();
  }

  /** Edges are drawn at random: jqwik's own list of them would have more combinations than a property has tries. */
  private static Arbitrary<Integer> oftenAtAnEnd(int least, int most) {
    int margin = (most - least) / 4;
    return Arbitraries.integers().between(least - margin, most + margin).withDistribution(RandomDistribution.uniform())
        .map(value -> Math.max(least, Math.min(most, value)));
  }

  private static Arbitrary<Integer> exponents(int limit) {
    return Arbitraries.frequencyOf(Tuple.of(1, Arbitraries.just(0)), Tuple.of(2, oftenAtAnEnd(-limit, limit)));
  }

  private static Arbitrary<Long> seeds() {
    return Arbitraries.longs().between(0, 1 << 20).withDistribution(RandomDistribution.uniform());
  }
}
