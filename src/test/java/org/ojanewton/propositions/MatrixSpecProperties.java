package org.ojanewton.propositions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ojanewton.propositions.model.Near.assertNear;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.propositions.model.Exact;
import org.ojanewton.propositions.model.Generators;
import org.ojanewton.propositions.model.Model;
import org.ojanewton.propositions.model.Sample;
import org.ojanewton.propositions.model.Specs;

/**
 * What the proofs assume of {@link Matrix} is true up to rounding. Each method of {@code Matrix.jml} has a property
 * whose name starts with its own. A formula is taken from that file and evaluated exactly.
 */
class MatrixSpecProperties implements Generators {
  private static final String SPEC = Specs.read(Path.of("specs/org/ojanewton/algebra/Matrix.jml"));
  private static final Pattern METHOD = Pattern.compile("@\\*/ \\w+ (\\w+)\\(");

  @Example
  void everyAssumedMethodHasAProperty() {
    List<String> methods = METHOD.matcher(SPEC).results().map(method -> method.group(1)).toList();
    assertEquals(SPEC.split("normal_behavior").length - 1, methods.size());
    for (String method : methods) {
      assertTrue(Arrays.stream(getClass().getDeclaredMethods()).filter(m -> m.isAnnotationPresent(Property.class))
          .anyMatch(m -> m.getName().matches(method + "(Is|Tells).*")), "no property for Matrix." + method);
    }
  }

  @Property(seed = "1", tries = 10)
  void zeroIsAsSpecified(@ForAll("exact") Exact e) {
    meets("zero", e.model(), Matrix.zero(e.n(), e.p()), e.n(), e.p(), 0);
  }

  @Property(seed = "2", tries = 10)
  void identityIsAsSpecified(@ForAll("exact") Exact e) {
    meets("identity", e.model().set("order", e.n()), Matrix.identity(e.n()), e.n(), e.n(), 0);
  }

  @Property(seed = "3", tries = 10)
  void plusIsAsSpecified(@ForAll("exact") Exact e) {
    meets("plus", on(e, e.z()), e.x().plus(e.z()), e.n(), e.p(), 0);
  }

  @Property(seed = "4", tries = 10)
  void minusIsAsSpecified(@ForAll("exact") Exact e) {
    meets("minus", on(e, e.z()), e.x().minus(e.z()), e.n(), e.p(), 0);
  }

  @Property(seed = "5", tries = 10)
  void negateIsAsSpecified(@ForAll("exact") Exact e) {
    meets("negate", on(e, e.z()), e.x().negate(), e.n(), e.p(), 0);
  }

  @Property(seed = "6", tries = 10)
  void halfIsAsSpecified(@ForAll("exact") Exact e) {
    meets("half", on(e, e.z()), e.x().half(), e.n(), e.p(), 0);
  }

  @Property(seed = "7", tries = 10)
  void overIsAsSpecified(@ForAll("exact") Exact e, @ForAll @IntRange(min = 1) int divisor) {
    meets("over", on(e, e.z()).set("divisor", divisor), e.x().over(divisor), e.n(), e.p(), 0x1p-52);
  }

  @Property(seed = "8", tries = 10)
  void scaleIsAsSpecified(@ForAll("exact") Exact e) {
    meets("scale", on(e, e.z()).set("factor", -0.3), e.x().scale(-0.3), e.n(), e.p(), 0x1p-52);
  }

  @Property(seed = "9", tries = 20)
  void timesIsAsSpecified(@ForAll("exact") Exact e, @ForAll @IntRange(min = 1, max = 5) int cols) {
    Matrix b = e.integers(e.p(), cols, 9);
    meets("times", on(e, b).set("cols", e.p()).set("b.cols", cols), e.x().times(b), e.n(), cols, 0);
  }

  @Property(seed = "10", tries = 10)
  void transposeIsAsSpecified(@ForAll("exact") Exact e) {
    meets("transpose", on(e, e.z()), e.x().transpose(), e.p(), e.n(), 0);
    Matrix square = e.integers(e.n(), e.n(), 9);
    meets("transpose", e.model().set("val", square), square.transpose(), e.n(), e.n(), 0);
  }

  @Property(seed = "11", tries = 20)
  void transposeTimesIsAsSpecified(@ForAll("exact") Exact e, @ForAll @IntRange(min = 1, max = 5) int cols) {
    Matrix b = e.integers(e.n(), cols, 9);
    meets("transposeTimes", on(e, b), e.x().transposeTimes(b), e.p(), cols, 0);
    Matrix square = e.integers(e.n(), e.n(), 10);
    meets("transposeTimes", on(e, b).set("val", square), square.transposeTimes(b), e.n(), cols, 0);
  }

  /** Products of small integers are exact, in whatever order they are summed. */
  @Property(seed = "23", tries = 3)
  void transposeTimesIsTheSameOnTheTunedKernels(@ForAll("exact") Exact e) {
    Matrix left = e.integers(1500 + e.n(), 30 + e.p(), 9);
    Matrix right = e.integers(left.rows, 20 + e.n(), 10);
    assertNear(left.transpose().times(right), left.transposeTimes(right), 0);
  }

  @Property(seed = "12", tries = 10)
  void imageUnderIsAsSpecified(@ForAll("exact") Exact e) {
    Matrix image = e.x().imageUnder(SymmetricOperator.of(e.a().toEjml()));
    meets("imageUnder", on(e, e.z()).set("rows", e.n()), image, e.n(), e.p(), 0);
  }

  @Property(seed = "13", tries = 20)
  void pseudoInverseIsAsSpecified(@ForAll("exact") Exact e) {
    Matrix w = e.x().pseudoInverse();
    meets("pseudoInverse", on(e, e.z()), w, e.p(), e.n(), 0x1p-51 * (e.n() + e.p()) * e.x().norm() * w.norm());
  }

  /** The bounds of the laws rest on this one fact about the pseudo-inverse. */
  @Property(seed = "14")
  void pseudoInverseIsALeftInverseToEpsilonKappa(@ForAll("any") Sample s) {
    assertNear(Matrix.identity(s.p()), s.x().pseudoInverse().times(s.x()), s.epsilon() * s.condition());
  }

  @Property(seed = "15", tries = 10)
  void dotIsTheTraceOfTheProduct(@ForAll("exact") Exact e) {
    assertEquals(e.model().round("TRACE(MUL(T(x), z))", 1, 1).get(0, 0), e.x().dot(e.z()), 0);
  }

  @Property(seed = "16", tries = 30)
  void normIsTheFrobeniusNormAtAnyScale(@ForAll("exact") Exact e, @ForAll @IntRange(min = -1000, max = 1000) int bits) {
    double expected = Math.scalb(Math.sqrt(e.model().round("TRACE(MUL(T(x), x))", 1, 1).get(0, 0)), bits);
    assertEquals(expected, e.x().scale(Math.scalb(1.0, bits)).norm(), 0x1p-50 * expected);
  }

  @Property(seed = "17", tries = 30)
  void isWithinTellsTheExactComparison(@ForAll("exact") Exact e, @ForAll @IntRange(max = 20) int tenths) {
    double factor = 1e-3 + tenths / 10.0;
    assertEquals(e.model().set("t", factor).evaluate("WITHIN(z, t, x)"), e.z().isWithin(factor, e.x()));
  }

  @Property(seed = "18", tries = 10)
  void isFiniteTellsOfOverflow(@ForAll("exact") Exact e) {
    Matrix huge = e.x().scale(1e300);
    assertTrue(huge.isFinite());
    assertFalse(huge.scale(1e300).isFinite());
    assertFalse(huge.scale(1e300).scale(0).isFinite());
  }

  @Property(seed = "19", tries = 40)
  void hasFullRankTellsTheExactRank(@ForAll("exact") Exact e, @ForAll @IntRange(min = 1, max = 4) int inner) {
    Matrix x = e.integers(e.n(), inner, 9).times(e.integers(inner, e.p(), 10));
    assertEquals(e.model().set("x", x).evaluate("FULLRANK(x, p)"), x.hasFullRank());
  }

  /** The candidates include singular, indefinite, unsymmetric and oblong matrices. */
  @Property(seed = "24", tries = 30)
  void isPositiveDefiniteTellsTheExactAnswerAtAnyScale(
      @ForAll("exact") Exact e, @ForAll @IntRange(min = -900, max = 900) int bits) {
    Matrix square = e.integers(e.n(), e.n(), 9);
    for (Matrix b : List.of(e.a(), e.a().negate(), e.x().times(e.x().transpose()), square.plus(square.transpose()),
        e.a().plus(square), e.a().minus(Matrix.identity(e.n()).scale(3)), e.x())) {
      assertEquals(b.rows == b.cols && (Boolean) e.model().set("b", b).evaluate("DEFINITE(b, n)"),
          b.scale(Math.scalb(1.0, bits)).isPositiveDefinite(), b::toString);
    }
  }

  @Property(seed = "25", tries = 30)
  void polarFactorIsOrthogonalEvenOfASingularMatrix(@ForAll("any") Sample s) {
    for (Matrix b : List.of(s.a(), s.z().times(s.y().transpose()), s.a().scale(0))) {
      Matrix q = b.polarFactor();
      assertNear(Matrix.identity(s.n()), q.transposeTimes(q), s.epsilon() * s.n());
      assertNear(q.transposeTimes(b), b.transposeTimes(q), s.epsilon() * s.n() * b.norm());
    }
  }

  @Property(seed = "20")
  void orthonormalizerIsTriangularAndMakesXOrthonormal(@ForAll("any") Sample s) {
    Matrix t = s.x().orthonormalizer();
    Matrix q = s.x().times(t);
    assertNear(Matrix.identity(s.p()), q.transposeTimes(q), s.epsilon() * s.condition());
    assertTrue(IntStream.range(0, s.p()).allMatch(i -> IntStream.range(0, i).allMatch(j -> t.get(i, j) == 0)));
  }

  /** Q is the polar factor of M just when it is orthogonal and QᵀM is symmetric and positive semidefinite. */
  @Property(seed = "21")
  void rotationToIsThePolarFactor(@ForAll("any") Sample s) {
    Matrix q = s.x().rotationTo(s.z());
    Matrix h = q.transposeTimes(s.x().transposeTimes(s.z()));
    Matrix v = s.gaussian(s.p(), 1, 9);
    double error = s.epsilon() * s.x().norm() * s.z().norm();
    assertNear(Matrix.identity(s.p()), q.transposeTimes(q), s.epsilon() * s.p());
    assertNear(h, h.transpose(), 2 * error);
    assertTrue(v.dot(h.times(v)) >= -error * v.dot(v));
  }

  /** The proofs take every method to be pure. */
  @Property(seed = "22", tries = 10)
  void nothingThatGoesInOrComesOutCanChangeAMatrix(@ForAll("exact") Exact e) {
    DMatrixRMaj source = e.x().toEjml();
    Matrix x = Matrix.of(source);
    source.zero();
    x.toEjml().zero();
    x.plus(x).minus(x).dot(x.negate().half().over(3).scale(2).times(x.transposeTimes(x)));
    x.pseudoInverse().times(x.times(x.orthonormalizer()).times(x.rotationTo(x)));
    assertNear(e.x(), x, 0);
  }

  private static Model on(Exact e, Matrix b) {
    return e.model().set("val", e.x()).set("b", b);
  }

  /** Holds a result to its shape and to each postcondition on its value, the first up to a relative error. */
  private static void meets(String method, Model model, Matrix result, int rows, int cols, double error) {
    int end = SPEC.indexOf(" Matrix " + method + "(");
    List<String> formulas = Pattern.compile("//-RAC@ ensures ([^;]*);")
        .matcher(SPEC.substring(SPEC.lastIndexOf("normal_behavior", end), end)).results().map(m -> m.group(1)).toList();
    assertEquals(List.of(rows, cols), List.of(result.rows, result.cols));
    model.set("\\result", result);
    if (error == 0) {
      model.holds(formulas.get(0));
    } else {
      model.let("exact", formulas.get(0).replace("\\result.val ==", "")).set("error", error)
          .holds("WITHIN(SUB(\\result, exact), error, exact)");
    }
    formulas.stream().skip(1).forEach(model::holds);
  }
}
