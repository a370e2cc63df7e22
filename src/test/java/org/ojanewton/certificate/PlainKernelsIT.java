package org.ojanewton.certificate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.ojanewton.testing.Processes;

/** Runs the properties that reach the Vector API once more, in a JVM without it. The smaller ones never reach it. */
class PlainKernelsIT {
  @Test
  void noCertificateIsFalseOnThePlainKernels() throws IOException, InterruptedException {
    String output = Processes.run(Path.of("").toAbsolutePath(), Processes.JAVA, "-ea", "-cp",
        System.getProperty("java.class.path"), "org.junit.platform.console.ConsoleLauncher", "execute",
        "--fail-if-no-tests", "-c", WalshProperties.class.getName(), "-c", HubProperties.class.getName(),
        "-c", InertiaProperties.class.getName()).success();
    assertTrue(output.contains(" 0 tests failed"), output);
  }
}
