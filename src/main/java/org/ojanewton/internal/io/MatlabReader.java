package org.ojanewton.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.io.Request.Use;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads one matrix, dense or sparse, from a MAT-file of level 5, which MATLAB writes up to {@code -v7}. */
final class MatlabReader {
  /** Where the SuiteSparse collection keeps its matrix, beside others. */
  private static final String COLLECTED = "Problem.A";
  private static final String DAMAGED = "the MATLAB file is damaged or cut short";
  private static final int MOST_NAMES = 12;

  private final String file;
  /** The matrices by name, with those in a structure as "structure.field". */
  private final Map<String, Matrix> matrices = new LinkedHashMap<>();
  private final List<String> skipped = new ArrayList<>();
  private double allocated;
  /** What it means if the library fails now. */
  private String failure = DAMAGED;

  private MatlabReader(String file) {
    this.file = file;
  }

  static Contents read(Source source, Request request) throws IOException {
    MatlabReader reader = new MatlabReader(source.name());
    try {
      reader.load(source, request.variable());
      String name = request.variable().isEmpty() ? reader.choose(request.use()) : request.variable();
      Contents contents = reader.convert(name);
      return reader.matrices.size() > 1 && request.variable().isEmpty()
          ? contents.noting("read the variable " + name + "; name another as in " + source.name() + ":NAME")
          : contents;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw cause instanceof BadFileException refusal ? refusal
          : new BadFileException(source.name(), reader.failure
              + (cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")"));
    }
  }

  /** Arrays go on the heap and are counted, so that a small file cannot unpack past the limits. */
  private void load(Source source, String wanted) throws IOException {
    BufferAllocator counted = new BufferAllocator() {
      @Override
      public ByteBuffer allocate(int bytes) {
        allocated += bytes;
        Limits.require(file, "the file promises " + (long) allocated + " bytes of arrays", 0, allocated);
        return ByteBuffer.allocate(bytes);
      }

      @Override
      public void release(ByteBuffer buffer) {}
    };
    Mat5.newReader(Sources.wrapInputStream(source.stream())).setBufferAllocator(counted).disableSubsystemProcessing()
        .setEntryFilter(header -> {
          boolean needed = wanted.isEmpty() || (wanted + ".").startsWith(header.getName() + ".");
          if (!needed) {
            skipped.add(header.getName());
          }
          // MATLAB tags the bytes of such a matrix as doubles, which the library cannot follow.
          failure = needed && header.isLogical() && header.getType() == MatlabType.Sparse
              ? "cannot read the sparse logical matrix " + header.getName() + "; save it as double" : DAMAGED;
          return needed;
        })
        .readMat().getEntries().forEach(entry -> collect(entry.getName(), entry.getValue()));
  }

  private void collect(String name, Array array) {
    if (array instanceof Matrix matrix && matrix.getNumDimensions() == 2
        && matrix.getNumRows() > 0 && matrix.getNumCols() > 0) {
      matrices.put(name, matrix);
    } else if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct.getFieldNames().forEach(field -> collect(name + "." + field, struct.get(field)));
    }
  }

  /** Takes the only matrix, not counting scalars, vectors and those of the wrong shape where there are better. */
  private String choose(Use use) {
    if (matrices.containsKey(COLLECTED)) {
      return COLLECTED;
    }
    Map<String, Matrix> left = new LinkedHashMap<>(matrices);
    for (Predicate<Matrix> fits : List.<Predicate<Matrix>>of(
        a -> a.getNumRows() > 1 || a.getNumCols() > 1,
        a -> a.getNumRows() > 1 && a.getNumCols() > 1,
        a -> a.getNumRows() == a.getNumCols() || (use != Use.SQUARE && use != Use.GRAPH))) {
      if (left.values().stream().anyMatch(fits)) {
        left.values().removeIf(fits.negate());
      }
    }
    List<String> names = List.copyOf(left.keySet());
    if (names.size() != 1) {
      throw new BadFileException(file, names.isEmpty() ? "the MATLAB file holds no matrix of numbers"
          : "the MATLAB file holds the matrices " + list(names) + "; name one, as in " + file + ":" + names.get(0));
    }
    return names.get(0);
  }

  private static String list(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMES)))
        + (names.size() > MOST_NAMES ? ", ..." : "");
  }

  private Contents convert(String name) {
    Matrix matrix = matrices.get(name);
    if (matrix == null) {
      skipped.addAll(matrices.keySet());
      throw new BadFileException(file, "the MATLAB file holds no matrix of numbers named "
          + BadFileException.quote(name) + (skipped.isEmpty() ? "" : "; it has " + list(skipped)));
    }
    int rows = matrix.getNumRows();
    int columns = matrix.getNumCols();
    String promise = name + " is a " + rows + " x " + columns + " matrix";
    boolean complex = matrix.isComplex();
    if (matrix instanceof Sparse sparse) {
      Triplets real = new Triplets(file, promise, rows, columns, sparse.getNumNonZero());
      Triplets imaginary = new Triplets(file, promise, rows, columns, complex ? sparse.getNumNonZero() : 0);
      sparse.forEach((i, j, re, im) -> {
        real.addChecked(i, j, re);
        if (complex) {
          imaginary.addChecked(i, j, im);
        }
      });
      return Contents.of(real.compress(0), complex ? imaginary.compress(0) : null);
    }
    double cells = (double) rows * columns;
    Limits.require(file, promise, cells, allocated + (complex ? 2 : 1) * Double.BYTES * cells);
    return Contents.of(dense(matrix, false), complex ? dense(matrix, true) : null);
  }

  private DMatrixRMaj dense(Matrix matrix, boolean imaginary) {
    DMatrixRMaj part = new DMatrixRMaj(matrix.getNumRows(), matrix.getNumCols());
    for (int j = 0; j < part.numCols; j++) {
      for (int i = 0; i < part.numRows; i++) {
        double value = imaginary ? matrix.getImaginaryDouble(i, j) : matrix.getDouble(i, j);
        part.unsafe_set(i, j, BadFileException.requireFinite(file, i, j, value));
      }
    }
    return part;
  }
}
