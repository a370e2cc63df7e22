package org.ojanewton.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real matrices and tables in {@code ../shared/data}, which are not part of the repository. */
public final class SharedData {
  private static final Path ROOT = Path.of("..", "shared", "data");

  private SharedData() {}

  /** Returns a data file. Where the data is absent the calling test is skipped, or fails if {@code CI=true}. */
  public static Path file(String name) {
    assumeTrue(Files.isDirectory(ROOT) || "true".equals(System.getenv("CI")), ROOT + " is absent");
    Path file = ROOT.resolve(name).toAbsolutePath().normalize();
    assertTrue(Files.exists(file), file + " is required");
    return file;
  }
}
