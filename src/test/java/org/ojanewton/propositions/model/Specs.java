package org.ojanewton.propositions.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the model functions from the very files that the provers read. */
public final class Specs {
  private static final Path DIRECTORY = Path.of("specs/org/ojanewton/internal/spec");
  private static final Pattern FUNCTION =
      Pattern.compile("ensures ([^;]*);[^;(]*? model [^;(]*?(\\w+)\\(([^)]*)\\)(?:;| \\{ return ([^;]*); })");
  private static final Map<String, Function> FUNCTIONS = functions();

  /**
   * A model function. Its postcondition is a definition, a law, or {@code true} for a primitive. A law is an axiom if
   * its proof is empty, and otherwise a lemma.
   */
  public record Function(String file, String name, List<String> parameters, String postcondition, String proof) {
    boolean isDefinition() {
      return postcondition.startsWith("\\result ==");
    }

    /** Returns what follows {@code \result ==} or {@code \result &&}. */
    public String body() {
      return postcondition.substring("\\result ==".length());
    }
  }

  private Specs() {}

  /** Returns each function whose postcondition the provers take on trust. */
  public static List<Function> axioms() {
    return FUNCTIONS.values().stream()
        .filter(f -> !f.isDefinition() && !f.postcondition().equals("true") && f.proof().isEmpty()).toList();
  }

  /** Returns the lemmas, in the order of their file. */
  public static List<Function> lemmas() {
    return FUNCTIONS.values().stream().filter(f -> !f.proof().isEmpty()).toList();
  }

  /** Returns the text of a file. */
  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the files below a directory whose names have an ending, in order. */
  public static List<Path> files(Path directory, String ending) {
    try (Stream<Path> all = Files.walk(directory)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Function definition(String name) {
    Function function = FUNCTIONS.get(name);
    if (function == null || function.postcondition().equals("true")) {
      throw new IllegalArgumentException("neither the specs nor the model give a meaning to " + name);
    }
    return function;
  }

  private static Map<String, Function> functions() {
    Map<String, Function> functions = new LinkedHashMap<>();
    for (Path file : files(DIRECTORY, ".jml")) {
      String text = read(file).replaceAll("//(?!@).*", "").replace("//@", "").replaceAll("\\s+", " ");
      int before = functions.size();
      for (Matcher m = FUNCTION.matcher(text); m.find(); ) {
        List<String> parameters = Pattern.compile("(\\w+)(,|$)").matcher(m.group(3)).results()
            .map(parameter -> parameter.group(1)).toList();
        functions.put(m.group(2), new Function(file.getFileName().toString(), m.group(2), parameters, m.group(1),
            Objects.requireNonNullElse(m.group(4), "")));
      }
      if (functions.size() - before != text.split("\\bensures ", -1).length - 1) {
        throw new IllegalStateException("a postcondition in " + file + " was not understood");
      }
    }
    return functions;
  }
}
