package org.ojanewton.proofs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Respells the specs of the trusted base, which are written for OpenJML, for KeY. No formula changes. */
final class KeyDialect {
  private static final Pattern MODEL_FUNCTION = Pattern.compile(
      "//@ public normal_behavior ensures ([^;]*);\\s*//@ public static model pure helper heap_free ([^;]*);");
  private static final String DEFINITION = "\\result == ";

  private KeyDialect() {}

  /** Returns a spec file as a stub for KeY's class path. */
  static String stub(String spec) {
    String functions = MODEL_FUNCTION.matcher(spec).replaceAll(match ->
        Matcher.quoteReplacement("/*@ " + function(match.group(1), match.group(2)).replace("//@", "") + " @*/"));
    // Immutable results count as values that already exist, which spares KeY a new heap at each call. Arrays do not.
    return functions.replaceAll("/\\*@ pure( helper)? @\\*/(?! double\\[])", "/*@ strictly_pure$1 @*/");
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
