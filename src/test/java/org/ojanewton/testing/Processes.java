package org.ojanewton.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs other programs for the integration tests. */
public final class Processes {
  /** The launcher of the JVM that runs the tests. */
  public static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final long PATIENCE_MINUTES = 10;

  /** How a program ended. */
  public record Ended(int status, String out, String err) {
    /** Requires exit status 0, and returns standard output. */
    public String success() {
      assertEquals(0, status, out + err);
      return out;
    }
  }

  private Processes() {}

  /** Runs a command in a directory. */
  public static Ended run(Path directory, String... command) throws IOException, InterruptedException {
    return run(new ProcessBuilder(command).directory(directory.toFile()));
  }

  /** Runs a command to its end, and stops it and its children if it hangs. */
  public static Ended run(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("oja", ".out");
    Path err = Files.createTempFile("oja", ".err");
    try {
      // A JVM announces these on standard error.
      builder.environment().remove("JAVA_TOOL_OPTIONS");
      builder.environment().remove("JDK_JAVA_OPTIONS");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        fail(builder.command() + " did not end");
      }
      return new Ended(process.exitValue(), text(out), text(err));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  /** Skips the calling test unless the command succeeds, or fails it if {@code CI=true}. */
  public static void require(String... command) throws InterruptedException {
    boolean works;
    try {
      works = run(new ProcessBuilder(command)).status() == 0;
    } catch (IOException absent) {
      works = false;
    }
    assumeTrue(works || "true".equals(System.getenv("CI")), String.join(" ", command) + " does not work here");
    assertTrue(works, String.join(" ", command) + " is required");
  }
}
