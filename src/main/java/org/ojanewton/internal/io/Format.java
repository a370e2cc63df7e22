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
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;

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

  void write(Table table, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    switch (this) {
      case MTX -> writeMatrixMarket(table.values(), text);
      case CSV -> DelimitedWriter.write(table, ',', text);
      case TSV -> DelimitedWriter.write(table, '\t', text);
      case NPY -> writeNpy(table.values(), out);
    }
    text.flush();
  }

  private static void writeMatrixMarket(DMatrix matrix, Writer out) throws IOException {
    String shape = matrix.getNumRows() + " " + matrix.getNumCols();
    if (matrix instanceof DMatrixSparseCSC sparse) {
      out.write("%%MatrixMarket matrix coordinate real general\n" + shape + " " + sparse.nz_length + "\n");
      for (int j = 0; j < sparse.numCols; j++) {
        for (int k = sparse.col_idx[j]; k < sparse.col_idx[j + 1]; k++) {
          out.write((sparse.nz_rows[k] + 1) + " " + (j + 1) + " " + sparse.nz_values[k] + "\n");
        }
      }
    } else {
      out.write("%%MatrixMarket matrix array real general\n" + shape + "\n");
      for (int j = 0; j < matrix.getNumCols(); j++) {
        for (int i = 0; i < matrix.getNumRows(); i++) {
          out.write(matrix.unsafe_get(i, j) + "\n");
        }
      }
    }
  }

  private static void writeNpy(DMatrix matrix, OutputStream out) throws IOException {
    // Version 1.0, then the length of the rest of the header in two bytes.
    String header = NpyArray.MAGIC + "\1\0" + (char) (NPY_HEADER - NpyArray.MAGIC.length() - 4) + "\0"
        + "{'descr': '<f8', 'fortran_order': False, 'shape': (" + matrix.getNumRows() + ", " + matrix.getNumCols()
        + "), }";
    out.write((header + " ".repeat(NPY_HEADER - 1 - header.length()) + "\n").getBytes(StandardCharsets.ISO_8859_1));
    ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < matrix.getNumRows(); i++) {
      for (int j = 0; j < matrix.getNumCols(); j++) {
        if (!block.hasRemaining()) {
          out.write(block.array());
          block.clear();
        }
        block.putDouble(matrix.unsafe_get(i, j));
      }
    }
    out.write(block.array(), 0, block.position());
  }
}
