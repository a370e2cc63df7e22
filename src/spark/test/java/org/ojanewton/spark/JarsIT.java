package org.ojanewton.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The classes for Spark are in a jar of their own, and no jar holds any of Spark itself. */
class JarsIT {
  private static final String LIBRARY = "oja-newton-" + System.getProperty("project.version");

  @Test
  void theSparkJarHoldsItsPackageAndNothingElse() throws IOException {
    List<String> classes = classes(LIBRARY + "-spark.jar");
    assertTrue(classes.contains("org/ojanewton/spark/SparkPca.class"));
    assertEquals(List.of(), classes.stream().filter(name -> !name.startsWith("org/ojanewton/spark/")).toList());
  }

  @Test
  void theOtherJarsHoldNothingOfSpark() throws IOException {
    for (String jar : List.of(LIBRARY + ".jar", "oja-cli.jar")) {
      List<String> classes = classes(jar);
      assertTrue(classes.contains("org/ojanewton/pca/Pca.class"));
      assertEquals(List.of(), classes.stream().filter(name -> name.matches(".*/spark/.*|scala/.*")).toList());
    }
  }

  @Test
  void theSparkJarHasSourcesAndJavadoc() throws IOException {
    assertTrue(files(LIBRARY + "-spark-sources.jar", ".java").contains("org/ojanewton/spark/SparkPca.java"));
    assertTrue(files(LIBRARY + "-spark-javadoc.jar", ".html").contains("org/ojanewton/spark/SparkPca.html"));
  }

  private static List<String> classes(String jar) throws IOException {
    return files(jar, ".class");
  }

  private static List<String> files(String jar, String suffix) throws IOException {
    try (ZipFile zip = new ZipFile(Path.of("target", jar).toFile())) {
      return zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(suffix)).toList();
    }
  }
}
