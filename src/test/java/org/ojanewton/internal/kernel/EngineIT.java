package org.ojanewton.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ojanewton.testing.Processes;

/** Which kernels a JVM chooses under its flags. */
class EngineIT {
  /** Prints the choice. */
  static final class Child {
    public static void main(String[] args) {
      System.out.print(Engine.best().name());
    }
  }

  private static String chosen(String... flags) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Processes.JAVA, "--add-modules=jdk.incubator.vector"));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
    return Processes.run(new ProcessBuilder(command)).success();
  }

  @Test
  void withoutC2OrFmaTheKernelsArePlain() throws IOException, InterruptedException {
    for (String flag : List.of("-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3", "-Xint", "-XX:-UseCompiler",
        "-XX:CompilationMode=quick-only", "-XX:-UseFMA", "-Dorg.ojanewton.plainKernels=true")) {
      assertEquals("plain", chosen(flag), flag);
    }
  }

  @Test
  void otherwiseTheProcessorDecidesEvenWithoutTheManagementModule() throws IOException, InterruptedException {
    String suited = VectorEngine.suitsProcessor() ? "vector" : "plain";
    assertEquals(suited, chosen());
    assertEquals(suited, chosen("-XX:-TieredCompilation"));
    assertEquals(suited, chosen("--limit-modules=java.base"));
    assertEquals("plain", chosen("--limit-modules=java.base", "-XX:TieredStopAtLevel=1"));
  }
}
