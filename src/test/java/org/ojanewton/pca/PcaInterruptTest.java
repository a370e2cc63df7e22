package org.ojanewton.pca;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojanewton.Eigenspace;
import org.ojanewton.Status;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.pca.Covariances;
import org.ojanewton.internal.pca.Crew;
import org.ojanewton.internal.pca.Observations;

/** Interrupts arrive at counted points of the work, so that no clock is needed. */
class PcaInterruptTest {
  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @EnumSource(Storage.class)
  void anInterruptedFitSaysSoAndLeavesTheFlagSet(Storage storage) {
    DMatrixRMaj table = Reference.table(6, 3, 1, new Random(1));
    Pca pca = storage.pca(table).scale(true);
    Thread.currentThread().interrupt();
    PrincipalComponents top = pca.fit(2);
    assertEquals(Status.INTERRUPTED, top.eigenspace().status());
    assertEquals(2, storage.scores(top, table).numCols);
    assertEquals(Status.INTERRUPTED, pca.fitVariance(0.9).eigenspace().status());
    assertTrue(Thread.interrupted());
    assertTrue(pca.fit(2).converged());
  }

  /** The tables take the three ways: a formed covariance, products through a dense table, and through a sparse one. */
  @ParameterizedTest
  @CsvSource({"3000, 40, false", "40, 1100, false", "3000, 200, true"})
  void everyPassStopsAtItsNextLook(int rows, int columns, boolean sparse) {
    DMatrixRMaj dense = Reference.table(rows, columns, sparse ? 0.05 : 1, new Random(2));
    DMatrix table = sparse ? DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0) : dense;
    AtomicLong all = new AtomicLong();
    assertTrue(solve(table, all, Long.MAX_VALUE).converged());
    long moments = sparse ? columns : rows;
    assertTrue(all.get() >= moments + rows / 128, "looks: " + all);
    for (long at : new long[] {1, moments / 2, moments + 2, (moments + all.get()) / 2, all.get()}) {
      AtomicLong looks = new AtomicLong();
      assertEquals(Status.INTERRUPTED, solve(table, looks, at).status(), "at look " + at);
      assertTrue(Thread.interrupted());
      assertTrue(looks.get() <= at + 3, looks + " looks after an interrupt at " + at);
    }
  }

  @Test
  void otherThreadsSeeTheInterruptOfTheCaller() {
    Crew crew = Crew.interruptible(Workers.of(2));
    assertFalse(crew.stopped().getAsBoolean());
    CompletableFuture<Boolean> seen = new CompletableFuture<>();
    Thread.currentThread().interrupt();
    new Thread(() -> seen.complete(crew.stopped().getAsBoolean())).start();
    while (!seen.isDone()) {
      Thread.yield();
    }
    assertTrue(seen.join());
  }

  private static Eigenspace solve(DMatrix table, AtomicLong looks, long interruptAt) {
    Crew crew = new Crew(Workers.of(1), () -> {
      if (looks.incrementAndGet() == interruptAt) {
        Thread.currentThread().interrupt();
      }
      return Thread.currentThread().isInterrupted();
    });
    return new Covariances(Observations.of(table), false, crew).solve(2, solver -> solver.largest(2));
  }
}
