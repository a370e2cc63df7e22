package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperCommandTest {
  @TempDir Path directory;

  @Test
  void writesTheFiguresTheirDataAndASummaryThatAgrees() throws IOException {
    Path out = directory.resolve("new/figures");
    JsonObject summary = Oja.run("paper", "--out", out, "--runs", 4, "--json").json(0);
    assertEquals(summary, JsonParser.parseString(Files.readString(out.resolve("summary.json"))));
    try (Stream<Path> files = Files.list(out)) {
      assertEquals(List.of("basins-linear.svg", "basins-log.svg", "basins.csv", "convergence.csv", "convergence.svg",
          "plain-residual.svg", "plain-update.svg", "plain.csv", "summary.json"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
    Map<String, JsonElement> basins = summary.getAsJsonObject("basins").asMap();
    assertEquals(20, basins.size());
    assertEquals(4, summary.get("runs").getAsInt());
    assertEquals(4 - summary.get("unclassified").getAsInt(),
        basins.values().stream().mapToInt(JsonElement::getAsInt).sum());
    assertTrue(summary.get("order").getAsDouble() > 1 && summary.get("plainDrifted").getAsInt() > 0);
    assertEquals("123," + basins.get("123"), Files.readAllLines(out.resolve("basins.csv")).get(1));
  }

  @Test
  void theSeedDecidesTheResultsAndTheThreadsDoNot() {
    assertEquals(summary(7, 1), summary(7, 2));
    assertNotEquals(summary(7, 1).get("eigenvalues"), summary(8, 1).get("eigenvalues"));
  }

  private JsonObject summary(int seed, int threads) {
    return Oja.run("paper", "--out", directory, "--runs", 2, "--seed", seed, "--threads", threads, "--json").json(0);
  }

  @Test
  void badOptionsAreRefusedAndLeaveNothing() throws IOException {
    Path file = Files.writeString(directory.resolve("file"), "kept");
    Path out = directory.resolve("out");
    Oja.run("paper").assertRefused("--out");
    Oja.run("paper", "--out", file.resolve("below")).assertRefused(file, "directory");
    Oja.run("paper", "--out", out, "--runs", 0).assertRefused("runs", "from 1");
    Oja.run("paper", "--out", out, "--threads", 0).assertRefused("--threads");
    assertEquals("kept", Files.readString(file));
    assertFalse(Files.exists(out));
  }
}
