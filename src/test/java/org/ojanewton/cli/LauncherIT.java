package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.testing.Processes;
import org.ojanewton.testing.Processes.Ended;

/** The launcher, in a fresh copy of the project whose path has a space, called through a link from elsewhere. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  @TempDir Path directory;

  @Test
  void itBuildsWhenItMustAndOtherwiseOnlyRuns() throws IOException, InterruptedException {
    Path clone = Files.createDirectories(directory.resolve("fresh clone/src")).getParent();
    for (String part : List.of("oja", "pom.xml", ".mvn", "specs", "src/main")) {
      copy(Path.of(part), clone);
    }
    Files.createSymbolicLink(directory.resolve("link"), Path.of("fresh clone", "oja"));
    Files.writeString(directory.resolve("a b.csv"), "2,1\n1,2\n");

    Oja first = launch("", "largest", "a b.csv", "-p", "1", "--json");
    assertEquals(3, first.numbers("eigenvalues")[0], 1e-14);
    assertEquals("", first.err());
    assertTrue(Files.size(clone.resolve("target/oja-cli.jsa")) > 0, "the archive of classes");

    Path jar = clone.resolve("target/oja-cli.jar");
    FileTime built = Files.getLastModifiedTime(jar);
    launch("", "largest", "absent.csv", "-p", "1").assertRefused("absent.csv: no such file");
    Oja described = launch("-Xmx64m -XshowSettings:vm --show-module-resolution", "--version");
    assertTrue(described.err().contains("64.00M") || described.err().contains("64,00M"), described.err());
    assertTrue(described.out().contains("root jdk.incubator.vector"), described.out());
    assertEquals(built, Files.getLastModifiedTime(jar));

    Files.writeString(clone.resolve("src/main/java/Broken.java"), "not Java");
    Oja broken = launch("", "--version");
    assertEquals(2, broken.status());
    assertTrue(broken.err().contains("Broken.java") && broken.err().contains("the build failed"), broken.err());
    assertFalse(broken.out().contains("oja"), "the stale jar was run");
  }

  private Oja launch(String javaOptions, String... args) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of("./link"), Stream.of(args)).toList());
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("MAVEN_OPTS", "-Dmaven.repo.local=" + System.getProperty("maven.repository"));
    builder.environment().merge("PATH", Path.of(System.getProperty("maven.home"), "bin").toString(),
        (path, maven) -> maven + File.pathSeparator + path);
    Ended ended = Processes.run(builder.directory(directory.toFile()));
    return new Oja(ended.status(), ended.out(), ended.err());
  }

  private static void copy(Path part, Path clone) throws IOException {
    try (Stream<Path> files = Files.walk(part)) {
      for (Path file : files.toList()) {
        Files.copy(file, clone.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }
}
