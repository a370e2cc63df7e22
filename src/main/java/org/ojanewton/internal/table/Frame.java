package org.ojanewton.internal.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Margins;
import org.ojanewton.internal.io.Margins.Text;
import org.ojanewton.internal.io.Notes;
import org.ojanewton.internal.io.Table;

/** A table while its rows and columns are chosen. Nothing moves until the end, so a message can name a cell's place. */
final class Frame {
  /** The rows and the columns that are still in. */
  BitSet rows = new BitSet();
  BitSet columns = new BitSet();

  private final String file;
  private final Table source;
  private final Margins margins;
  private final DMatrix values;
  private final List<String> notes = new ArrayList<>();
  private final List<String> ignored;
  private final BitSet suspects = new BitSet();
  private List<String> names;
  private List<String> labels;
  private boolean transposed;
  private IntToDoubleFunction filling = column -> Double.NaN;

  /** Leaves out the columns that hold no number, unless they are among the expected ones. */
  Frame(String file, Table source, List<String> expected) {
    this.file = file;
    this.source = source;
    margins = source.margins();
    values = source.values();
    names = source.columnNames();
    labels = source.rowLabels();
    ignored = new ArrayList<>(source.ignoredColumns());
    rows.set(0, height());
    columns.set(0, width());
    BitSet needed = columnsNamed(expected);
    for (int j = 0; j < width() && hasCells(); j++) {
      int column = j;
      if (!needed.get(j) && rows.stream().noneMatch(i -> Double.isFinite(get(i, column)))) {
        columns.clear(j);
        // A stray delimiter at either side makes a nameless column.
        if ((j > 0 && j < width() - 1) || !name(j).equals(Notes.nameless(position(j)))) {
          ignored.add(name(j));
        }
      }
    }
    if (hasCells() && !ignored.isEmpty()) {
      note(Notes.leftOut(ignored));
    }
  }

  /** Tells a text or a sheet, which people write, from a format that holds finite numbers alone. */
  boolean hasCells() {
    return margins.lines().length > 0;
  }

  int height() {
    return transposed ? values.getNumCols() : values.getNumRows();
  }

  int width() {
    return transposed ? values.getNumRows() : values.getNumCols();
  }

  /** Returns a number, or NaN for a missing cell, or infinity for a cell that holds something else. */
  double get(int row, int column) {
    return transposed ? values.unsafe_get(column, row) : values.unsafe_get(row, column);
  }

  /** Returns a cell as a label. */
  String spelling(int row, int column) {
    double value = get(row, column);
    return Double.isFinite(value) ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : margins.faults().getOrDefault(index(row, column), "");
  }

  boolean named() {
    return !names.isEmpty();
  }

  List<String> names() {
    return names;
  }

  String name(int column) {
    return named() ? names.get(column) : Notes.nameless(position(column));
  }

  BitSet columnsNamed(List<String> wanted) {
    Set<String> set = Set.copyOf(wanted);
    return IntStream.range(0, names.size()).filter(j -> set.contains(names.get(j)))
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /** Returns the number by which a user counts a column. */
  int position(int column) {
    return transposed || margins.positions().length == 0 ? column + 1 : margins.positions()[column];
  }

  List<Text> texts() {
    return transposed ? margins.textRows() : margins.textColumns();
  }

  boolean labelled() {
    return !labels.isEmpty();
  }

  String label(int row) {
    return labelled() ? labels.get(row) : "";
  }

  /** Returns the cells of a row that are not numbers, wherever they stand. */
  Stream<String> words(int row) {
    Stream<String> cells = texts().stream().filter(text -> !text.cells().isEmpty()).map(text -> text.cells().get(row));
    Stream<String> faults =
        IntStream.range(0, width()).filter(j -> Double.isInfinite(get(row, j))).mapToObj(j -> spelling(row, j));
    return Stream.concat(Stream.of(label(row)), Stream.concat(cells, faults));
  }

  void labelBy(int column) {
    labels = IntStream.range(0, height()).mapToObj(row -> spelling(row, column)).toList();
  }

  /** Returns what a note calls a row. */
  String describeRow(int row) {
    return (transposed ? "column " + margins.positions()[row] : "row " + (row + 1))
        + (label(row).isEmpty() ? "" : " (" + Notes.quoted(label(row)) + ")");
  }

  /** Returns where a cell stands in the file. */
  String describeCell(int row, int column) {
    int i = transposed ? column : row;
    int j = transposed ? row : column;
    int position = margins.positions()[j];
    String name = source.columnNames().isEmpty() ? "" : source.columnNames().get(j);
    return "line " + margins.lines()[i] + ": "
        + Notes.cell(i + 1, position, name.equals(Notes.nameless(position)) ? "" : name, spelling(row, column));
  }

  private int index(int row, int column) {
    return transposed ? column * values.getNumCols() + row : row * values.getNumCols() + column;
  }

  void leaveOut(int column) {
    if (columns.get(column)) {
      columns.clear(column);
      ignored.add(name(column));
    }
  }

  void keepOnly(BitSet wanted) {
    IntStream.range(0, width()).filter(j -> !wanted.get(j)).forEach(this::leaveOut);
  }

  void transpose() {
    transposed = true;
    suspects.clear();
    BitSet kept = rows;
    rows = columns;
    columns = kept;
    List<String> header = names;
    // The classes of libsvm are not names.
    names = hasCells() ? labels : List.of();
    labels = header;
  }

  /** Sets what stands in for the missing cells of each column. */
  void fill(IntToDoubleFunction byColumn) {
    filling = byColumn;
  }

  void note(String note) {
    notes.add(note);
  }

  /** Marks a column that may identify the rows, which earns a note if it is analysed. */
  void suspect(int column) {
    suspects.set(column);
  }

  BadFileException error(String problem) {
    return new BadFileException(file, problem);
  }

  /** Returns what is still in. Nameless columns go by their positions once some of them are out. */
  Table table() {
    suspects.and(columns);
    if (!suspects.isEmpty()) {
      note("analysed what may be an identifier of the rows: "
          + Notes.abridged(suspects.stream().mapToObj(this::name).toList()) + "; --exclude leaves it out");
    }
    int[] kept = columns.stream().toArray();
    boolean numbered = ignored.size() > source.ignoredColumns().size();
    List<String> header = named() || numbered
        ? columns.stream().mapToObj(j -> named() ? name(j) : Integer.toString(position(j))).toList() : List.of();
    return new Table(values instanceof DMatrixSparseCSC sparse ? sparse(sparse, kept) : dense(kept), header,
        labelled() ? rows.stream().mapToObj(labels::get).toList() : List.of(), ignored, notes);
  }

  private DMatrix dense(int[] kept) {
    boolean whole = !transposed && kept.length == width() && rows.cardinality() == height();
    DMatrixRMaj result = whole ? (DMatrixRMaj) values : new DMatrixRMaj(rows.cardinality(), kept.length);
    if (whole && !hasCells()) {
      return result;
    }
    int at = 0;
    for (int i = rows.nextSetBit(0); i >= 0; i = rows.nextSetBit(i + 1)) {
      for (int j : kept) {
        double value = get(i, j);
        result.data[at++] = Double.isNaN(value) ? filling.applyAsDouble(j) : value;
      }
    }
    return result;
  }

  private DMatrix sparse(DMatrixSparseCSC matrix, int[] kept) {
    DMatrixSparseCSC all = transposed ? CommonOps_DSCC.transpose(columnsOf(matrix, rows), null, null) : matrix;
    return kept.length == all.numCols ? all : columnsOf(all, columns);
  }

  private static DMatrixSparseCSC columnsOf(DMatrixSparseCSC matrix, BitSet wanted) {
    DMatrixSparseCSC part = new DMatrixSparseCSC(matrix.numRows, wanted.cardinality(), matrix.nz_length);
    int k = 0;
    for (int j = wanted.nextSetBit(0); j >= 0; j = wanted.nextSetBit(j + 1)) {
      int length = matrix.col_idx[j + 1] - matrix.col_idx[j];
      System.arraycopy(matrix.nz_rows, matrix.col_idx[j], part.nz_rows, part.nz_length, length);
      System.arraycopy(matrix.nz_values, matrix.col_idx[j], part.nz_values, part.nz_length, length);
      part.nz_length += length;
      part.col_idx[++k] = part.nz_length;
    }
    part.indicesSorted = matrix.indicesSorted;
    return part;
  }
}
