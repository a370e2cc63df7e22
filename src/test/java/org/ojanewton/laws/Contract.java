package org.ojanewton.laws;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ojanewton.propositions.model.Specs;

/**
 * One method of the proved packages as it is written: its JML, and its body.
 *
 * @param name the class and the method, as in {@code Projectors.horizontal}
 */
record Contract(String name, String specification, String body) {
  static final Path SOURCES = Path.of("src/main/java/org/ojanewton");

  private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|//[^\n]*", Pattern.DOTALL);
  private static final Pattern HEADER = Pattern.compile("(\\w+)\\([^()]*\\) \\{");
  private static final Pattern LAW =
      Pattern.compile("/[/*]\\+RAC@ ensures (?:\\\\result != null[\\s@]+==> )?Laws\\.([^;]*)\\.holds\\(\\);");
  private static final Pattern CHECK = Pattern.compile("\n    Checks\\.([^;]*);");
  private static final Pattern LOCAL = Pattern.compile("\n    \\w+ (\\w+) = ([^;]*);");
  private static final Pattern RETURN = Pattern.compile("return ([^;]*);");
  private static final Pattern FORMULA = Pattern.compile("ensures \\\\result\\.val == ([^;]*);");

  /** Returns the methods of the proved packages. */
  static List<Contract> all() {
    return Stream.of("geometry", "field", "newton", "internal/accept")
        .flatMap(p -> Specs.files(SOURCES.resolve(p), ".java").stream())
        .flatMap(file -> in(file.getFileName().toString().replace(".java", ""), Specs.read(file)).stream()).toList();
  }

  private static List<Contract> in(String type, String source) {
    List<Contract> contracts = new ArrayList<>();
    for (String method : source.replace("\r\n", "\n").split("\n  }\n|\\{}\n")) {
      Matcher header = HEADER.matcher(COMMENT.matcher(method).replaceAll(m -> " ".repeat(m.group().length())));
      if (header.find()) {
        contracts.add(new Contract(type + "." + header.group(1), method.substring(0, header.start()),
            COMMENT.matcher(method.substring(header.end())).replaceAll("")));
      }
    }
    return contracts;
  }

  /** Returns the laws that the JML promises, each as {@code name(arguments)}. */
  List<String> laws() {
    return LAW.matcher(specification).results().map(m -> m.group(1)).toList();
  }

  /** Returns the checks that every call with a result passes through, written in the terms of the JML. */
  List<String> checks() {
    List<String> checks = new ArrayList<>();
    for (MatchResult check : CHECK.matcher(body).results().toList()) {
      if (returns(body.substring(0, check.start())).stream().allMatch("null"::equals)) {
        Map<String, String> meaning = new HashMap<>();
        LOCAL.matcher(body).results().forEach(local -> meaning.put(local.group(1), local.group(2)));
        returns(body.substring(check.end())).forEach(variable -> meaning.put(variable, "\\result"));
        checks.add(Pattern.compile("(?<=[( ])\\w+").matcher(check.group(1))
            .replaceAll(word -> Matcher.quoteReplacement(meaning.getOrDefault(word.group(), word.group()))));
      }
    }
    return checks;
  }

  /** Returns the formula that the provers show the result to equal. */
  Optional<String> formula() {
    return FORMULA.matcher(specification).results().map(m -> m.group(1).replaceAll("\\s*@", "")).findFirst();
  }

  private static List<String> returns(String code) {
    return RETURN.matcher(code).results().map(m -> m.group(1)).toList();
  }
}
