package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Sample.Spectrum;

/** The generators reach the hard cases, and a failure comes back small. */
class GeneratorProperties implements Generators {
  @Property(seed = "1", tries = 300)
  @StatisticsReport(onFailureOnly = true)
  void samplesReachTheEdges(@ForAll("any") Sample s) {
    reaches("p = 1", s.p() == 1 && s.n() > 2);
    reaches("p = n - 1", s.p() == s.n() - 1 && s.n() > 2);
    reaches("cond(X) = 1e6", s.condition() > 0.99e6);
    reaches("a cluster", s.p() > 1 && Math.abs(s.eigenvalue(1) / s.eigenvalue(0) - 1) < 1e-8);
    reaches("huge X", s.x().norm() > 1e49);
    reaches("tiny X", s.x().norm() < 1e-49);
    reaches("huge A", s.a().norm() > 1e99);
    reaches("tiny A", s.a().norm() < 1e-99);
  }

  @Example
  void aFailureShrinksToTheTamestSampleThatStillFails() {
    Random random = new Random(1);
    Shrinkable<Sample> sample = Stream.generate(() -> any().generator(1000).next(random))
        .filter(s -> s.value().p() > 4 && s.value().decades() > 3 && s.value().scaleA() != 0).findFirst().orElseThrow();
    for (Optional<Shrinkable<Sample>> next = Optional.of(sample); next.isPresent(); ) {
      sample = next.get();
      next = sample.shrink().filter(s -> s.value().p() >= 2 && s.value().decades() >= 3).findFirst();
    }
    assertEquals(new Sample(3, 2, 3, Spectrum.EVEN, 0, 0, 0, 0), sample.value());
  }

  private static void reaches(String label, boolean reached) {
    Statistics.label(label).collect(reached).coverage(coverage -> coverage.check(true).percentage(share -> share > 3));
  }
}
