package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.testing.Processes;
import org.ojanewton.testing.Processes.Ended;

/**
 * Installs the library and builds the project in src/test/outside against it. The local repository is a temporary one
 * that links to all of the user's but for our own group, so nothing is downloaded twice and nothing is installed there.
 */
@DisabledOnOs(OS.WINDOWS)
class OutsideProjectIT {
  private static final String VERSION = System.getProperty("project.version");

  @TempDir Path project;
  private final List<Path> links = new ArrayList<>();

  @Test
  void aDependantGetsTheLibraryAndEjmlAlone() throws IOException, InterruptedException {
    Path cache = Path.of(System.getProperty("maven.repository"));
    linkAllBut("org", cache, project.resolve("repository"));
    linkAllBut("ojanewton", cache.resolve("org"), project.resolve("repository/org"));
    for (String file : List.of("pom.xml", "src/main/java/client/Client.java")) {
      Files.createDirectories(project.resolve(file).getParent());
      Files.copy(Path.of("src/test/outside", file), project.resolve(file));
    }

    maven("org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file", "-DpomFile=" + ours("pom.xml"),
        "-Dfile=" + ours("target/oja-newton-" + VERSION + ".jar"));
    maven("compiler:compile", "jar:jar");

    try (JarFile jar = new JarFile(project.resolve("target/client-1.jar").toFile())) {
      String classPath = jar.getManifest().getMainAttributes().getValue("Class-Path");
      assertEquals(List.of("../repository/org/ojanewton/oja-newton/" + VERSION + "/oja-newton-" + VERSION + ".jar"),
          Stream.of(classPath.split(" ")).filter(entry -> !entry.startsWith("../repository/org/ejml/")).toList());
    }
    Ended client = Processes.run(project, Processes.JAVA, "-ea", "-jar", "target/client-1.jar",
        ours("src/examples/membrane.mtx"));
    List<String> lines = client.success().lines().toList();
    assertEquals(4 - 2 * Math.cos(Math.PI / 6) - 2 * Math.cos(Math.PI / 7), Double.parseDouble(lines.get(0)), 1e-12);
    assertEquals("true", lines.get(1));
    assertTrue(lines.get(2).contains("need de.siegmar:fastcsv"), lines.get(2));
    assertEquals("", client.err());
  }

  private static String ours(String file) {
    return Path.of(file).toAbsolutePath().toString();
  }

  private void maven(String... args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
        "-B", "-q", "-Dmaven.repo.local=" + project.resolve("repository"), "-Doja.version=" + VERSION));
    command.addAll(List.of(args));
    Processes.run(project, command.toArray(String[]::new)).success();
  }

  private void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(entry -> !entry.endsWith(name)).toList()) {
        links.add(Files.createSymbolicLink(to.resolve(entry.getFileName()), entry));
      }
    }
  }

  @AfterEach
  void removeTheLinksBeforeTheDirectoryIsCleared() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }
}
