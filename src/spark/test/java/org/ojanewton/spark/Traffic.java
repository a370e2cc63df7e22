package org.ojanewton.spark;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockUpdatedInfo;

/**
 * What some work took, as Spark reports it.
 *
 * @param sent the bytes of broadcasts that executors fetched, or within one process that the driver offered
 * @param returned the bytes of the tasks' results
 */
public record Traffic<T>(T result, int jobs, long sent, long returned, double seconds) {

  /** Does the work. */
  public static <T> Traffic<T> of(SparkSession spark, Supplier<T> work) {
    SparkContext context = spark.sparkContext();
    AtomicLong sent = new AtomicLong();
    AtomicLong returned = new AtomicLong();
    SparkListener listener = new SparkListener() {
      @Override
      public void onBlockUpdated(SparkListenerBlockUpdated update) {
        BlockUpdatedInfo block = update.blockUpdatedInfo();
        if (block.blockId().isBroadcast() && block.storageLevel().isValid()
            && block.blockManagerId().isDriver() == context.isLocal()) {
          sent.addAndGet(block.memSize() + block.diskSize());
        }
      }

      @Override
      public void onTaskEnd(SparkListenerTaskEnd end) {
        returned.addAndGet(end.taskMetrics() == null ? 0 : end.taskMetrics().resultSize());
      }
    };
    try {
      context.listenerBus().waitUntilEmpty();
      context.addSparkListener(listener);
      int jobs = Sessions.jobs(spark);
      long start = System.nanoTime();
      T result = work.get();
      double seconds = (System.nanoTime() - start) / 1e9;
      context.listenerBus().waitUntilEmpty();
      return new Traffic<>(result, Sessions.jobs(spark) - jobs, sent.get(), returned.get(), seconds);
    } catch (TimeoutException e) {
      throw new IllegalStateException(e);
    } finally {
      context.removeSparkListener(listener);
    }
  }
}
