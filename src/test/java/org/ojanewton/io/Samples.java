package org.ojanewton.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;

/** Makes files in memory and reads them. */
final class Samples {
  private Samples() {}

  static Table read(byte[] file) {
    return read(file, Use.TABLE).real("sample");
  }

  static Table read(String text) {
    return read(text.getBytes(UTF_8));
  }

  /** Reads a text in which a slash ends a line. */
  static Contents read(String text, Use use) {
    return read(text.replace('/', '\n').getBytes(UTF_8), use);
  }

  static Contents read(byte[] file, Use use) {
    try {
      return Tables.read(new ByteArrayInputStream(file), "sample", Request.of(use));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the numbers of a text such as "1 2/3 4". */
  static double[][] rows(String text) {
    return Arrays.stream(text.split("/"))
        .map(row -> Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray()).toArray(double[][]::new);
  }

  /** Compares bit for bit. */
  static void assertValues(double[][] expected, Table table) {
    DMatrixRMaj values = table.dense();
    assertEquals(expected.length + " x " + expected[0].length, values.numRows + " x " + values.numCols);
    assertArrayEquals(new DMatrixRMaj(expected).data, values.data);
  }

  static void assertRefused(byte[] file, String cause) {
    String message = assertThrows(BadFileException.class, () -> read(file)).getMessage();
    assertTrue(message.startsWith("sample: ") && message.contains(cause), message);
  }

  static void assertRefused(String text, String cause) {
    assertRefused(text.getBytes(UTF_8), cause);
  }

  static byte[] gzip(byte[] file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(file);
    }
    return bytes.toByteArray();
  }

  static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
    byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
        + shape + ", }\n").getBytes(ISO_8859_1);
    return ByteBuffer.allocate(10 + header.length + data.length).order(ByteOrder.LITTLE_ENDIAN)
        .put("\223NUMPY\1\0".getBytes(ISO_8859_1)).putShort((short) header.length).put(header).put(data).array();
  }

  static byte[] npy(String shape, double... values) {
    ByteBuffer data = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asDoubleBuffer().put(values);
    return npy("<f8", false, shape, data.array());
  }

  static byte[] vector(double... values) {
    return npy("(" + values.length + ",)", values);
  }

  /** Returns the members of a sparse archive of a 2 x 3 matrix. */
  static Map<String, byte[]> sparse(String format, Map<String, byte[]> arrays) {
    Map<String, byte[]> members = new TreeMap<>(arrays);
    members.put("format", npy("|S3", false, "()", format.getBytes(ISO_8859_1)));
    members.put("shape", vector(2, 3));
    return members;
  }

  /** Returns the members for the matrix with rows (1, 0, 2) and (0, 3, 0). */
  static Map<String, byte[]> csr() {
    return sparse("csr", Map.of("indptr", vector(0, 2, 3), "indices", vector(2, 0, 1), "data", vector(2, 1, 3)));
  }

  static byte[] npz(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey() + ".npy");
        entry.setTime(1_000_000_000_000L);
        out.putNextEntry(entry);
        out.write(member.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
