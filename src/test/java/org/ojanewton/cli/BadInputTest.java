package org.ojanewton.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final String MATRIX = "2,1\n1,2\n";

  @TempDir Path directory;
  private Path matrix;

  @BeforeEach
  void writeMatrix() throws IOException {
    matrix = Files.writeString(directory.resolve("a.csv"), MATRIX);
  }

  /** In a command A is a sound matrix and B the faulty file; in the file a slash ends a line. */
  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {
    "largest B -p 1                     | 1,2,3/4,5,6   | not square",
    "largest B -p 1                     | 1,x,3/4,y,6/7,z,9 | left out a column",
    "largest B -p 1                     | 1,2/3,4       | not symmetric",
    "largest B -p 1 --json              | 1,2/2,NaN     | line 2",
    "largest B -p 1                     | 1,2/2,inf     | line 2",
    "largest B -p 3                     | 1,2/2,1       | p must be from 1 to 2",
    "nearest B -p 0 --target 1          | 1,2/2,1       | p must be from 1 to 2",
    "largest A -p 1 --start B           | 1/2/3         | the shape is 3 x 1",
    "largest A -p 1 --start B           | 1,2/2,4       | rank",
    "refine A --start B                 | 1,2/2,4       | rank",
    "newton A --start B --steps 1       | 1,2/2,4       | rank",
    "certify A --basis B --as largest   | 0/0           | rank",
    "smallest A -p 1 --mass B           | 1,0/0,-1      | definite",
    "smallest A -p 1 --mass B           | 1             | order 1",
  })
  void theFileAtFaultIsNamed(String command, String text, String cause) throws IOException {
    Path faulty = Files.writeString(directory.resolve("b.csv"), text.replace('/', '\n'));
    run(command).assertRefused("oja: " + faulty + ": ", cause);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {
    "larges A                           | did you mean largest",
    "pac A                              | no command 'pac'; did you mean pca?",
    "SMALL A                            | did you mean smallest?",
    "invert A                           | no command 'invert' (see",
    "largest A -p 1 --symmetrise        | did you mean --symmetrize?",
    "largest A -p 1 --graph tree        | tree",
    "largest A                          | -p",
    "largest A -p two                   | two",
    "largest A -p 1 --tol -1            | --tol must be",
    "largest A -p 1 --tol NaN           | --tol must be",
    "largest A -p 1 --threads 0         | --threads must be",
    "largest A -p 1 --max-steps -1      | --max-steps must be",
    "largest A -p 1 --vectors x.txt     | must end in .mtx",
    "largest A -p 1 --vectors no/x.npy  | directory does not exist",
    "largest A -p 1 --report B          | must end in .html",
    "largest B -p 1                     | b.csv: no such file",
    "largest . -p 1                     | is a directory",
    "largest - -p 1 --mass -            | only one file",
    "nearest A -p 1 --target Infinity   | --target must be finite",
    "newton A --start A --steps -1      | --steps must be",
    "certify A --basis A --as middle    | middle",
  })
  void aSlipInTheCommandIsNamed(String command, String cause) {
    run(command).assertRefused(cause);
  }

  private Oja run(String command) {
    Object[] words = Arrays.stream(command.split(" "))
        .map(word -> word.equals("A") ? matrix : word.equals("B") ? directory.resolve("b.csv") : word).toArray();
    return Oja.piping(MATRIX, words);
  }

  @Test
  void noCommandAtAllIsAnError() {
    Oja.run().assertRefused("name a command");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInputIsNeverReplacedUnderAnyOfItsNames() throws IOException {
    for (Path name : Set.of(matrix, directory.resolve(".").resolve("a.csv"),
        Files.createSymbolicLink(directory.resolve("soft.csv"), matrix),
        Files.createLink(directory.resolve("hard.csv"), matrix))) {
      Oja.run("largest", matrix, "-p", 1, "--vectors", name).assertRefused("is also an input");
      Oja.piping(MATRIX, "refine", "-", "--start", matrix, "--vectors", name).assertRefused("is also an input");
    }
    assertEquals(MATRIX, Files.readString(matrix));
  }

  @Test
  void aFailedRunLeavesEarlierOutputsAsTheyWere() throws IOException {
    Path vectors = Files.writeString(directory.resolve("x.npy"), "old");
    Oja.run("largest", matrix, "-p", 5, "--vectors", vectors, "--report", directory.resolve("r.html"))
        .assertRefused("5");
    assertEquals("old", Files.readString(vectors));
    assertEquals(Set.of("a.csv", "x.npy"), Set.of(directory.toFile().list()));
  }
}
