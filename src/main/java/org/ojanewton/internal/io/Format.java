package org.ojanewton.internal.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.operator.Canonical;

/** The formats that can be written. Each keeps every bit of every number. */
enum Format {
  MTX,
  CSV,
  TSV,
  NPY;

  private static final int NPY_HEADER = 128;

  /** Returns the format that the extension names, before any {@code .gz}. */
  static Format of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (Format format : values()) {
      if (name.endsWith("." + format.name().toLowerCase(Locale.ROOT) + (gzipped(file) ? ".gz" : ""))) {
        return format;
      }
    }
    throw new BadFileException(
        file.toString(), "the name of an output must end in .mtx, .csv, .tsv or .npy, with or without .gz");
  }

  static boolean gzipped(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** Writes a table, which is complex if it is dense and an imaginary part is given. */
  void write(Table table, @Nullable DMatrix imaginary, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    switch (this) {
      case MTX -> writeMatrixMarket(table.values(), imaginary, text);
      case CSV, TSV ->
          DelimitedWriter.write(imaginary == null ? table : paired(table, imaginary), this == CSV ? ',' : '\t', text);
      case NPY -> writeNpy(table.values(), imaginary, out);
    }
    text.flush();
  }

  /** A spreadsheet has no complex numbers, so each column becomes two. */
  private static Table paired(Table real, DMatrix imaginary) {
    DMatrixRMaj pairs = new DMatrixRMaj(imaginary.getNumRows(), 2 * imaginary.getNumCols());
    Canonical.forEach(real.values(), (i, j, value) -> pairs.set(i, 2 * j, value));
    Canonical.forEach(imaginary, (i, j, value) -> pairs.set(i, 2 * j + 1, value));
    return Table.of(pairs,
        IntStream.range(0, pairs.numCols).mapToObj(j -> (j % 2 == 0 ? "real " : "imaginary ") + (j / 2 + 1)).toList(),
        real.rowLabels());
  }

  private static void writeMatrixMarket(DMatrix matrix, @Nullable DMatrix imaginary, Writer out) throws IOException {
    String shape = matrix.getNumRows() + " " + matrix.getNumCols();
    if (matrix instanceof DMatrixSparseCSC sparse) {
      out.write("%%MatrixMarket matrix coordinate real general\n" + shape + " " + sparse.nz_length + "\n");
      for (int j = 0; j < sparse.numCols; j++) {
        for (int k = sparse.col_idx[j]; k < sparse.col_idx[j + 1]; k++) {
          out.write((sparse.nz_rows[k] + 1) + " " + (j + 1) + " " + sparse.nz_values[k] + "\n");
        }
      }
    } else {
      out.write("%%MatrixMarket matrix array " + (imaginary == null ? "real" : "complex") + " general\n" + shape
          + "\n");
      for (int j = 0; j < matrix.getNumCols(); j++) {
        for (int i = 0; i < matrix.getNumRows(); i++) {
          out.write(matrix.unsafe_get(i, j) + (imaginary == null ? "" : " " + imaginary.unsafe_get(i, j)) + "\n");
        }
      }
    }
  }

  private static void writeNpy(DMatrix matrix, @Nullable DMatrix imaginary, OutputStream out) throws IOException {
    // Version 1.0, then the length of the rest of the header in two bytes.
    String header = NpyArray.MAGIC + "\1\0" + (char) (NPY_HEADER - NpyArray.MAGIC.length() - 4) + "\0"
        + "{'descr': '" + (imaginary == null ? "<f8" : "<c16") + "', 'fortran_order': False, 'shape': ("
        + matrix.getNumRows() + ", " + matrix.getNumCols() + "), }";
    out.write((header + " ".repeat(NPY_HEADER - 1 - header.length()) + "\n").getBytes(StandardCharsets.ISO_8859_1));
    ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < matrix.getNumRows(); i++) {
      for (int j = 0; j < matrix.getNumCols(); j++) {
        if (!block.hasRemaining()) {
          out.write(block.array());
          block.clear();
        }
        block.putDouble(matrix.unsafe_get(i, j));
        if (imaginary != null) {
          block.putDouble(imaginary.unsafe_get(i, j));
        }
      }
    }
    out.write(block.array(), 0, block.position());
  }
}
