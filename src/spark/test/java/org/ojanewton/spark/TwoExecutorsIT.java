package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;

/** PCA on two executor processes, through failures. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class TwoExecutorsIT {
  private final List<Process> executors = new ArrayList<>();
  private final List<String> executorsThatWorked = new CopyOnWriteArrayList<>();
  private final Set<Integer> stagesWithFailures = ConcurrentHashMap.newKeySet();
  private SparkSession spark;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException, InterruptedException {
    spark = Sessions.start(LoopbackCluster.MASTER);
    SparkContext context = spark.sparkContext();
    context.addSparkListener(new SparkListener() {
      @Override
      public void onTaskEnd(SparkListenerTaskEnd end) {
        if (end.taskInfo().successful()) {
          executorsThatWorked.add(end.taskInfo().executorId());
        } else if (end.reason() instanceof ExceptionFailure failure && failure.description().equals("injected")) {
          stagesWithFailures.add(end.stageId());
        }
      }
    });
    for (String id : List.of("0", "1")) {
      executors.add(LoopbackCluster.startExecutor(context, id, directory.resolve(id)));
    }
    while (context.getExecutorMemoryStatus().size() < 1 + executors.size()) {
      for (int id = 0; id < executors.size(); id++) {
        assertTrue(executors.get(id).isAlive(), Files.readString(directory.resolve(id + "/log")));
      }
      Thread.sleep(100);
    }
  }

  @AfterEach
  void stop() throws InterruptedException {
    try {
      spark.stop();
    } finally {
      for (Process executor : executors) {
        executor.destroyForcibly().waitFor();
      }
    }
  }

  /**
   * A task that reads the source fails halfway on its first attempt. That happens in the first pass, and again in a
   * later one, when the cached rows of a killed executor have to be read anew.
   */
  @Test
  void theAnswerSurvivesFailedTasksAndALostExecutor() throws TimeoutException {
    List<Vector> rows = Samples.sparse(3000, 2000);
    JavaRDD<Vector> unreliable = Sessions.context(spark).parallelize(IntStream.range(0, 3000).boxed().toList(), 6)
        .zip(Sessions.context(spark).parallelize(rows, 6)).map(numbered -> {
          if (numbered._1() % 500 == 250 && TaskContext.get().attemptNumber() == 0) {
            throw new IllegalStateException("injected");
          }
          return numbered._2();
        });
    PrincipalComponents top;
    AtomicInteger steps = new AtomicInteger();
    try (DistributedCovariance covariance = DistributedCovariance.of(unreliable)) {
      spark.sparkContext().listenerBus().waitUntilEmpty();
      executorsThatWorked.clear();
      covariance.means();
      spark.sparkContext().listenerBus().waitUntilEmpty();
      Process holderOfRows = executors.get(Integer.parseInt(executorsThatWorked.get(0)));
      top = Pca.of(covariance).listener(step -> {
        if (steps.incrementAndGet() == 2) {
          holderOfRows.destroyForcibly().onExit().join();
        }
      }).fit(4);
    }
    spark.sparkContext().listenerBus().waitUntilEmpty();
    Samples.assertSameAsLocal(rows, top);
    assertEquals(Set.of("0", "1"), Set.copyOf(executorsThatWorked));
    assertTrue(stagesWithFailures.size() >= 2, "stages with a retried task: " + stagesWithFailures);
  }
}
