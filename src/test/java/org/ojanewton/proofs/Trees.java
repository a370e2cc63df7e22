package org.ojanewton.proofs;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ojanewton.client.Client;
import org.ojanewton.propositions.model.Specs;

/** The files that the provers read. */
final class Trees {
  static final Path SOURCES = Path.of("src", "main", "java");
  static final Path SPECS = Path.of("specs");
  static final Path LEMMAS = SPECS.resolve("org/ojanewton/internal/spec/Lemmas.jml");
  static final Path TESTS = Path.of("src", "test", "java");
  static final Path CLIENT = TESTS.resolve("org/ojanewton/client/Client.java");
  static final List<String> PROVED_PACKAGES = List.of("geometry", "field", "newton", "internal/accept");

  private Trees() {}

  /** Returns the classes of the proved packages under a source root, but for those with an assumed spec. */
  static List<Path> provedSources(Path root) throws IOException {
    // Only of an enum in source form do the provers know that its constants differ.
    List<Path> sources = new ArrayList<>(List.of(root.resolve("org/ojanewton/Status.java")));
    for (String name : PROVED_PACKAGES) {
      sources.addAll(files(root.resolve("org/ojanewton/" + name), ".java"));
    }
    sources.removeIf(file -> file.endsWith("package-info.java")
        || Files.exists(SPECS.resolve(root.relativize(file).toString().replace(".java", ".jml"))));
    return sources;
  }

  /** Returns every proved method, every constructor that can be called, and every lemma. */
  static List<String> provedMethods() throws IOException, ClassNotFoundException {
    List<String> names = new ArrayList<>();
    for (Path file : provedSources(SOURCES)) {
      String name = SOURCES.resolve("org/ojanewton").relativize(file).toString().replace(".java", "")
          .replace(File.separatorChar, '.');
      Class<?> type = Class.forName("org.ojanewton." + name);
      if (!type.isEnum()) {
        Stream.of(type.getDeclaredMethods()).filter(method -> !method.isSynthetic())
            .forEach(method -> names.add(name + "." + method.getName()));
        Stream.of(type.getDeclaredConstructors()).filter(creator -> !Modifier.isPrivate(creator.getModifiers()))
            .forEach(creator -> names.add(name + ".new"));
      }
    }
    Specs.lemmas().forEach(lemma -> names.add("internal.spec.Lemmas." + lemma.name()));
    return names;
  }

  static Set<String> clientMethods() {
    return Stream.of(Client.class.getDeclaredMethods()).filter(method -> !method.isSynthetic())
        .map(method -> "client.Client." + method.getName()).collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns a packaged jar, by the suffix of its classifier. */
  static Path jar(String suffix) {
    return Path.of("target", "oja-newton-" + System.getProperty("project.version") + suffix + ".jar");
  }

  static List<Path> files(Path root, String suffix) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.filter(path -> Files.isRegularFile(path) && path.toString().endsWith(suffix)).sorted().toList();
    }
  }

  static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** Returns the directory, emptied. */
  static Path fresh(Path directory) throws IOException {
    if (Files.exists(directory)) {
      try (Stream<Path> paths = Files.walk(directory)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    return Files.createDirectories(directory);
  }
}
