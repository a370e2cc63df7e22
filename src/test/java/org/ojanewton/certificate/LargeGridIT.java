package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.internal.bounds.Claim.SMALLEST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.internal.factor.Patterns;

/** Certifies the lowest modes of a grid Laplacian in a JVM with a small heap and no Vector API. */
class LargeGridIT {
  @TempDir
  Path directory;

  @Test
  void aGridOf300By300IsCertifiedIn256Megabytes() throws IOException, InterruptedException {
    assertEquals("certified", run("-Xmx256m", 6));
  }

  @Test
  void aHeapTooSmallForTheFactorIsNamed() throws IOException, InterruptedException {
    String reason = run("-Xmx56m", 1);
    assertTrue(reason.contains("too large") && reason.contains("-Xmx"), reason);
  }

  private String run(String heap, int p) throws IOException, InterruptedException {
    Path output = directory.resolve("output.txt");
    Process process = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), heap,
        "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), Child.class.getName(), Integer.toString(p))
        .redirectOutput(output.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue());
    return Files.readString(output).strip();
  }

  /** What the other JVM runs. */
  static final class Child {
    public static void main(String[] args) {
      Certificate proof = Proofs.of(Patterns.grid(300, 300, 4),
          Grids.lowestVectors(300, 300, Integer.parseInt(args[0])), SMALLEST);
      System.out.println(proof.extremal() && proof.angle() < 1e-9 ? "certified" : proof);
    }
  }
}
