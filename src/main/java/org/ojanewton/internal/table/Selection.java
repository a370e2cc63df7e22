package org.ojanewton.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Margins.Text;
import org.ojanewton.internal.io.Notes;

/** The columns that {@code --columns} and {@code --exclude} name. */
final class Selection {
  private static final int LONGEST_POSITION = 9;

  private List<String> wanted;
  private List<String> excluded;

  /** The columns of numbers and of text that one item of a list names. */
  record Match(BitSet numbers, List<Text> texts) {
    boolean isEmpty() {
      return numbers.isEmpty() && texts.isEmpty();
    }

    private IntStream positions(Frame frame) {
      return IntStream.concat(numbers.stream().map(frame::position), texts.stream().mapToInt(Text::position));
    }
  }

  Selection(Choices choices) {
    wanted = choices.columns();
    excluded = choices.excluded();
  }

  /** Returns the columns that the user asked for, which no guess may take out. */
  BitSet named(Frame frame) {
    BitSet named = new BitSet();
    items(frame, wanted).forEach(item -> named.or(range(frame, item).numbers()));
    return named;
  }

  /** Before a transposition, applies the items that name columns of the file. The rest are left for its rows. */
  void applyToFileColumns(Frame frame) {
    Predicate<String> ofFile = item -> frame.rows.stream().noneMatch(i -> frame.label(i).equals(item))
        && !(item.matches("[\\d:-]+") ? byName(frame, item) : range(frame, item)).isEmpty();
    List<String> allWanted = items(frame, wanted);
    List<String> allExcluded = items(frame, excluded);
    wanted = allWanted.stream().filter(ofFile).toList();
    excluded = allExcluded.stream().filter(ofFile).toList();
    apply(frame);
    wanted = allWanted.stream().filter(ofFile.negate()).toList();
    excluded = allExcluded.stream().filter(ofFile.negate()).toList();
  }

  void apply(Frame frame) {
    for (String item : items(frame, wanted)) {
      Match match = required(frame, "--columns", item);
      if (match.numbers().isEmpty()) {
        throw frame.error("--columns: " + Notes.quoted(item) + " holds text, not numbers");
      }
    }
    if (!wanted.isEmpty()) {
      frame.keepOnly(named(frame));
    }
    items(frame, excluded).forEach(item -> required(frame, "--exclude", item).numbers().stream()
        .forEach(frame::leaveOut));
    if (frame.columns.isEmpty()) {
      throw frame.error("no column of numbers is left; --columns chooses them");
    }
  }

  /** Splits lists at their commas, except inside a name. */
  private static List<String> items(Frame frame, List<String> lists) {
    List<String> items = new ArrayList<>();
    for (String list : lists) {
      items.addAll(byName(frame, list).isEmpty() ? Arrays.stream(list.split(",", -1)).map(String::strip).toList()
          : List.of(list));
    }
    return items;
  }

  private static Match required(Frame frame, String option, String item) {
    Match match = range(frame, item);
    if (match.isEmpty()) {
      throw unknown(frame, option, item);
    }
    return match;
  }

  static BadFileException unknown(Frame frame, String option, String item) {
    List<String> names = Stream.concat(frame.texts().stream().map(Text::name), frame.names().stream()).toList();
    return frame.error(option + ": there is no column " + Notes.quoted(item) + "; give positions from 1"
        + (names.isEmpty() ? "" : ", or names: " + Notes.abridged(names)));
  }

  /** Finds one column, or all from one to another with a hyphen or a colon between them. */
  private static Match range(Frame frame, String item) {
    Match single = find(frame, item);
    for (int k = 1; k < item.length() - 1 && single.isEmpty(); k++) {
      if (item.charAt(k) == '-' || item.charAt(k) == ':') {
        int from = find(frame, item.substring(0, k)).positions(frame).min().orElse(0);
        int to = find(frame, item.substring(k + 1)).positions(frame).max().orElse(0);
        if (from > 0 && to > 0) {
          return byPosition(frame, position -> position >= Math.min(from, to) && position <= Math.max(from, to));
        }
      }
    }
    return single;
  }

  /** Finds the columns of a name, in any letter case if need be, or else the one at a position. */
  static Match find(Frame frame, String item) {
    Match match = byName(frame, item);
    if (match.isEmpty() && item.length() <= LONGEST_POSITION && item.matches("0*[1-9]\\d*")) {
      int wanted = Integer.parseInt(item);
      return byPosition(frame, position -> position == wanted);
    }
    return match;
  }

  private static Match byName(Frame frame, String name) {
    Match exact = matching(frame, name::equals);
    return exact.isEmpty() ? matching(frame, name::equalsIgnoreCase) : exact;
  }

  private static Match matching(Frame frame, Predicate<String> name) {
    return new Match(columns(frame, j -> frame.named() && name.test(frame.name(j))),
        frame.texts().stream().filter(text -> name.test(text.name())).toList());
  }

  private static Match byPosition(Frame frame, IntPredicate position) {
    return new Match(columns(frame, j -> position.test(frame.position(j))),
        frame.texts().stream().filter(text -> position.test(text.position())).toList());
  }

  private static BitSet columns(Frame frame, IntPredicate test) {
    return IntStream.range(0, frame.width()).filter(test).collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
