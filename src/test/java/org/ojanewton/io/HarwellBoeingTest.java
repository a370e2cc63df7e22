package org.ojanewton.io;

import static org.ojanewton.io.Samples.assertRefused;
import static org.ojanewton.io.Samples.assertValues;
import static org.ojanewton.io.Samples.read;
import static org.ojanewton.io.Samples.rows;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.ojanewton.internal.io.Contents;
import org.ojanewton.internal.io.Request.Use;
import org.ojanewton.internal.io.Table;

class HarwellBoeingTest {
  private static final String SOUND =
      file("RSA", "(3I2) (3I1) (2D9.2)", " 1 3 4", "122", " 2.00D+00-1.00D+00", "      3.0");

  private static String file(String type, String formats, String... lines) {
    return "A title   KEY\n   4   1   1   2\n" + type + "   2   2   3   0\n" + formats + "\n"
        + String.join("\n", lines);
  }

  @Test
  void fieldsAreCutByTheirWidthsOrByBlanks() {
    assertValues(rows("2 -1/-1 3"), read(SOUND));
    assertValues(rows("2 0/-1 3"), read(file("rua", "(40I2) (40I2) (3E25.16)", "1 3 4", "1 2 2", "2.0 -1.0 3.0")));
    assertValues(rows("1 1/1 1"), read(file("PSA", "(3I2) (3I1)", " 1 3 4", "122")));
    assertValues(rows("2 -1/-1 3"), read(file("isa", "(3I2) (3I1) (3I2)", " 1 3 4", "122", " 2-1 3")));
  }

  @Test
  void fortransRulesForPointsAndScalesHold() {
    assertValues(rows("2 -1/-1 3"),
        read(file("RSA", "(3I2) (3I1) (1P,3E8.2)", " 1 3 4", "122", "2.00E 00   -10.0    3000")));
  }

  @Test
  void rightHandSidesAreIgnored() {
    assertValues(rows("2 -1/-1 3"),
        read(SOUND.replace("1   2\n", "1   2   1\n").replace("9.2)\n", "9.2) (2F4.1)\nF   1   0\n") + "\n 1.0 2.0"));
  }

  @Test
  void aHermitianMatrixIsConjugatedAcrossTheDiagonal() {
    Contents matrix = read(file("CHA", "(3I2) (3I1) (6F3.0)", " 1 3 4", "122", " 2. 0.-1. 5. 3. 0."), Use.SQUARE);
    assertValues(rows("2 -1/-1 3"), matrix.table());
    assertValues(rows("0 -5/5 0"), Table.of(Objects.requireNonNull(matrix.imaginary())));
  }

  @Test
  void aFaultIsNamed() {
    assertRefused(SOUND.replace("      3.0", ""), "ends before");
    assertRefused(SOUND.replace("122", "123"), "line 6: a row must be a whole number from 1 to 2");
    assertRefused(SOUND.replace(" 1 3 4", " 1 4 3"), "must ascend");
    assertRefused(SOUND.replace("3.0", "NaN"), "line 8: expected a finite number");
    assertRefused(SOUND.replace("RSA", "RSE"), "element matrices");
    assertRefused(SOUND.replace("(2D9.2)", "(A)"), "Fortran formats");
    assertRefused(SOUND.replace("2   3   0", "2   2000000000   0"), "of memory");
  }
}
