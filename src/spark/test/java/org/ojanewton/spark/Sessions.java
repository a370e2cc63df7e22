package org.ojanewton.spark;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.sql.SparkSession;

/** Spark sessions that listen on the loopback address only, and have no web interface. */
public final class Sessions {
  static final String LOOPBACK = "127.0.0.1";

  private Sessions() {}

  /**
   * Starts a session, which the caller stops. Kryo's buffer is small, to show that no block has to fit in it, and every
   * product is a pass.
   */
  static SparkSession start(String master, Class<? extends Serializer> serializer) {
    return SparkSession.builder().master(master).appName("oja-newton")
        .config("spark.serializer", serializer.getName())
        .config("spark.kryoserializer.buffer.max", "1m")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", LOOPBACK)
        .config("spark.driver.bindAddress", LOOPBACK)
        .config("spark.executor.memory", "768m")
        .config("spark.shuffle.io.retryWait", "0s")
        .config(DriverCopy.LIMIT, 0)
        .getOrCreate();
  }

  /** Makes a matrix under the default setting, by which the driver may copy it. */
  public static DistributedMatrix withDriverCopy(SparkSession session, Supplier<DistributedMatrix> make) {
    session.conf().unset(DriverCopy.LIMIT);
    try {
      return make.get();
    } finally {
      session.conf().set(DriverCopy.LIMIT, 0);
    }
  }

  /** Returns the session's context. */
  public static JavaSparkContext context(SparkSession session) {
    return JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  /** Returns the number of jobs so far. */
  public static int jobs(SparkSession session) {
    return session.sparkContext().dagScheduler().numTotalJobs();
  }
}
