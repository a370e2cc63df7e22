package org.ojanewton.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class WorkersTest {

  @Test
  void everyTaskRunsOnceEvenInNestedLoops() {
    AtomicIntegerArray runs = new AtomicIntegerArray(400);
    Workers workers = Workers.of(4);
    workers.run(20, i -> workers.run(20, i % 2 == 0, j -> runs.incrementAndGet(20 * i + j)));
    for (int i = 0; i < runs.length(); i++) {
      assertEquals(1, runs.get(i));
    }
  }

  @Test
  void theCallerBeginsAtEitherEndOfTheFirstShare() {
    Thread caller = Thread.currentThread();
    for (boolean backwards : new boolean[] {false, true}) {
      CountDownLatch begun = new CountDownLatch(1);
      AtomicInteger first = new AtomicInteger(-1);
      Workers.of(2).run(10, backwards, i -> {
        if (Thread.currentThread().equals(caller)) {
          first.compareAndSet(-1, i);
          begun.countDown();
        }
        assertDoesNotThrow(() -> begun.await());
      });
      assertEquals(backwards ? 4 : 0, first.get());
    }
  }

  @Test
  void aFailureReachesTheCaller() {
    ArithmeticException thrown = assertThrows(ArithmeticException.class, () -> Workers.of(2).run(50, i -> {
      if (i == 37) {
        throw new ArithmeticException("task 37");
      }
    }));
    assertEquals("task 37", thrown.getMessage());
  }

  @Test
  void theTestsRunOnTheVectorEngineWhereTheProcessorSuitsIt() {
    assertEquals(VectorEngine.suitsProcessor() ? "vector" : "plain", Engine.best().name());
  }
}
