package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.testing.SharedData;

/** The commands for structures and for the inside of the spectrum. In the samples a slash ends a line. */
class QueriesTest {
  @TempDir Path directory;
  private Path stiffness;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text.replace('/', '\n'));
  }

  @BeforeEach
  void writeStiffness() throws IOException {
    stiffness = file("k.txt", "1 1 2/2 2 6/3 3 12/4 4 20");
  }

  private static void assertCertified(Oja run, int first, double... expected) {
    assertArrayEquals(expected, run.numbers("eigenvalues"), 1e-9);
    JsonObject proof = run.json(0).getAsJsonObject("certificate");
    assertTrue(proof.get("complete").getAsBoolean());
    assertEquals(first, proof.get("first").getAsInt());
    assertEquals(expected.length, proof.getAsJsonArray("radii").size());
  }

  @Test
  void anExportedModelGivesCalculixsEigenvaluesWithNoOption() {
    double[] printed = {6.770787e9, 1.473508e10, 2.330940e11, 2.985047e11, 4.432748e11, 1.048882e12, 1.542167e12,
        2.590512e12, 2.692186e12, 4.887708e12};
    double[] values = Oja.run("smallest", SharedData.file("calculix/beamf.sti.gz"), "--mass",
        SharedData.file("calculix/beamf.mas.gz"), "-p", 10, "--json").numbers("eigenvalues");
    assertArrayEquals(printed,
        Arrays.stream(values).map(value -> new BigDecimal(value, new MathContext(7)).doubleValue()).toArray());
  }

  @Test
  void dominantOrdersByMagnitude() {
    assertArrayEquals(new double[] {-10, 5},
        Oja.piping("5,0,0\n0,1,0\n0,0,-10\n", "dominant", "-", "-p", 2, "--json").numbers("eigenvalues"), 1e-9);
  }

  @Test
  void theInsideOfTheSpectrumIsCertifiedInTheOrderOfTheResult() throws IOException {
    Path mass = file("m.txt", "1 1 1/2 2 2/3 3 3/4 4 4");
    assertCertified(Oja.run("between", stiffness, "--from", 5, "--to", 13, "--certify", "--json"), 2, 6, 12);
    assertCertified(Oja.run("between", stiffness, "--mass", mass, "--from", -1, "--to", 3.5, "--certify", "--json"),
        1, 2, 3);
    assertCertified(Oja.run("nearest", stiffness, "--target", 12.5, "-p", 3, "--certify", "--json"), 2, 12, 6, 20);
    assertCertified(Oja.run("refine", stiffness, "--mass", mass, "--start", file("x.csv", "0.01/0/1/0"), "--certify",
        "--json"), 3, 4);
  }

  @Test
  void anEmptyIntervalIsAnEmptyResultInEveryForm() {
    Oja run = Oja.run("between", stiffness, "--from", 7, "--to", 8, "--certify", "--json", "--vectors",
        directory.resolve("x.npy"), "--report", directory.resolve("r.html"));
    assertEquals(0, run.numbers("eigenvalues").length);
    assertTrue(Files.exists(directory.resolve("x.npy")) && Files.exists(directory.resolve("r.html")));
    assertTrue(Oja.run("between", stiffness, "--from", 7, "--to", 8, "--vectors", directory.resolve("x.csv")).out()
        .contains("0 eigenvalues"));
    Oja.run("between", stiffness, "--from", 8, "--to", 7).assertRefused("--from and --to");
  }

  @Test
  void bucklingTakesTheMatrixThatIsNoMass() throws IOException {
    Path geometric = file("g.txt", "1 1 -1/2 2 1/3 3 4/4 4 0");
    Oja.run("smallest", stiffness, "--mass", geometric, "-p", 1).assertRefused("g.txt", "oja buckling");
    Oja run = Oja.run("buckling", stiffness, "--geometric", geometric, "-p", 2, "--certify", "--json");
    assertArrayEquals(new double[] {3, 6}, run.numbers("eigenvalues"), 1e-9);
    assertTrue(run.json(0).getAsJsonObject("certificate").get("complete").getAsBoolean());
    Oja.run("buckling", stiffness, "--geometric", geometric, "-p", 3).assertRefused("only 2 positive");
  }

  @Test
  void aMassThatEndsInEmptyRowsIsSingular() throws IOException {
    Path mass = file("m.txt", "1 1 1/2 2 2");
    assertArrayEquals(new double[] {2, 3},
        Oja.run("smallest", stiffness, "--mass", mass, "-p", 2, "--json").numbers("eigenvalues"), 1e-9);
    Oja.run("largest", stiffness, "--mass", mass, "-p", 1).assertRefused("singular", "oja smallest");
  }

  @Test
  void thePlanIsToldWhenAskedFor() {
    Oja run = Oja.run("smallest", stiffness, "-p", 2, "--json", "--verbose");
    String plan = run.json(0).get("plan").getAsString();
    assertTrue(!plan.isEmpty() && run.err().contains("plan: " + plan), run.err());
    assertTrue(run.json(0).get("vectorProducts").getAsLong() >= 2);
    assertFalse(Oja.run("smallest", stiffness, "-p", 2).err().contains("plan"));
  }
}
