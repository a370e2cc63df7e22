package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.pca.Pca;
import org.ojanewton.pca.PrincipalComponents;

/** PCA and a graph on two executor processes, through failures. */
@Timeout(value = 15, unit = TimeUnit.MINUTES)
class TwoExecutorsIT {
  private final List<String> executorsThatWorked = new CopyOnWriteArrayList<>();
  private final Set<Integer> stagesWithFailures = ConcurrentHashMap.newKeySet();
  private TwoExecutors cluster;
  private SparkSession spark;

  private void start(Class<? extends Serializer> serializer, Path directory) throws IOException, InterruptedException {
    cluster = new TwoExecutors(serializer, "768m", directory);
    spark = cluster.session();
    spark.sparkContext().addSparkListener(new SparkListener() {
      @Override
      public void onTaskEnd(SparkListenerTaskEnd end) {
        if (end.taskInfo().successful()) {
          executorsThatWorked.add(end.taskInfo().executorId());
        } else if (end.reason() instanceof ExceptionFailure failure && failure.description().equals("injected")) {
          stagesWithFailures.add(end.stageId());
        }
      }
    });
  }

  @AfterEach
  void stop() {
    cluster.close();
  }

  /**
   * A task that reads the source fails halfway on its first attempt. That happens in the first pass, and again in a
   * later one, when the cached rows of a killed executor have to be read anew.
   */
  @Test
  void theAnswerSurvivesFailedTasksAndALostExecutor(@TempDir Path directory) throws Exception {
    start(JavaSerializer.class, directory);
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
      String holderOfRows = executorsThatWorked.get(0);
      top = Pca.of(covariance).listener(step -> {
        if (steps.incrementAndGet() == 2) {
          cluster.kill(holderOfRows);
        }
      }).fit(4);
    }
    spark.sparkContext().listenerBus().waitUntilEmpty();
    Samples.assertSameAsLocal(rows, top);
    assertEquals(Set.of("0", "1"), Set.copyOf(executorsThatWorked));
    assertTrue(stagesWithFailures.size() >= 2, "stages with a retried task: " + stagesWithFailures);
  }

  /**
   * One executor is lost during a solve by passes, and so before the driver has fetched its copy of a second matrix.
   * The other is lost after that.
   */
  @Test
  void aLaplacianSurvivesALostExecutorUnderKryo(@TempDir Path directory) throws Exception {
    start(KryoSerializer.class, directory);
    Communities graph = new Communities(2000, 20_000, 3);
    AtomicInteger steps = new AtomicInteger();
    Supplier<DistributedMatrix> build = () -> Laplacians.normalized(graph.edges(spark), "source", "target");
    try (DistributedMatrix light = Sessions.withDriverCopy(spark, build); DistributedMatrix laplacian = build.get()) {
      spark.sparkContext().listenerBus().waitUntilEmpty();
      String holderOfRows = executorsThatWorked.get(executorsThatWorked.size() - 1);
      Eigenspace low = Eigensolver.of(laplacian).listener(step -> {
        if (steps.incrementAndGet() == 2) {
          cluster.kill(holderOfRows);
        }
      }).smallest(3).requireConverged();
      assertTrue(steps.get() > 3);
      Eigenspace local = Eigensolver.of(graph.normalizedLaplacian()).smallest(3);
      assertArrayEquals(local.eigenvalues(), low.eigenvalues(), 1e-12);
      Eigenspace copied = Eigensolver.of(light).listener(step -> List.of("0", "1").forEach(cluster::kill)).smallest(3);
      assertArrayEquals(local.eigenvalues(), copied.requireConverged().eigenvalues(), 1e-12);
    }
  }
}
