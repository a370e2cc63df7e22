package org.ojanewton.cli;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;

/** Typical runs on made-up input. The launcher archives the classes that they load, to start faster ever after. */
final class Rehearsal {
  private static final String TABLE = "name,a,b,c\nfirst,2.5,1,0\nsecond,1,3,1\nthird,0,1,7\n";
  /** Large enough to need the iterative solver, and the Vector API where it is used. */
  private static final int ORDER = 1500;

  private Rehearsal() {}

  public static void main(String[] args) {
    StringBuilder sparse = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    sparse.append(ORDER + " " + ORDER + " " + (2 * ORDER - 1) + "\n1 1 10\n");
    for (int i = 2; i <= ORDER; i++) {
      sparse.append(i + " " + i + " " + 10 * i * i + "\n" + i + " " + (i - 1) + " -0.5\n");
    }
    int status = run(sparse.toString(), "smallest", "-", "-p", "3", "--certify")
        | run(sparse.toString(), "largest", "-", "-p", "3", "--tol", "1e-6", "--json")
        | run(TABLE, "nearest", "-", "-p", "1", "--target", "3")
        | run(TABLE, "pca", "-", "-p", "2")
        | run("", "--help");
    System.exit(status);
  }

  private static int run(String input, String... args) {
    return Main.run(
        new Streams(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), System.out, System.err, false),
        args);
  }
}
