package org.ojanewton.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.StandardCharsets;

/**
 * The standard streams. Text goes out as UTF-8 whatever the locale.
 *
 * @param terminal whether a person is watching {@code err}
 */
record Streams(InputStream in, OutputStream out, PrintStream err, boolean terminal) {

  static Streams ofProcess() {
    String terminal = System.getProperty("oja.terminal");
    return new Streams(System.in, new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(standardError()), true, StandardCharsets.UTF_8),
        terminal == null ? hasConsole() : Boolean.parseBoolean(terminal));
  }

  /** From Java 22 to 24 there is a console even when the streams are redirected. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    int version = Runtime.version().feature();
    return (version < 22 || version > 24) && System.console() != null;
  }

  /**
   * The launcher filters descriptor 2, to drop the JVM's notice about the Vector API, and passes the real standard
   * error under another number. Writing there keeps our messages in order with standard output.
   */
  private static FileDescriptor standardError() {
    Integer number = Integer.getInteger("oja.stderr");
    if (number == null) {
      return FileDescriptor.err;
    }
    try {
      Constructor<FileDescriptor> byNumber = FileDescriptor.class.getDeclaredConstructor(int.class);
      byNumber.setAccessible(true);
      return byNumber.newInstance(number);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      return FileDescriptor.err;
    }
  }
}
