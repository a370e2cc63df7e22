package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.function.Executable;

/** A session within one process for each class of tests. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LocalSpark {
  static SparkSession spark;

  Class<? extends Serializer> serializer() {
    return JavaSerializer.class;
  }

  @BeforeAll
  void start() {
    spark = Sessions.start("local[3]", serializer());
  }

  @AfterAll
  void stop() {
    spark.stop();
  }

  @AfterEach
  void nothingStaysCached() {
    assertEquals(0, Sessions.context(spark).getPersistentRDDs().size());
  }

  /** Returns a value after a cache on disk has held it. */
  static <T> T throughDisk(T value) {
    JavaRDD<T> stored = Sessions.context(spark).parallelize(List.of(value), 1).persist(StorageLevel.DISK_ONLY());
    try {
      return stored.collect().get(0);
    } finally {
      stored.unpersist(true);
    }
  }

  static void refuses(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
