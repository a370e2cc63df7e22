package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.ojanewton.Eigensolver;
import org.ojanewton.certificate.Problem.Flaw;
import org.ojanewton.internal.bounds.Certifier;
import org.ojanewton.internal.bounds.Claim;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Graphs;

/** The count that needs no factor. */
@StatisticsReport(onFailureOnly = true)
class HubProperties {
  /** A hub has this squared leaves, so that a unit vector on them has the exact entries 1/16. */
  private static final int ROOT = 16;

  /**
   * Hubs that are joined to each other, each with its own leaves. But for zeros, the spectrum is that of a quotient
   * with one leaf for each hub, which is small enough for exact counts.
   */
  @Property(seed = "1", tries = 150)
  void noCertificateOfJoinedStarsIsFalse(@ForAll @IntRange(min = 4, max = 5) int hubs, @ForAll long seed) {
    Random random = new Random(seed);
    int leaves = ROOT * ROOT;
    Assembly graph = new Assembly(hubs * (1 + leaves));
    DMatrixRMaj quotient = new DMatrixRMaj(2 * hubs, 2 * hubs);
    double nearness = random.nextBoolean() ? 0 : Math.scalb(1.0, -random.nextInt(50));
    for (int hub = 0; hub < hubs; hub++) {
      double weight = 1 + random.nextInt(3) / 4.0;
      for (int leaf = 0; leaf < leaves; leaf++) {
        graph.add(hubs + hub * leaves + leaf, hub, weight);
      }
      quotient.set(hub, hubs + hub, ROOT * weight);
      for (int other = 0; other < hub; other++) {
        quotient.set(hub, other, nearness * (random.nextInt(3) - 1));
        graph.add(hub, other, quotient.get(hub, other));
      }
    }
    CommonOps_DDRM.addEquals(quotient, CommonOps_DDRM.transpose(quotient, null));
    Flaw flaw = new Flaw[] {Flaw.NONE, Flaw.SKIPS_ONE, Flaw.NOISY}[random.nextInt(3)];
    int p = 1 + random.nextInt(hubs - 1);
    DMatrixRMaj small = Problem.solved(quotient).basis(p, Claim.LARGEST, flaw, random);
    DMatrixRMaj basis = new DMatrixRMaj(hubs * (1 + leaves), p);
    Arrays.setAll(basis.data,
        at -> at / p < hubs ? small.data[at] : small.get(hubs + (at / p - hubs) / leaves, at % p) / ROOT);
    Certificate proof = withoutFactor(graph.matrix(), basis);
    Claims.collect(proof, 0);
    new Claims(proof, Claim.LARGEST, new ExactSpectrum(Claims.signed(quotient, Claim.LARGEST))::at, basis.numRows)
        .assertAll();
  }

  @Test
  void theTopOfAPowerLawGraphNeedsNoOrdering() {
    DMatrixSparseCSC graph = Graphs.social(4000, 4, 1);
    DMatrixRMaj top = Eigensolver.of(graph).largest(3).basis();
    Certifier certifier = new Certifier(Proofs.stored(graph), null, OptionalDouble.empty(),
        () -> fail("the graph was ordered"), Workers.of(2));
    assertEquals("", certifier.certify(top, Claim.LARGEST).reason());
    assertEquals("", certifier.certify(CommonOps_DDRM.extractColumn(top, 0, null), Claim.LARGEST).reason());
    String reason = certifier.certify(CommonOps_DDRM.extract(top, 0, 4000, 1, 3), Claim.LARGEST).reason();
    assertTrue(reason.contains("skips at least 1"), reason);
  }

  /** An ordering is cut short, so that only the hubs can prove anything. */
  private static Certificate withoutFactor(DMatrixSparseCSC a, DMatrixRMaj basis) {
    return new Certifier(Proofs.stored(a), null, OptionalDouble.empty(), () -> {
      throw new CancellationException();
    }, Workers.of(1)).certify(basis, Claim.LARGEST);
  }
}
