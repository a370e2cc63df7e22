package org.ojanewton.proofs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Respells the specs of the trusted base, which are written for OpenJML, for KeY. No formula changes. */
final class KeyDialect {
  private static final Pattern MODEL_FUNCTION = Pattern.compile(
      "//@ public normal_behavior ensures ([^;]*);\\s*//@ public static model pure helper no_state ([^;{]*)"
          + "(?:;|(\\{[^}]*}))");
  private static final String DEFINITION = "\\result == ";
  private static final String PROOF = "_PROOF";

  private KeyDialect() {}

  /** Returns a spec file as a stub for KeY's class path. Of a lemma it keeps the statement. */
  static String stub(String spec) {
    String functions = MODEL_FUNCTION.matcher(spec).replaceAll(match ->
        Matcher.quoteReplacement(member(function(match.group(1), match.group(2)), match)));
    // A result that is not fresh counts as a value that already exists, which spares KeY a new heap at each call.
    return Stream.of(functions.replace("public default ", "public ").split("(?<=\\);)\\R\\R"))
        .map(member -> member.contains("\\fresh") ? member : member.replace("/*@ pure ", "/*@ strictly_pure "))
        .collect(Collectors.joining("\n\n"));
  }

  /** Returns the lemmas with their bodies, as the class {@code Proofs}, since KeY proves nothing of a stub. */
  static String proofs(String lemmas) {
    return MODEL_FUNCTION.matcher(lemmas).results()
        .map(lemma -> member("public model_behavior ensures " + lemma.group(1) + "; public static model "
            + lemma.group(2).replace("(", PROOF + "(") + lemma.group(3), lemma))
        .collect(Collectors.joining("\n", "package org.ojanewton.internal.spec; class Proofs extends Lemmas {", "}"));
  }

  /** Returns the name of a method, or of the lemma that a method of {@link #proofs} stands for. */
  static String original(String method) {
    return method.replaceFirst("\\.Proofs\\.(\\w+)" + PROOF + "$", ".Lemmas.$1");
  }

  /** For each function KeY parses all comments up to the next Java declaration, so each gets one of its own. */
  private static String member(String declaration, MatchResult source) {
    return "/*@ " + declaration.replace("//@", "") + " @*/ private int anchor" + source.start() + ";";
  }

  /** A definition becomes a body, which KeY unfolds. KeY crashes on a body that is marked no_state. */
  private static String function(String postcondition, String signature) {
    if (postcondition.startsWith(DEFINITION)) {
      return "public static model " + signature + " { return " + postcondition.substring(DEFINITION.length()) + "; }";
    }
    String axiom = postcondition.equals("true") ? "" : "public model_behavior ensures " + postcondition + "; ";
    return axiom + "public static no_state model " + signature + ";";
  }

  /** Returns a plain enum as a class whose constants are distinct, which KeY does not know of an enum. */
  static String enumStub(String source) {
    List<String> constants =
        Pattern.compile("(?m)^  ([A-Z_]+),?$").matcher(source).results().map(match -> match.group(1)).toList();
    List<String> members = new ArrayList<>();
    for (String constant : constants) {
      members.add("public static final $1 " + constant + ";");
      for (String earlier : constants.subList(0, constants.indexOf(constant))) {
        members.add("//@ public static invariant " + constant + " != " + earlier + ";");
      }
    }
    return source.replaceFirst("(?s)public enum (\\w+) .*",
        "public final class $1 {\n" + String.join("\n", members) + "\nprivate $1();\n}\n");
  }
}
