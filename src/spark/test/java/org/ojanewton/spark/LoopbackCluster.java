package org.ojanewton.spark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.executor.CoarseGrainedExecutorBackend;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * A cluster whose executors are processes that a test starts itself. Spark's own {@code local-cluster} would need an
 * installation of Spark, and opens web interfaces that cannot be switched off.
 */
public final class LoopbackCluster implements ExternalClusterManager {
  static final String MASTER = "loopback";

  /** Starts an executor with one core, which ends when it loses its driver. */
  static Process startExecutor(SparkContext context, String id, Path directory, String heap) throws IOException {
    Files.createDirectories(directory);
    List<String> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.matches("--add-.*|-XX:Tiered.*|-ea")).forEach(command::add);
    command.addAll(List.of("-Xmx" + heap, "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + directory,
        CoarseGrainedExecutorBackend.class.getName(),
        "--driver-url",
        "spark://CoarseGrainedScheduler@" + Sessions.LOOPBACK + ":" + context.getConf().get("spark.driver.port"),
        "--executor-id", id, "--app-id", context.applicationId(), "--cores", "1",
        "--hostname", Sessions.LOOPBACK, "--bind-address", Sessions.LOOPBACK));
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("SPARK_LOCAL_IP", Sessions.LOOPBACK);
    return builder.redirectErrorStream(true).redirectOutput(directory.resolve("log").toFile()).start();
  }

  @Override
  public boolean canCreate(String master) {
    return master.equals(MASTER);
  }

  @Override
  public TaskScheduler createTaskScheduler(SparkContext context, String master) {
    return new TaskSchedulerImpl(context);
  }

  @Override
  public SchedulerBackend createSchedulerBackend(SparkContext context, String master, TaskScheduler scheduler) {
    return new CoarseGrainedSchedulerBackend((TaskSchedulerImpl) scheduler, context.env().rpcEnv());
  }

  @Override
  public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
    ((TaskSchedulerImpl) scheduler).initialize(backend);
  }
}
