package org.ojanewton.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojanewton.testing.Processes;
import org.ojanewton.testing.Processes.Ended;

/** The jar of the command, run by a plain JVM from another directory. */
class PackagedCommandIT {
  private static final String JAR = Path.of("target", "oja-cli.jar").toAbsolutePath().toString();
  private static final String MEMBRANE = Path.of("src", "examples", "membrane.mtx").toAbsolutePath().toString();

  @TempDir Path directory;

  private ProcessBuilder java(List<String> flags, String... args) {
    List<String> command = new ArrayList<>(List.of(Processes.JAVA));
    command.addAll(flags);
    command.addAll(List.of("-jar", JAR));
    command.addAll(List.of(args));
    return new ProcessBuilder(command).directory(directory.toFile());
  }

  private static Oja run(ProcessBuilder builder) throws IOException, InterruptedException {
    Ended ended = Processes.run(builder);
    return new Oja(ended.status(), ended.out(), ended.err());
  }

  @Test
  void theVersionIsThatOfTheProject() throws IOException, InterruptedException {
    assertEquals("oja " + System.getProperty("project.version"), run(java(List.of(), "--version")).out().strip());
  }

  @Test
  void eachBundledLibraryKeepsItsLicence() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(JAR)); Stream<Path> files = Files.walk(jar.getPath(""))) {
      List<String> packages = Files.readAllLines(jar.getPath("META-INF/THIRD-PARTY.txt")).stream()
          .map(line -> line.split(" {2,}")).filter(row -> row.length == 3).map(row -> row[1].replace('.', '/'))
          .toList();
      assertEquals(List.of(), files.map(file -> file.toString().replaceFirst("META-INF/versions/\\d+/", ""))
          .filter(name -> name.endsWith(".class") && !name.startsWith("org/ojanewton/")
              && packages.stream().noneMatch(name::startsWith)).limit(5).toList());
      String licences = Files.readString(jar.getPath("META-INF/LICENSE"), ISO_8859_1)
          + Files.readString(jar.getPath("META-INF/LGPL-2.1.txt"));
      for (String name : List.of("Apache License", "MIT License", "BSD", "GNU LESSER GENERAL PUBLIC LICENSE")) {
        assertTrue(licences.contains(name), name);
      }
    }
  }

  @Test
  void everyRunOfTheRehearsalSucceeds() throws IOException, InterruptedException {
    Processes.run(directory, Processes.JAVA, "-cp", JAR, Rehearsal.class.getName()).success();
  }

  @Test
  void noOutputDependsOnTheLocale() throws IOException, InterruptedException {
    List<String> outputs = new ArrayList<>();
    for (String language : List.of("en", "de", "tr", "fa")) {
      String table = Processes.run(java(List.of("-Duser.language=" + language, "-Dfile.encoding=ISO-8859-1"),
          "smallest", MEMBRANE, "-p", "2", "--certify", "--vectors", "X.CSV", "--report", "r.html")).success();
      assertTrue(table.contains(" 0.46601145662"), table);
      outputs.add((table + Files.readString(directory.resolve("X.CSV")) + Files.readString(directory.resolve("r.html")))
          .replaceAll("\\d+\\.\\d\\d s;", "some seconds;"));
    }
    assertEquals(1, outputs.stream().distinct().count());
  }

  static Stream<String> promises() {
    return Stream.of(
        "%%MatrixMarket matrix coordinate real symmetric\n1000 1000 900000000\n1 1 1\n",
        "%%MatrixMarket matrix coordinate real symmetric\n2000000000 2000000000 1\n1 1 1\n",
        "%%MatrixMarket matrix coordinate real symmetric\n30000000 30000000 1\n1 1 1\n",
        "%%MatrixMarket matrix array real general\n40000 40000\n1\n",
        "%%MatrixMarket matrix array real general\n5700 5700\n1\n",
        "%%MatrixMarket matrix array complex general\n5000 5000\n1 0\n",
        "1 1 1\n900000000 900000000 1\n",
        "Title\n4 1 1 2\nRSA 1000 1000 900000000 0\n(3I2) (3I1) (2D9.2)\n",
        "\223NUMPY\1\0\100\0" + "%-64s".formatted("{'descr':'<f8','fortran_order':False,'shape':(40000,40000)}"));
  }

  /** Gzip hides the size of the file, so only the limit on memory can stop these. */
  @ParameterizedTest
  @MethodSource("promises")
  void aPromiseBeyondTheHeapIsRefusedInOneLine(String header) throws IOException, InterruptedException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(directory.resolve("big.gz")))) {
      out.write(header.getBytes(ISO_8859_1));
    }
    run(java(List.of("-Xmx256m"), "largest", "big.gz", "-p", "1")).assertRefused("oja: big.gz: ");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFileOnStandardInputIsNotReplaced() throws IOException, InterruptedException {
    Path matrix = Files.writeString(directory.resolve("a.csv"), "2,1\n1,2\n");
    run(java(List.of(), "largest", "-", "-p", "1", "--vectors", "a.csv").redirectInput(matrix.toFile()))
        .assertRefused("is also an input");
    assertEquals("2,1\n1,2\n", Files.readString(matrix));
  }
}
