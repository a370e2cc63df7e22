package org.ojanewton.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.ojanewton.proofs.Attempt.Result.OPEN;
import static org.ojanewton.proofs.Attempt.Result.PROVED;
import static org.ojanewton.proofs.Attempt.Result.UNDECIDED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ojanewton.propositions.model.Specs;

/** The ways to get a verdict from a prover without earning it are shut. No prover runs here. */
class LoopholesTest {
  private static final Pattern ANNOTATION = Pattern.compile("/\\*[\\w+-]*@((?s:.*?))\\*/|//[\\w+-]*@(.*)");
  private static final Pattern PARENTHESES = Pattern.compile("\\([^()]*\\)");
  /** Modifiers, and then a clause that the provers must establish, or that binds the caller. */
  private static final Pattern HONEST = Pattern.compile(
      "((also|public|private|normal_behavior|behavior|pure|nullable|spec_public)\\b\\s*)*"
          + "((requires|ensures|signals|signals_only|assignable|assert|loop_invariant|decreases|in)\\s.*"
          + "|represents \\w+ = .*)?",
      Pattern.DOTALL);
  /** The whole of a function in {@code internal.spec}: one postcondition and, for a lemma, one expression. */
  private static final Pattern FUNCTION = Pattern.compile("public normal_behavior ensures [^;]*; public static model "
      + "pure helper no_state \\S+ \\w+\\([^)]*\\)(;| \\{ return [^;]*; })");

  @Test
  void noProvedSourceAssumesAnything() throws IOException {
    List<Path> sources = new ArrayList<>(Trees.provedSources(Trees.SOURCES));
    sources.add(Trees.CLIENT);
    for (Path source : sources) {
      assertEquals(List.of(), assumptions(Files.readString(source)), source::toString);
    }
  }

  @Test
  void eachWayToAssumeIsNoticed() {
    for (String annotation : List.of("//@ assume false;", "/*-RAC@ assert f(x);\n @ assume 0 > 1; @*/",
        "//+KEY@ assume x;", "//@ axiom 0 > 1;", "/*@ public skipesc pure @*/", "//@ ensures_free x;", "//@ halt;",
        "//@ diverges true;", "//@ requires x && (false);", "//@ model boolean f();", "//@ nowarn;",
        "//@ private represents map \\such_that 0 > 1;",
        "//" + "\\" + "u0040 assume x;")) {
      assertFalse(assumptions(annotation).isEmpty(), annotation);
    }
  }

  /** Any other clause there would reach the provers without a proof of its own, in JML or in Coq. */
  @Test
  void theTheoryHoldsOnlyFunctions() throws IOException {
    for (Path spec : Trees.files(Trees.LEMMAS.getParent(), ".jml")) {
      assertEquals("", besideFunctions(Files.readString(spec)), spec::toString);
    }
    String lemmas = Files.readString(Trees.LEMMAS);
    for (String edited : List.of(lemmas + "//@ axiom 0 > 1;", lemmas + "/*@ static invariant 0 > 1; @*/",
        lemmas.replace("normal_behavior", "normal_behavior requires 0 > 1;"),
        lemmas.replace("normal_behavior", "normal_behavior ensures_free 0 > 1;"),
        lemmas.replace(" helper ", " helper skipesc "))) {
      assertNotEquals("", besideFunctions(edited));
    }
  }

  /** Each lemma is proved from the statements of others, so a cycle would prove anything. */
  @Test
  void aLemmaUsesOnlyThoseAboveIt() {
    List<Specs.Function> lemmas = Specs.lemmas();
    for (int k = 0; k < lemmas.size(); k++) {
      Specs.Function lemma = lemmas.get(k);
      assertEquals("Lemmas.jml", lemma.file());
      for (Specs.Function later : lemmas.subList(k, lemmas.size())) {
        assertFalse(Pattern.compile("\\b" + later.name() + "\\b").matcher(lemma.proof() + lemma.body()).find(),
            lemma.name() + " uses " + later.name());
      }
    }
  }

  @Test
  void everyAxiomIsInAFileThatIsTiedToCoq() {
    assertEquals(List.of("Algebra.jml", "Iterates.jml", "Paper.jml"),
        Specs.axioms().stream().map(Specs.Function::file).distinct().toList());
  }

  @Test
  void aTimeOutOrAnUnknownVerdictRefutesNothing() {
    String failed = "The prover cannot establish an assertion (Postcondition)";
    String log = proof("", "no warnings", "1.00") + proof(failed, "with warnings", "2.00")
        + proof("Aborted proof: timeout", "TIMEOUT", "121.00") + proof("no model", "UNKNOWN", "3.00")
        + proof("", "with warnings", "3.00") + proof(failed, "with warnings", "121.00");
    assertEquals(List.of(PROVED, OPEN, UNDECIDED, UNDECIDED, UNDECIDED, UNDECIDED),
        OpenJml.attempts(log).stream().map(Attempt::result).toList());
  }

  @Test
  void everyControlStillEditsItsMethod() throws IOException {
    for (WrongBody control : WrongBody.ALL) {
      String source = Files.readString(control.file(Trees.SOURCES));
      assertNotEquals(source, control.applyTo(source));
    }
  }

  private static String proof(String report, String verdict, String seconds) {
    return "Starting proof of org.ojanewton.a.B.c() with prover z3\n" + report
        + "\nCompleted proof of org.ojanewton.a.B.c() with prover z3 - " + verdict + " [" + seconds + " secs]\n";
  }

  /** Returns the JML of a spec that is no part of a function. */
  private static String besideFunctions(String spec) {
    String jml = annotations(spec).collect(Collectors.joining(" ")).replaceAll("\\s+", " ");
    return FUNCTION.matcher(jml).replaceAll("").strip();
  }

  private static Stream<String> annotations(String source) {
    return ANNOTATION.matcher(source).results()
        .map(match -> (match.group(1) != null ? match.group(1) : match.group(2)).replace('@', ' '));
  }

  /** Returns the clauses that are not known to be honest. A Unicode escape could hide one. */
  private static List<String> assumptions(String source) {
    if (source.contains("\\" + "u")) {
      return List.of("a Unicode escape");
    }
    return annotations(source)
        .flatMap(text -> text.matches("(?s).*\\brequires\\b[^;]*\\bfalse\\b.*")
            ? Stream.of("a false precondition") : Stream.of(flatten(text).split(";", -1)))
        .map(String::strip).filter(clause -> !HONEST.matcher(clause).matches()).toList();
  }

  /** Removes what stands in parentheses, where a semicolon ends no clause. */
  private static String flatten(String text) {
    String shorter = PARENTHESES.matcher(text).replaceAll(" _ ");
    return shorter.equals(text) ? text : flatten(shorter);
  }
}
