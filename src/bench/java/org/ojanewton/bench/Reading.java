package org.ojanewton.bench;

import com.sun.management.ThreadMXBean;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.ops.MatrixIO;
import org.ojanewton.io.MatrixFiles;

/** Time and memory of reading 1 and 10 million entries of 17 digits, beside EJML's Matrix Market loader. */
public final class Reading {
  private static final int PER_COLUMN = 10;
  private static final int TABLE_COLUMNS = 100;
  /** Each loader reads a file as often as it takes to see so many entries, and its best time counts. */
  private static final int ENTRIES_SEEN = 30_000_000;

  private interface Loader {
    DMatrix load(Path file) throws IOException;
  }

  private record Cost(double seconds, double bytes, DMatrix matrix) {}

  private Reading() {}

  /** Takes the numbers of entries to measure at, if not the usual two. */
  public static void main(String[] args) throws IOException {
    int[] sizes = args.length == 0 ? new int[] {1_000_000, 10_000_000}
        : Arrays.stream(args).mapToInt(Integer::parseInt).toArray();
    System.out.println("format    entries  seconds  ns/entry  bytes allocated/entry");
    for (int entries : sizes) {
      for (String format : new String[] {"mtx", "csv", "npy"}) {
        Path file = Files.createTempFile("oja-reading", "." + format);
        try {
          measure(file, format, entries);
        } finally {
          Files.delete(file);
        }
      }
    }
  }

  private static void measure(Path file, String format, int entries) throws IOException {
    Random random = new Random(1);
    if (format.equals("mtx")) {
      writeBanded(file, entries / PER_COLUMN, random);
    } else {
      MatrixFiles.write(file,
          DMatrixRMaj.wrap(entries / TABLE_COLUMNS, TABLE_COLUMNS, random.doubles(entries).toArray()));
    }
    Cost ours = best(MatrixFiles::read, file, entries);
    System.out.printf(Locale.ROOT, "%-6s %10d %8.3f %9.1f %22.1f", format, entries, ours.seconds(),
        1e9 * ours.seconds() / entries, ours.bytes() / entries);
    if (ours.matrix() instanceof DMatrixSparseCSC sparse) {
      Cost ejml = best(Reading::loadWithEjml, file, entries);
      if (!Arrays.equals(sparse.nz_values, 0, entries, ((DMatrixSparseCSC) ejml.matrix()).nz_values, 0, entries)) {
        throw new IllegalStateException("the two loaders disagree");
      }
      System.out.printf(Locale.ROOT, "   EJML %.3f s, %.1f times ours", ejml.seconds(),
          ejml.seconds() / ours.seconds());
    }
    System.out.println();
  }

  private static void writeBanded(Path file, int order, Random random) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("%%MatrixMarket matrix coordinate real general\n" + order + " " + order + " " + order * PER_COLUMN
          + "\n");
      for (int j = 0; j < order; j++) {
        for (int k = 1; k <= PER_COLUMN; k++) {
          out.write((Math.min(j, order - PER_COLUMN) + k) + " " + (j + 1) + " " + random.nextGaussian() + "\n");
        }
      }
    }
  }

  /** Both loaders end with the compressed matrix that a solver needs. */
  private static DMatrix loadWithEjml(Path file) throws IOException {
    try (Reader in = Files.newBufferedReader(file)) {
      return DConvertMatrixStruct.convert(MatrixIO.loadMatrixMarketDSTR(in), (DMatrixSparseCSC) null);
    }
  }

  private static long allocatedBytes() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }

  private static Cost best(Loader loader, Path file, int entries) throws IOException {
    Cost best = null;
    for (int round = 0; round < Math.max(1, ENTRIES_SEEN / entries); round++) {
      long allocated = allocatedBytes();
      long start = System.nanoTime();
      DMatrix matrix = loader.load(file);
      Cost cost =
          new Cost(1e-9 * (System.nanoTime() - start), allocatedBytes() - allocated, matrix);
      best = best == null || cost.seconds() < best.seconds() ? cost : best;
    }
    return best;
  }
}
