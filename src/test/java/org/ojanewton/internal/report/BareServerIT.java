package org.ojanewton.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.experiments.Experiments;

/** Figures are drawn in a JVM that has no font to find. */
class BareServerIT {
  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0]), everyFigure());
  }

  private static String everyFigure() {
    return ReportTest.page("name") + new Experiments(1, 2, 1).files().get("basins-log.svg");
  }

  @Test
  void aMachineWithNoFontsDrawsTheSameFigures(@TempDir Path directory) throws Exception {
    Path page = directory.resolve("page.html");
    Path log = directory.resolve("log");
    ProcessBuilder command = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-verbose:class", "-Duser.home=" + directory, "-cp", System.getProperty("java.class.path"),
        BareServerIT.class.getName(), page.toString()).redirectErrorStream(true).redirectOutput(log.toFile());
    command.environment().put("FONTCONFIG_FILE",
        Files.writeString(directory.resolve("fonts.conf"), "<fontconfig/>").toString());
    Process process = command.start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    assertFalse(Files.readString(log).contains("sun.font.SunFontManager"), "the JDK's font system was started");
    assertEquals(0, process.exitValue());
    assertEquals(everyFigure(), Files.readString(page));
  }
}
