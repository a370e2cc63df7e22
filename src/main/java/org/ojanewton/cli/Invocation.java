package org.ojanewton.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.io.BadFileException;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.OutputFiles;
import org.ojanewton.internal.io.Request;
import org.ojanewton.internal.io.Request.Text;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.TableOptions;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.internal.kernel.Workers;

/**
 * One run of a command, and its only way to the outside. Files, notes and standard output are held back until the
 * command has returned, so a run that fails leaves one line on standard error and nothing else.
 */
final class Invocation implements AutoCloseable {
  private static final String STANDARD_INPUT = "-";
  private static final Pattern NAMED_ARRAY = Pattern.compile("(?is)(.+\\.(?:mat|npz)(?:\\.gz)?):([^:/]+)");
  private static final Duration PATIENCE = Duration.ofMillis(700);

  private final Streams streams;
  private final Consumer<DMatrix> onFirstInput;
  private final StringWriter text = new StringWriter();
  private final PrintWriter out = new PrintWriter(text);
  private final List<String> notes = new ArrayList<>();
  private final List<String> inputs = new ArrayList<>();
  /** Each output as the user named it, by the file that it resolves to. */
  private final Map<Path, Path> outputs = new HashMap<>();
  private final OutputFiles files = new OutputFiles();
  private final Thread onSignal = new Thread(this::close);
  private final @Nullable Progress progress;
  private Workers workers = Workers.all();

  Invocation(Streams streams, Consumer<DMatrix> onFirstInput) {
    this.onFirstInput = onFirstInput;
    this.streams = streams;
    progress = streams.terminal() ? new Progress(streams.err(), PATIENCE) : null;
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  /** Returns what messages call an input. */
  static String name(String file) {
    return file.equals(STANDARD_INPUT) ? "standard input" : file;
  }

  PrintWriter out() {
    return out;
  }

  /** Prints one JSON object, with null for the numbers that JSON lacks. */
  void print(JsonObject json) {
    out.println(finite(json));
  }

  private static JsonElement finite(JsonElement json) {
    if (json instanceof JsonObject object) {
      object.entrySet().forEach(member -> member.setValue(finite(member.getValue())));
    } else if (json instanceof JsonArray array) {
      array.asList().replaceAll(Invocation::finite);
    } else if (json instanceof JsonPrimitive value && value.isNumber() && !Double.isFinite(value.getAsDouble())) {
      return JsonNull.INSTANCE;
    }
    return json;
  }

  /** Adds a line for standard error. */
  void note(String note) {
    notes.add(note);
  }

  boolean watched() {
    return progress != null;
  }

  /** Says what is being done, to a person who is watching. */
  void progress(String activity) {
    if (progress != null) {
      progress.show(activity);
    }
  }

  /** Sets the threads that reading may use. */
  void threads(int count) {
    workers = Workers.of(count);
  }

  /** Reads a table of real numbers from a file, or from standard input for "-". */
  Table read(String file) throws IOException {
    return read(file, TableOptions.MATRIX);
  }

  Table read(String file, TableOptions cells) throws IOException {
    return read(file, Use.TABLE, Text.AUTO, cells).real(name(file));
  }

  /** Reads a file, standard input for "-", or one array of a file for a name such as "model.mat:K". */
  Contents read(String input, Use use, Text layout, TableOptions cells) throws IOException {
    Matcher array = NAMED_ARRAY.matcher(input);
    boolean named = array.matches() && !new File(input).exists();
    String file = named ? array.group(1) : input;
    if (file.equals(STANDARD_INPUT) && inputs.contains(file)) {
      throw new IllegalArgumentException("only one file can come from standard input");
    }
    inputs.add(file);
    for (Path output : outputs.values()) {
      requireNotInput(output);
    }
    progress("reading " + name(file));
    Request request = new Request(use, layout, cells, named ? array.group(2) : "", workers);
    Contents contents;
    try {
      contents = file.equals(STANDARD_INPUT)
          ? Tables.read(streams.in(), name(file), request) : Tables.read(Path.of(file), request);
    } catch (IOException e) {
      String problem = describe(e);
      throw new IOException(problem.startsWith(Path.of(file) + ":") ? problem : name(file) + ": " + problem, e);
    }
    if (inputs.size() == 1) {
      onFirstInput.accept(contents.values());
    }
    contents.table().notes().forEach(note -> note(name(input) + ": " + note));
    progress("working");
    return contents;
  }

  /** Returns what the contents of a file have become, and passes on the notes that they gained. */
  Contents noted(String file, Contents before, Contents after) {
    after.table().notes().stream().skip(before.table().notes().size()).forEach(note -> note(name(file) + ": " + note));
    return after;
  }

  /** Runs a step of the library, and puts the name of a file before any complaint about its input. */
  <T> T blaming(String file, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw e instanceof BadFileException ? e : new BadFileException(name(file), Wording.ofCommand(describe(e)));
    }
  }

  /** Checks before any work is done that a file can be written, and is neither an input nor another output. */
  void reserve(Path output) throws IOException {
    if (outputs.put(OutputFiles.destination(output), output) != null) {
      throw new BadFileException(output.toString(), "is named for two outputs");
    }
    requireNotInput(output);
  }

  /** Like {@link #reserve}, and also checks that the extension names a format. */
  void reserveTable(Path output) throws IOException {
    OutputFiles.requireFormat(output);
    reserve(output);
  }

  private void requireNotInput(Path output) throws IOException {
    for (String input : inputs) {
      Path path = Path.of(input.equals(STANDARD_INPUT) ? "/dev/stdin" : input);
      if (Files.exists(output) && Files.exists(path) && Files.isSameFile(path, output)) {
        throw new BadFileException(output.toString(), "is also an input, and is never replaced; choose another name");
      }
    }
  }

  void write(Path output, Table table) throws IOException {
    write(output, table, null);
  }

  /** Writes a block of vectors, which is complex if an imaginary part is given, with the names of its rows. */
  void writeVectors(Path output, DMatrix real, @Nullable DMatrix imaginary, List<String> labels) throws IOException {
    write(output, Table.of(real, List.of(), labels), imaginary);
    if (!labels.isEmpty() && !Tables.isNamed(output.toString(), "csv", "tsv")) {
      note(output + ": this format has no place for the names of the rows; .csv and .tsv keep them");
    }
  }

  private void write(Path output, Table table, @Nullable DMatrix imaginary) throws IOException {
    requireNotInput(output);
    progress("writing " + output);
    files.write(output, table, imaginary);
  }

  void write(Path output, String content) throws IOException {
    requireNotInput(output);
    files.write(output, content);
  }

  /** Releases everything that the command produced. */
  void finish() throws IOException {
    files.commit();
    endProgress();
    notes.forEach(note -> streams.err().println("oja: note: " + BadFileException.printable(note)));
    notes.clear();
    try {
      streams.out().write(text.toString().getBytes(StandardCharsets.UTF_8));
      streams.out().flush();
    } catch (IOException e) {
      throw new IOException("standard output: " + describe(e), e);
    }
  }

  /** Prints the one line of a failed run. How the files were read may explain the failure, so the notes join it. */
  void fail(String problem) {
    String context = notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")";
    streams.err().println("oja: " + BadFileException.printable(problem + context));
  }

  /** Returns the files read so far, as the start of a message. */
  String inputNames() {
    return inputs.isEmpty() ? "" : String.join(", ", inputs.stream().map(Invocation::name).toList()) + ": ";
  }

  static String describe(Exception e) {
    String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
    if (e instanceof NoSuchFileException) {
      return message + ": no such file";
    }
    return e instanceof AccessDeniedException ? message + ": permission denied" : message;
  }

  private void endProgress() {
    if (progress != null) {
      progress.close();
    }
  }

  /** Removes unfinished files. It also runs when the process is interrupted. */
  @Override
  public void close() {
    endProgress();
    try {
      files.close();
    } catch (IOException e) {
      streams.err().println("oja: cannot remove " + describe(e));
    }
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running or has run.
    }
  }
}
