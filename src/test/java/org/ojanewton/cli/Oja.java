package org.ojanewton.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** One run of the command inside the test's JVM. */
record Oja(int status, String out, String err) {

  static Oja run(Object... args) {
    return piping(new byte[0], args);
  }

  static Oja piping(String input, Object... args) {
    return piping(input.getBytes(UTF_8), args);
  }

  static Oja piping(byte[] input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(new Streams(new ByteArrayInputStream(input), out, new PrintStream(err, true, UTF_8), false),
        Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Oja(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Requires an exit status, and that standard output is one object of strict JSON. */
  JsonObject json(int expectedStatus) {
    assertEquals(expectedStatus, status, out + err);
    return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(out, JsonObject.class);
  }

  /** Requires success, and returns an array of the JSON object. */
  double[] numbers(String field) {
    return json(0).getAsJsonArray(field).asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }

  /** Requires status 2, no output, and one line on standard error that holds each of the pieces. */
  void assertRefused(Object... pieces) {
    assertEquals(2, status, out + err);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    for (Object piece : pieces) {
      assertTrue(err.contains(piece.toString()), err + " lacks " + piece);
    }
  }
}
