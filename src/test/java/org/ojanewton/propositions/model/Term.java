package org.ojanewton.propositions.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** An expression in the part of JML that the formulas use: names, numbers, calls and the operators below. */
record Term(String head, boolean isCall, List<Term> arguments) {
  /** From the loosest to the tightest. */
  private static final List<String> OPERATORS = List.of("<==>", "==>", "||", "&&", "==", "<=", "<");
  private static final Pattern TOKEN = Pattern.compile("<==>|<=|==>|\\|\\||&&|==|[\\d.]+e-\\d+|[\\w.\\\\]+|\\S");

  static Term parse(String text) {
    Deque<String> tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
    Term term = operation(tokens, 0);
    if (!tokens.isEmpty()) {
      throw new IllegalArgumentException("cannot read " + tokens.peek() + " in " + text);
    }
    return term;
  }

  private static Term operation(Deque<String> tokens, int level) {
    if (level == OPERATORS.size()) {
      return atom(tokens);
    }
    Term left = operation(tokens, level + 1);
    String operator = OPERATORS.get(level);
    return take(tokens, operator) ? new Term(operator, true, List.of(left, operation(tokens, level))) : left;
  }

  private static Term atom(Deque<String> tokens) {
    if (take(tokens, "(")) {
      return arguments(tokens).get(0);
    }
    String name = tokens.pop().replaceAll("^(Paper|Algebra|Lemmas)\\.|\\.val$", "");
    return take(tokens, "(") ? new Term(name, true, arguments(tokens)) : new Term(name, false, List.of());
  }

  private static List<Term> arguments(Deque<String> tokens) {
    List<Term> terms = new ArrayList<>();
    while (!take(tokens, ")")) {
      terms.add(operation(tokens, 0));
      if (!take(tokens, ",") && !")".equals(tokens.peek())) {
        throw new IllegalArgumentException("cannot read " + tokens.peek());
      }
    }
    return terms;
  }

  private static boolean take(Deque<String> tokens, String expected) {
    boolean found = expected.equals(tokens.peek());
    if (found) {
      tokens.pop();
    }
    return found;
  }
}
