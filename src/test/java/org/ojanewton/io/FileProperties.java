package org.ojanewton.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;

class FileProperties {
  private static final String MARKET =
      "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 2.5\n3 1 -1D2\n2 2 7\n";
  private static final String TABLE = "Title\n\n\"\";a;\"b c\";d\nx;1,5;2.000,5;u\n\"y\";-3;4e2;v\nz;5;6;w\n";
  private static final List<String> INSERTS = List.of(
      "\n", "\r", "\"", ",", ";", " ", "\t", "#", "%", "-", ".", "e", "0", "7", "99999999999", "NaN", "é", "(", "\0");

  /** Replaces a stretch of a file, which may be empty or reach the end, with other bytes. */
  record Damage(int place, int length, byte[] replacement) {
    byte[] applyTo(byte[] file) {
      int from = place % (file.length + 1);
      int to = Math.min(file.length, from + length);
      return ByteBuffer.allocate(file.length - (to - from) + replacement.length)
          .put(file, 0, from).put(replacement).put(file, to, file.length - to).array();
    }
  }

  @Provide
  Arbitrary<List<Damage>> damages() {
    Arbitrary<byte[]> replacements = Arbitraries.oneOf(
        Arbitraries.of(INSERTS).map(text -> text.getBytes(UTF_8)),
        Arbitraries.bytes().array(byte[].class).ofMaxSize(2));
    Arbitrary<Integer> places = Arbitraries.randomValue(random -> random.nextInt(1 << 12));
    return Combinators.combine(places, Arbitraries.of(0, 0, 1, 1, 1, 1, 2, 5, 1 << 12), replacements)
        .as(Damage::new).list().ofMinSize(1).ofMaxSize(3);
  }

  @Provide
  Arbitrary<byte[]> files() throws IOException {
    return Arbitraries.of(
        MARKET.getBytes(UTF_8), "%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n".getBytes(UTF_8),
        Samples.gzip(MARKET.getBytes(UTF_8)), TABLE.getBytes(UTF_8), TABLE.getBytes(UTF_16),
        Samples.gzip(TABLE.getBytes(UTF_8)), "1,2\n3,4\n".getBytes(UTF_8), "a b\n1 2\n".getBytes(UTF_8),
        Samples.npy("(2, 2)", 1, 2, 3, 4), Samples.npz(Samples.csr()));
  }

  @Property(seed = "6041", tries = 3000)
  void aDamagedFileGivesAResultOrAClearError(@ForAll("files") byte[] file, @ForAll("damages") List<Damage> damages) {
    assertResultOrClearError(damaged(file, damages));
  }

  @Property(seed = "6042", tries = 200)
  void aDamagedArrayInASoundArchiveGivesAResultOrAClearError(
      @ForAll @IntRange(max = 4) int index, @ForAll("damages") List<Damage> damages) throws IOException {
    Map<String, byte[]> members = Samples.csr();
    members.compute(List.copyOf(members.keySet()).get(index), (name, array) -> damaged(array, damages));
    assertResultOrClearError(Samples.npz(members));
  }

  private static byte[] damaged(byte[] file, List<Damage> damages) {
    byte[] result = file;
    for (Damage damage : damages) {
      result = damage.applyTo(result);
    }
    return result;
  }

  private static void assertResultOrClearError(byte[] file) {
    try {
      Table table = Samples.read(file);
      int rows = table.values().getNumRows();
      int columns = table.values().getNumCols();
      assertTrue(rows > 0 && columns > 0);
      assertTrue(table.columnNames().isEmpty() || table.columnNames().size() == columns);
      assertTrue(table.rowLabels().isEmpty() || table.rowLabels().size() == rows);
      if (table.values() instanceof DMatrixSparseCSC sparse) {
        assertTrue(CommonOps_DSCC.checkIndicesSorted(sparse));
        assertTrue(Arrays.stream(sparse.nz_values).allMatch(Double::isFinite));
      } else {
        assertEquals(rows * columns, Arrays.stream(table.dense().data).filter(Double::isFinite).count());
      }
    } catch (BadFileException e) {
      assertTrue(e.getMessage().startsWith("sample: "), e.getMessage());
      assertFalse(e.getMessage().chars().anyMatch(Character::isISOControl), e.getMessage());
    }
  }

  @Provide
  Arbitrary<String> decimals() {
    Arbitrary<String> digits = Arbitraries.strings().numeric().ofMinLength(1).ofMaxLength(12);
    return Combinators.combine(Arbitraries.of("", "-", "+"), digits, digits, Arbitraries.integers().between(-340, 290))
        .as((sign, whole, fraction, exponent) -> sign + whole + "." + fraction + "e" + exponent);
  }

  @Property(seed = "6043", tries = 1000)
  void decimalsAreRoundedAsTheJdkRoundsThem(@ForAll("decimals") String decimal) {
    double value = Double.parseDouble(decimal);
    Samples.assertValues(new double[][] {{value, value}},
        Samples.read("%%MatrixMarket matrix array real general\n1 2\n" + decimal + "\n" + decimal.replace('e', 'D')));
  }

  @Property(seed = "6045", tries = 40)
  void decimalsBesideAMidpointAreRoundedAsTheJdkRoundsThem(@ForAll long seed) {
    Random random = new Random(seed);
    String[] decimals = new String[500];
    Arrays.setAll(decimals, k -> {
      double below = Math.scalb(random.nextDouble(1, 2), k % 2 == 0 ? random.nextInt(-1074, 1023) : k % 70);
      BigDecimal midpoint = new BigDecimal(Math.ulp(below)).multiply(new BigDecimal("0.5")).add(new BigDecimal(below));
      return midpoint.round(new MathContext(random.nextInt(15, 22), RoundingMode.values()[random.nextInt(2)]))
          .toString();
    });
    Samples.assertValues(new double[][] {Arrays.stream(decimals).mapToDouble(Double::parseDouble).toArray()},
        Samples.read("%%MatrixMarket matrix array real general\n1 500\n" + String.join("\n", decimals)));
  }

  @Provide
  Arbitrary<String> extensions() {
    return Arbitraries.of(".mtx", ".csv", ".tsv", ".npy", ".mtx.gz", ".CSV.gz");
  }

  @Property(seed = "6044", tries = 120)
  void whatIsWrittenReadsBackToTheSameBits(@ForAll("extensions") String extension,
      @ForAll @IntRange(min = 1, max = 5) int rows, @ForAll @IntRange(min = 1, max = 5) int columns, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    double[] special = {0, -0.0, 1, 2, 1.234, 2020, Double.MIN_VALUE, -Double.MAX_VALUE, 2e23};
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, k -> random.nextBoolean()
        ? special[random.nextInt(special.length)]
        : Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1074, 1023)));
    Path file = Files.createTempFile("oja", extension);
    try {
      MatrixFiles.write(file, matrix);
      DMatrixRMaj back = Tables.read(file).dense();
      assertEquals(rows, back.numRows);
      assertArrayEquals(matrix.data, back.data);
    } finally {
      Files.delete(file);
    }
  }
}
