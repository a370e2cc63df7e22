package client;

import java.io.IOException;
import java.nio.file.Path;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.io.MatrixFiles;

/** Reads, solves, certifies and writes with nothing but the library and EJML. */
public final class Client {
  private Client() {}

  public static void main(String[] args) throws IOException {
    Eigensolver solver = Eigensolver.of((DMatrixSparseCSC) MatrixFiles.read(Path.of(args[0])));
    Eigenspace lowest = solver.smallest(2);
    System.out.println(lowest.eigenvalues()[0]);
    MatrixFiles.write(Path.of("modes.npy"), lowest.basis());
    System.out.println(solver.certifySmallest((DMatrixRMaj) MatrixFiles.read(Path.of("modes.npy"))).extremal());
    try {
      MatrixFiles.write(Path.of("modes.csv"), lowest.basis());
    } catch (IllegalStateException e) {
      System.out.println(e.getMessage());
    }
  }
}
