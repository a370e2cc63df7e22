package org.ojanewton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.Processes;

/** The code in the manual compiles and does what it says, on a JVM started with no flags. */
class ExamplesTest {

  private static List<String> run(Path source) throws IOException, InterruptedException {
    return Processes.run(new ProcessBuilder(Processes.JAVA, "-cp", System.getProperty("java.class.path"),
        source.toString())).success().lines().toList();
  }

  private static List<String> fenced(String page, String opening) throws IOException {
    String text = Files.readString(Path.of(page));
    int start = text.indexOf(opening) + opening.length();
    return text.substring(start, text.indexOf("```", start)).lines().toList();
  }

  @Test
  void theProblemOfTheReadmesFirstCommandTakesANewtonStep() throws IOException {
    Eigenspace drum = Eigensolver.of(MatrixFiles.read(Path.of("src/examples/drum.mtx"))).smallest(4);
    assertEquals(1, drum.requireConverged().newtonSteps());
  }

  @Test
  void theReadmeRuns(@TempDir Path folder) throws IOException, InterruptedException {
    var parts = fenced("README.md", "```java\n").stream()
        .collect(Collectors.partitioningBy(line -> line.startsWith("import"), Collectors.joining("\n")));
    List<String> printed = run(Files.writeString(folder.resolve("Readme.java"),
        parts.get(true) + "\nclass Readme { public static void main(String[] args) {" + parts.get(false) + "\n}}"));
    assertEquals(1.0 / 3, Double.parseDouble(printed.get(0)), 1e-14);
    assertEquals("true", printed.get(1));
  }

  @Test
  void trackingNoticesTheOneOvertakingAndEndsOnTheNewMode() throws IOException, InterruptedException {
    List<String> printed = run(Path.of("src/examples/Tracking.java"));
    assertEquals(50, printed.size());
    assertEquals(List.of(printed.get(32)), printed.stream().filter(line -> line.endsWith("overtaken")).toList());
    // An impurity of strength v in a long chain holds a mode at sqrt(v^2 + 4).
    assertEquals(Math.hypot(2.512 + 0.015 * 33, 2), Double.parseDouble(printed.get(32).split(" +")[2]), 1e-6);
    for (String quoted : fenced("docs/tracking.md", "\n\n```\n")) {
      assertTrue(printed.stream().anyMatch(line -> withoutSteps(line).equals(withoutSteps(quoted))), quoted);
    }
  }

  /** The number of steps may differ with the processor. */
  private static String withoutSteps(String line) {
    return line.replaceFirst("steps \\d+", "");
  }
}
