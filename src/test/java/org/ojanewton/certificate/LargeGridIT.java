package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.internal.bounds.Claim.SMALLEST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.internal.factor.Patterns;
import org.ojanewton.testing.Assembly;
import org.ojanewton.testing.Matrices;

/** The limits on a factor. A grid is certified in a JVM with a small heap and no Vector API. */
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

  @Test
  void aFactorPastTheLimitIsRefusedAndTheRadiusKept() {
    // A random graph has no small separators, so its factor is nearly dense.
    int n = 70_000;
    Random random = new Random(1);
    Assembly graph = new Assembly(n).add(0, 0, 1);
    for (int i = 2; i < n; i++) {
      for (int j : random.ints(6, 1, i).distinct().toArray()) {
        graph.add(i, j, 1);
      }
    }
    Certificate proof = Proofs.of(graph.matrix(), CommonOps_DSCC.identity(n), Matrices.axes(n, 1), SMALLEST);
    assertTrue(!proof.complete() && proof.reason().contains("too large"), proof::reason);
    assertEquals(1, proof.eigenvalues()[0], 1e-15);
    assertTrue(proof.radius() < 1e-13);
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
