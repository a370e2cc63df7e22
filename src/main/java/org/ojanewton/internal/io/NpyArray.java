package org.ojanewton.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** An array in NumPy's format, versions 1 to 3, whose header has been read and whose elements have not. */
final class NpyArray {
  static final String MAGIC = "\223NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final int LONGEST_TEXT = 64;
  private static final int BLOCK = 1 << 16;

  private final Source source;
  private final String type;
  private final boolean columnMajor;
  private final long[] shape;

  /** The elements of an array, the last index running fastest. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Numbers(long[] shape, double[] real, double @Nullable [] imaginary, boolean logical) {}

  NpyArray(Source source) throws IOException {
    this.source = source;
    String start = StandardCharsets.ISO_8859_1.decode(bytes(MAGIC.length() + 2)).toString();
    int version = start.charAt(MAGIC.length());
    if (!start.startsWith(MAGIC) || version < 1 || version > 3) {
      throw error("not a NumPy array of format version 1, 2 or 3");
    }
    int length = version == 1 ? bytes(2).getChar() : bytes(4).getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw error("the NumPy header is damaged: it claims " + Integer.toUnsignedString(length) + " bytes");
    }
    String header = StandardCharsets.ISO_8859_1.decode(bytes(length)).toString();
    type = field(header, "descr", "(\\[|['\"][^'\"]*)").replaceAll("['\"]", "");
    columnMajor = field(header, "fortran_order", "(True|False)").equals("True");
    String sizes = field(header, "shape", "\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)");
    shape = Pattern.compile("\\d+").matcher(sizes).results().map(MatchResult::group).mapToLong(Long::parseLong)
        .toArray();
  }

  private String field(String header, String key, String value) {
    Matcher matcher = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!matcher.find()) {
      throw error("the NumPy header is damaged: it has no valid '" + key + "'");
    }
    return matcher.group(1);
  }

  /** Reads a matrix, or a vector as one column. */
  Contents matrix() throws IOException {
    if (shape.length < 1 || shape.length > 2 || count() == 0) {
      throw error("expected a matrix or a vector with entries, but the array has shape " + shapeText());
    }
    Numbers numbers = numbers();
    return Contents.of(matrix(numbers.real()), numbers.imaginary() == null ? null : matrix(numbers.imaginary()));
  }

  private DMatrixRMaj matrix(double[] values) {
    int columns = shape.length == 1 ? 1 : (int) shape[1];
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        BadFileException.requireFinite(source.name(), k / columns, k % columns, values[k]);
      }
    }
    return DMatrixRMaj.wrap((int) shape[0], columns, values);
  }

  /** Reads all the elements. */
  Numbers numbers() throws IOException {
    if (!type.matches("[<>|=]?(f[248]|c8|c16|[iu][1248]|b1)")) {
      throw error("the type " + (type.equals("[") ? "is a record" : BadFileException.quote(type) + " is not supported")
          + "; save the numbers as " + (type.matches(".?c\\d+") ? "complex128" : "float64"));
    }
    char kind = type.replaceAll("[^a-z]", "").charAt(0);
    int parts = kind == 'c' ? 2 : 1;
    int width = Integer.parseInt(type.replaceAll("\\D", "")) / parts;
    String promise = "the header promises an array of shape " + shapeText();
    source.requireBytes(promise, count() * parts * width);
    Limits.require(source.name(), promise, count(), count() * parts * Double.BYTES);
    double[] values = new double[(int) count()];
    double[] imaginary = kind == 'c' ? new double[values.length] : null;
    boolean floating = kind == 'f' || kind == 'c';
    for (int done = 0; done < values.length; ) {
      int size = Math.min(BLOCK / width, values.length - done);
      ByteBuffer block =
          bytes(size * parts * width).order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      for (int k = 0; k < size; k++, done++) {
        int at = columnMajor ? rowMajorIndex(done) : done;
        values[at] = floating ? real(block, width) : whole(block, width, kind);
        if (imaginary != null) {
          imaginary[at] = real(block, width);
        }
      }
    }
    requireEnd();
    return new Numbers(shape, values, imaginary, kind == 'b');
  }

  /** Reads an array that is one short ASCII string. */
  String text() throws IOException {
    if (!type.matches("[<>|=]?[SU]\\d{1,2}") || count() != 1) {
      throw error("expected a short string, but the type is " + BadFileException.quote(type));
    }
    byte[] text = source.stream().readNBytes(LONGEST_TEXT);
    requireEnd();
    return new String(text, StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  private int rowMajorIndex(int columnMajorIndex) {
    int rest = columnMajorIndex;
    int index = 0;
    for (long size : shape) {
      index = index * (int) size + rest % (int) size;
      rest /= (int) size;
    }
    return index;
  }

  private static double real(ByteBuffer block, int width) {
    return width == Double.BYTES ? block.getDouble() : width == Float.BYTES ? block.getFloat() : half(block.getChar());
  }

  /** Decodes IEEE binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double special = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    double size = exponent == 31
        ? special
        : Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return bits >> 15 == 0 ? size : -size;
  }

  private static double whole(ByteBuffer block, int width, char kind) {
    long signed = switch (width) {
      case 1 -> block.get();
      case 2 -> block.getShort();
      case 4 -> block.getInt();
      default -> block.getLong();
    };
    if (kind == 'i' || signed >= 0) {
      return (double) signed;
    }
    // Halving keeps the lowest bit, so that the one rounding sees whether anything was cut off.
    return width < Long.BYTES ? (double) (signed + (1L << (8 * width))) : 2 * (double) ((signed >>> 1) | (signed & 1));
  }

  private double count() {
    return Arrays.stream(shape).anyMatch(size -> size == 0)
        ? 0
        : Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private String shapeText() {
    return Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(", ", "(", ")"));
  }

  private ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = new byte[count];
    if (source.stream().readNBytes(bytes, 0, count) < count) {
      throw error("the file ends before all that its header promises");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void requireEnd() throws IOException {
    if (source.stream().read() >= 0) {
      throw error("the file goes on after the array that its header promises");
    }
  }

  private BadFileException error(String problem) {
    return new BadFileException(source.name(), problem);
  }
}
