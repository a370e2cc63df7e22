package org.ojanewton.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.sql.SparkSession;

/** A session on a {@link LoopbackCluster} with the executors "0" and "1". */
public final class TwoExecutors implements AutoCloseable {
  private final SparkSession session;
  private final Map<String, Process> executors = new HashMap<>();

  /** Returns once both have registered. The heap of each is in the form of {@code -Xmx}. */
  public TwoExecutors(Class<? extends Serializer> serializer, String heap, Path directory)
      throws IOException, InterruptedException {
    session = Sessions.start(LoopbackCluster.MASTER, serializer);
    SparkContext context = session.sparkContext();
    try {
      for (String id : List.of("0", "1")) {
        executors.put(id, LoopbackCluster.startExecutor(context, id, directory.resolve(id), heap));
      }
      while (context.getExecutorMemoryStatus().size() < 1 + executors.size()) {
        for (String id : executors.keySet()) {
          if (!executors.get(id).isAlive()) {
            throw new IOException(Files.readString(directory.resolve(id + "/log")));
          }
        }
        Thread.sleep(100);
      }
    } catch (IOException | InterruptedException e) {
      close();
      throw e;
    }
  }

  public SparkSession session() {
    return session;
  }

  /** Ends an executor without warning. */
  public void kill(String id) {
    executors.get(id).destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    try {
      session.stop();
    } finally {
      executors.keySet().forEach(this::kill);
    }
  }
}
