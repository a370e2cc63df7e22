package org.ojanewton.internal.io;

import java.io.IOException;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.io.Request.Text;
import org.ojanewton.internal.operator.Symmetry;

/** Reads an undirected graph from lines of two nodes and perhaps a weight, as SNAP and networkx write them. */
final class EdgeList {
  /** In the dictionary of attributes that networkx writes, where NumPy's numbers appear as np.float64(0.5). */
  private static final Pattern WEIGHT = Pattern.compile("['\"]weight['\"]\\s*:\\s*(?:[\\w.]+\\()?([^\\s,)}]+)");
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,40}");
  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern COUNT = Pattern.compile("[1-9]\\d{0,9}");
  /** From this many edges on, a line does not give their number by chance. */
  private static final int MANY = 20;
  /** What a name and its place in the map take, beside its characters. */
  private static final int BYTES_A_NODE = 120;

  private final String file;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Unsized edges;
  /** A first line that may give the size. It waits until the rest has been counted. */
  private List<String> first = List.of();
  private double nameBytes;
  private int repeats;
  private int unweighted;
  /** The latest weights that were spelled with a point and with a comma. */
  private String pointed = "";
  private String commaed = "";

  private EdgeList(String file) {
    this.file = file;
    edges = new Unsized(file);
  }

  /** Returns the adjacency matrix of a text, which lists the edges or is that matrix. */
  static Contents read(Source text, Text choice) throws IOException {
    EdgeLayout layout = new EdgeLayout(text.head());
    if (choice == Text.DENSE || (choice == Text.AUTO && layout.isMatrix())) {
      return Contents.of(DelimitedReader.read(text));
    }
    EdgeList graph = new EdgeList(text.name());
    Lines lines = new Lines(text);
    int headings = layout.headings();
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> fields = layout.split(line);
      if (fields.isEmpty() || headings-- > 0) {
        continue;
      }
      if (headings == -1 && layout.headings() == 0 && mayBeSize(fields)) {
        graph.first = fields;
      } else {
        graph.add(fields, layout.columns(), lines.current());
      }
    }
    List<String> notes = new ArrayList<>();
    graph.settleFirst(notes);
    graph.remarkLookalikes(notes);
    Contents contents = graph.finish();
    notes.addAll(0, layout.notes());
    for (String note : notes) {
      contents = contents.noting(note);
    }
    return contents;
  }

  /** Tells "n m", or "n n m" as in Matrix Market. */
  private static boolean mayBeSize(List<String> fields) {
    return (fields.size() == 2 || (fields.size() == 3 && fields.get(0).equals(fields.get(1))))
        && fields.stream().allMatch(COUNT.asMatchPredicate());
  }

  /** The first line is the size of the graph if it counts the rest, and is not an edge between its nodes. */
  private void settleFirst(List<String> notes) {
    if (first.isEmpty()) {
      return;
    }
    long nodes = Long.parseLong(first.get(0));
    String last = first.get(first.size() - 1);
    long promised = Long.parseLong(last);
    long lines = edges.count();
    boolean counts = (promised == lines || 2 * promised == lines) && nodes >= names.size();
    String line = "the first line, " + BadFileException.quote(String.join(" ", first));
    if (counts && (first.size() == 3 || !numbers.containsKey(last)) && (nodes == names.size() || lines >= MANY)) {
      notes.add("skipped " + line + ", which counts the nodes and the edges; move it down if it is an edge");
      first = List.of();
      return;
    }
    if (counts) {
      notes.add("took " + line + ", as an edge; put # before it if it counts the nodes and the edges");
    }
    unweighted += first.size() == 2 ? 1 : 0;
    edges.add(number(first.get(0)), number(first.get(1)), first.size() == 2 ? 1 : (double) promised);
  }

  private void remarkLookalikes(List<String> notes) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String key = Normalizer.normalize(name.endsWith(".") ? name.substring(0, name.length() - 1) : name,
          Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String other = key.equals(name) ? null : numbers.containsKey(key) ? key : seen.put(key, name);
      if (other != null) {
        notes.add("took names that differ only in their form as different nodes, such as "
            + BadFileException.quote(other) + " and " + BadFileException.quote(name));
        return;
      }
    }
  }

  private void add(List<String> fields, EdgeLayout.Columns columns, LineScanner place) {
    if (fields.size() <= columns.to() || fields.get(columns.from()).isEmpty() || fields.get(columns.to()).isEmpty()) {
      throw place.error("an edge needs two nodes, but found " + BadFileException.quote(String.join(" ", fields)));
    }
    String field = columns.weight() >= 0 && columns.weight() < fields.size() ? fields.get(columns.weight()) : "";
    double weight = weight(field);
    unweighted += field.isEmpty() ? 1 : 0;
    if (!Double.isFinite(weight)) {
      throw place.error("expected a finite weight, with no mark for thousands, but found "
          + BadFileException.quote(field));
    }
    requireOneMark(field, place);
    edges.add(number(plain(fields.get(columns.from()))), number(plain(fields.get(columns.to()))), weight);
  }

  /** Beside 1,5 the weight 1.200 may well be over a thousand. */
  private void requireOneMark(String weight, LineScanner place) {
    if (!weight.startsWith("{")) {
      pointed = weight.indexOf('.') >= 0 ? weight : pointed;
      commaed = weight.indexOf(',') >= 0 ? weight : commaed;
    }
    if (!pointed.isEmpty() && !commaed.isEmpty()) {
      throw place.error("the weights " + BadFileException.quote(commaed) + " and " + BadFileException.quote(pointed)
          + " have different marks; use one decimal mark, and none for thousands");
    }
  }

  /** Returns the weight in a field, which is 1 if none is given, or NaN if the field is something else. */
  static double weight(String field) {
    if (field.startsWith("{")) {
      Matcher weight = WEIGHT.matcher(field);
      return weight.find() ? LineScanner.number(weight.group(1)) : 1;
    }
    boolean doubtful = field.indexOf(',') >= 0 && THOUSANDS.matcher(field).matches();
    return field.isEmpty() ? 1 : doubtful ? Double.NaN : LineScanner.number(field.replace(',', '.'));
  }

  /** Programs that hold everything in doubles print the node 3 as 3.0e+00, and an accent has two encodings. */
  private static String plain(String name) {
    double value = name.indexOf('+') > 0 ? LineScanner.number(name) : Double.NaN;
    return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value)
        : Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  private int number(String name) {
    return numbers.computeIfAbsent(name, unknown -> {
      nameBytes += BYTES_A_NODE + name.length();
      if (names.size() % 1024 == 0) {
        Limits.require(file, "the graph has over " + names.size() + " nodes", names.size() + 1024.0, nameBytes);
      }
      names.add(name);
      return names.size() - 1;
    });
  }

  /** Nodes that are all whole numbers go in their order, and others in the order of the file. */
  private Contents finish() {
    int n = names.size();
    if (n == 0) {
      throw new BadFileException(file, "the file lists no edge");
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    List<String> words = names.stream().filter(WHOLE.asMatchPredicate().negate()).toList();
    if (words.isEmpty()) {
      order.sort(Comparator.comparing(names.stream().map(BigInteger::new).toList()::get));
    } else if (!first.isEmpty()) {
      order.sort(Comparator.comparing(k -> names.get(k).equals(first.get(0)) ? 0
          : names.get(k).equals(first.get(1)) ? 1 : 2));
    }
    int[] place = new int[n];
    IntStream.range(0, n).forEach(k -> place[order.get(k)] = k);
    List<String> labels = order.stream().map(names::get).toList();
    DMatrixSparseCSC listed = edges.sized(n, n, number -> place[number]).merging((i, j, one, other) -> {
      if (one != other) {
        throw new BadFileException(file, "the edge from " + BadFileException.quote(labels.get(i)) + " to "
            + BadFileException.quote(labels.get(j)) + " is listed with the weights " + one + " and " + other
            + "; merge its lines");
      }
      repeats++;
      return one;
    }).compress(0);
    Contents contents = Contents.of(Symmetry.mirrored(listed, 1), null).labelled(labels);
    if (!words.isEmpty() && 2 * words.size() < n) {
      contents = contents.noting("most nodes are whole numbers, but " + BadFileException.quote(words.get(0))
          + " is a node too");
    }
    if (unweighted > 0 && unweighted < edges.count()) {
      contents = contents.noting("took 1 for the missing weight on " + unweighted + " of " + edges.count() + " lines");
    }
    return repeats == 0 ? contents
        : contents.noting("an edge counts once, but lines that repeat one in the same direction number " + repeats);
  }
}
