package org.ojanewton.propositions.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.ojanewton.algebra.Matrix;

/** Evaluates JML formulas exactly: primitives on {@link Rational} matrices, all else as the specs state it. */
public final class Model {
  private static final Map<String, Term> PARSED = new ConcurrentHashMap<>();

  private final long seed;
  private final Map<String, Object> variables = new HashMap<>();
  private final Map<List<Object>, Object> known = new HashMap<>();
  private int falsePremises;

  /** The code of a field: the names of its two formulas, and its matrix. */
  private record FieldCode(String value, String derivative, Object a) {}

  /** The seed chooses the orthogonal matrices Q(p). */
  Model(long seed) {
    this.seed = seed;
  }

  /** Gives a variable a value: a matrix, an integer or a double. */
  public Model set(String name, Object value) {
    variables.put(name, value instanceof Matrix m ? Rational.of(m) : value);
    return this;
  }

  /** Gives a variable the value of a formula. */
  public Model let(String name, String formula) {
    return set(name, evaluate(formula));
  }

  /** Fails unless a formula is true. */
  public Model holds(String formula) {
    assertEquals(true, evaluate(formula), formula);
    return this;
  }

  /** Returns the value of a formula. */
  public Object evaluate(String formula) {
    return evaluate(PARSED.computeIfAbsent(formula, Term::parse), variables);
  }

  /** Returns the value of a formula, rounded to a matrix of doubles. */
  public Matrix round(String formula, int rows, int cols) {
    return ((Rational) evaluate(formula)).round(rows, cols);
  }

  /** Returns how many implications have so far been true only because their premise was false. */
  public int falsePremises() {
    return falsePremises;
  }

  private Object evaluate(Term term, Map<String, Object> scope) {
    List<Term> operands = term.arguments();
    if (!term.isCall()) {
      return scope.containsKey(term.head()) ? scope.get(term.head()) : number(term.head());
    }
    return switch (term.head()) {
      case "&&" -> (Boolean) evaluate(operands.get(0), scope) && (Boolean) evaluate(operands.get(1), scope);
      case "||" -> (Boolean) evaluate(operands.get(0), scope) || (Boolean) evaluate(operands.get(1), scope);
      case "==", "<==>" -> evaluate(operands.get(0), scope).equals(evaluate(operands.get(1), scope));
      case "==>" -> {
        boolean premise = (Boolean) evaluate(operands.get(0), scope);
        falsePremises += premise ? 0 : 1;
        yield !premise || (Boolean) evaluate(operands.get(1), scope);
      }
      default -> call(term.head(), operands.stream().map(operand -> evaluate(operand, scope)).toArray());
    };
  }

  private Object call(String name, Object... in) {
    List<Object> key = List.of(name, List.of(in));
    Object value = known.get(key);
    if (value == null) {
      value = compute(name, in);
      known.put(key, value);
    }
    return value;
  }

  private Object compute(String name, Object[] in) {
    return switch (name) {
      case "<" -> fraction(in[0]).compareTo(fraction(in[1])) < 0;
      case "<=" -> fraction(in[0]).compareTo(fraction(in[1])) <= 0;
      case "ZERO" -> Rational.identity(0);
      case "EYE" -> Rational.identity((Integer) in[0]);
      case "ADD" -> ((Rational) in[0]).plus((Rational) in[1]);
      case "SUB" -> ((Rational) in[0]).minus((Rational) in[1]);
      case "MUL" -> ((Rational) in[0]).times((Rational) in[1]);
      case "T" -> ((Rational) in[0]).transpose();
      case "HALF" -> ((Rational) in[0]).scale(BigFraction.ONE_HALF);
      case "OVER" -> ((Rational) in[0]).scale(new BigFraction(1, (Integer) in[1]));
      case "SCALE" -> ((Rational) in[1]).scale(fraction(in[0]));
      case "TRACE" -> ((Rational) in[0]).trace();
      case "WITHIN" -> fraction(in[1]).pow(2).multiply(((Rational) in[2]).squaredNorm())
          .compareTo(((Rational) in[0]).squaredNorm()) >= 0;
      case "FULLRANK" -> ((Rational) in[0]).hasFullRank((Integer) in[1]);
      case "DEFINITE" -> ((Rational) in[0]).isDefinite((Integer) in[1]);
      case "NONNEG" -> ((Rational) in[0]).isNonNegativeScalar();
      case "PINV" -> ((Rational) in[0]).pseudoInverse();
      case "Q" -> orthogonal((Integer) in[0]);
      case "MATRIX" -> in[0];
      case "OJA_MAP" -> new FieldCode("OJA", "DOJA", in[0]);
      case "LOW_RANK_MAP" -> new FieldCode("LOW_RANK", "DLOW_RANK", in[0]);
      case "F" -> call(((FieldCode) in[0]).value(), ((FieldCode) in[0]).a(), in[1]);
      case "DF" -> call(((FieldCode) in[0]).derivative(), ((FieldCode) in[0]).a(), in[1], in[2]);
      default -> defined(Specs.definition(name), in);
    };
  }

  private Object defined(Specs.Function function, Object[] in) {
    assertEquals(function.parameters().size(), in.length, function.name());
    Map<String, Object> scope = new HashMap<>();
    for (int k = 0; k < in.length; k++) {
      scope.put(function.parameters().get(k), in[k]);
    }
    return evaluate(PARSED.computeIfAbsent(function.body(), Term::parse), scope);
  }

  private static Object number(String literal) {
    if (literal.contains(".")) {
      return Double.valueOf(literal);
    }
    return Integer.valueOf(literal);
  }

  private static BigFraction fraction(Object number) {
    return new BigFraction(((Number) number).doubleValue());
  }

  /** Returns a product of two or three reflections along integer vectors. */
  private Rational orthogonal(int order) {
    Random random = new Random(seed + order);
    Rational q = Rational.identity(order);
    for (int k = 2 + random.nextInt(2); k > 0; k--) {
      Rational v = Rational.of(order, 1, (i, j) -> new BigFraction(random.nextBoolean() ? 1 + random.nextInt(2) : -1));
      q = q.minus(q.times(v).times(v.transpose()).scale(BigFraction.TWO.divide(v.squaredNorm())));
    }
    return q;
  }
}
