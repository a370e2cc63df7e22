package org.ojanewton.internal.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ojanewton.internal.operator.Canonical;
import org.ojanewton.internal.operator.Symmetry;
import org.ojanewton.internal.operator.Symmetry.Gap;

/** Finds the symmetric or Hermitian matrix that a file stands for, and says what that took. */
public final class Symmetrizer {
  /** A sum of some hundreds of terms can be off by this many roundings. */
  private static final int ROUNDINGS = 512;
  private static final double UNREMARKABLE = ROUNDINGS * 0x1p-53;
  private static final double SINGLE = ROUNDINGS * 0x1p-24;
  /** So many decimal digits identify a number of single precision. */
  private static final int SINGLE_DIGITS = 9;
  /** Entries with fewer digits than this were more likely chosen than rounded. */
  private static final int FEWEST_DIGITS = 3;
  /** The most asymmetry that is put down to printing, however few the digits. */
  private static final double PRINTED = 2e-3;
  private static final int SAMPLE = 4096;

  private Symmetrizer() {}

  /**
   * Mirrors one triangle, removes an asymmetry that rounding explains, and refuses any other.
   *
   * @param always whether to take the symmetric part of whatever the file holds
   * @param remedy the name of the option that sets {@code always}
   */
  public static Contents apply(String file, Contents contents, boolean always, String remedy) {
    DMatrix real = contents.values();
    if (real.getNumRows() != real.getNumCols()) {
      throw new BadFileException(file, "the matrix is not square: it is " + real.getNumRows() + " x "
          + real.getNumCols());
    }
    Gap gap = Symmetry.measure(real, contents.imaginary());
    boolean complex = contents.imaginary() != null;
    String quality = complex ? "Hermitian" : "symmetric";
    if (gap.size() <= UNREMARKABLE && !gap.oneTriangle()) {
      return complex && gap.size() > 0 ? contents.map(Symmetry::part) : contents;
    }
    if (always) {
      return contents.map(Symmetry::part).noting("took the " + quality + " part; the relative asymmetry was "
          + gap.rough() + (gap.oneTriangle() ? ". It holds only one triangle, which without " + remedy
              + " is mirrored and not halved" : ""));
    }
    if (gap.oneTriangle()) {
      return apply(file, contents.map(Symmetry::mirrored).noting("holds only one triangle, which was mirrored"), false,
          remedy);
    }
    if (gap.size() > Symmetry.ROUNDING && !isRounding(contents, gap)) {
      throw new BadFileException(file, "the matrix is not " + quality + ": " + describe(contents, gap) + "; " + remedy
          + " solves for its " + quality + " part");
    }
    return contents.map(Symmetry::part).noting("has a relative asymmetry of " + gap.rough()
        + ", which rounding explains; took the " + quality + " part");
  }

  /** Tells whether the entries are of single precision, or were printed with few digits, and the gap fits that. */
  private static boolean isRounding(Contents contents, Gap gap) {
    DMatrix a = contents.values();
    double entry = a.get(gap.row(), gap.column());
    double mirror = a.get(gap.column(), gap.row());
    List<Double> sample = new ArrayList<>(List.of(entry, mirror));
    Canonical.Visitor sampler = (i, j, value) -> {
      if (i != j && value != 0 && sample.size() < SAMPLE) {
        sample.add(value);
      }
    };
    Canonical.forEach(a, sampler);
    if (contents.imaginary() != null) {
      Canonical.forEach(contents.imaginary(), sampler);
    }
    if (gap.size() <= SINGLE && sample.stream().allMatch(value -> value == value.floatValue())) {
      return true;
    }
    List<BigDecimal> decimals = sample.stream()
        .map(value -> new BigDecimal(value, MathContext.DECIMAL64).round(new MathContext(15)).stripTrailingZeros())
        .toList();
    int[] digits = decimals.stream().mapToInt(BigDecimal::precision).sorted().toArray();
    int most = digits[digits.length - 1];
    if (digits[(digits.length - 1) / 2] < FEWEST_DIGITS || most > SINGLE_DIGITS) {
      return false;
    }
    // The last place of the pair, whether the file keeps a number of digits or a number of decimals.
    double exponent = Math.floor(Math.log10(Math.max(Math.abs(entry), Math.abs(mirror))));
    double place = Math.pow(10, Math.max(exponent + 1 - most,
        -decimals.stream().mapToInt(BigDecimal::scale).max().orElseThrow()));
    return gap.size() <= SINGLE || (gap.size() <= PRINTED && Math.abs(entry - mirror) < 1.5 * place);
  }

  private static String describe(Contents contents, Gap gap) {
    String first = entry(contents, gap.row(), gap.column());
    return (gap.row() == gap.column() ? first : first + " but " + entry(contents, gap.column(), gap.row()))
        + (contents.table().rowLabels().isEmpty() ? " (counting from 1)" : "") + ", a relative asymmetry of "
        + gap.rough();
  }

  private static String entry(Contents contents, int i, int j) {
    List<String> labels = contents.table().rowLabels();
    DMatrix imaginary = contents.imaginary();
    return "entry (" + (labels.isEmpty() ? (i + 1) + ", " + (j + 1)
            : BadFileException.quote(labels.get(i)) + ", " + BadFileException.quote(labels.get(j)))
        + ") is " + contents.values().get(i, j)
        + (imaginary == null ? "" : (imaginary.get(i, j) < 0 ? " - " : " + ") + Math.abs(imaginary.get(i, j)) + "i");
  }
}
