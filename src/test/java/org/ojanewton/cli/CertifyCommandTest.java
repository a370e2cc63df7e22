package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojanewton.Eigensolver;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.io.MatrixFiles;

class CertifyCommandTest {
  private static final String RAMP = "2,0,0,0\n0,6,0,0\n0,0,12,0\n0,0,0,20\n";

  @TempDir
  Path directory;

  @Test
  void aBasisInsideTheSpectrumOfASingularMassGetsItsRank() throws IOException {
    JsonObject json = Oja.piping(RAMP, "certify", "-", "--basis", file("x.csv", "0,0\n1,1\n1,-1\n0,0\n"), "--mass",
        file("m.csv", "1,0,0,0\n0,2,0,0\n0,0,3,0\n0,0,0,0\n"), "--json").json(0);
    JsonObject proof = json.getAsJsonObject("certificate");
    assertEquals("certified", json.get("status").getAsString());
    assertEquals(3, json.getAsJsonArray("eigenvalues").get(0).getAsDouble(), 1e-14);
    assertEquals(2, proof.get("first").getAsInt());
    assertEquals(2, proof.getAsJsonArray("radii").size());
    assertTrue(proof.get("complete").getAsBoolean());
    assertFalse(proof.get("extremal").getAsBoolean() || proof.get("assumed").getAsBoolean());
  }

  @Test
  void aBucklingModeIsCertifiedOnlyIfItIsTheFirst() throws IOException {
    Path geometric = file("kg.csv", "-1,0,0,0\n0,2,0,0\n0,0,3,0\n0,0,0,0\n");
    Path first = file("first.csv", "0\n1\n0\n0\n");
    assertEquals(0, Oja.piping(RAMP, "certify", "-", "--basis", first, "--geometric", geometric).status());
    Path second = file("second.csv", "0\n0\n1\n0\n");
    assertEquals(1, Oja.piping(RAMP, "certify", "-", "--basis", second, "--geometric", geometric).status());
  }

  @Test
  void columnsOfAnySizeGiveTheirRitzVectors() throws IOException {
    Path vectors = directory.resolve("y.npy");
    Oja.piping(RAMP, "certify", "-", "--basis", file("x.csv", "1,0\n0,-1e-17\n0,0\n0,0\n"), "--as", "smallest",
        "--vectors", vectors, "--json").json(0);
    assertArrayEquals(new double[] {1, 0, 0, 1, 0, 0, 0, 0},
        new DMatrixRMaj(MatrixFiles.read(vectors)).data, 1e-15);
  }

  @Test
  void theRadiiFollowTheOrderOfTheResult() {
    DMatrixRMaj rough = new DMatrixRMaj(new double[][] {{1, 0}, {0, 1}, {0, 1e-4}});
    Certificate certificate = Eigensolver.of(CommonOps_DDRM.diag(1, 2, 3)).certify(rough);
    Proof proof = Proof.of(certificate, new double[] {2, 1});
    assertArrayEquals(new double[] {2, 1}, proof.values(), 1e-7);
    assertTrue(proof.radii()[0] > 1e-8 && proof.radii()[1] < 1e-12);
  }

  @Test
  void theRadiusOnThePageCoversTheValueAsPrinted() throws IOException {
    Path page = directory.resolve("page.html");
    Oja.piping("0.1,0\n0,7\n", "certify", "-", "--basis", file("x.csv", "1\n0\n"), "--report", page, "--json").json(0);
    String html = Files.readString(page);
    Matcher row = Pattern.compile("(0\\.\\d{17})</td>\\s*<td[^>]*>([^<]+)")
        .matcher(html.substring(html.indexOf("Proved radius")));
    assertTrue(row.find(), html);
    BigDecimal error = new BigDecimal(row.group(1)).subtract(new BigDecimal(Double.parseDouble("0.1"))).abs();
    assertTrue(error.compareTo(new BigDecimal(row.group(2))) <= 0 && Double.parseDouble(row.group(2)) < 1e-15);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }
}
