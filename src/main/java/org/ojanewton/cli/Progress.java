package org.ojanewton.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.ojanewton.internal.io.BadFileException;

/** One line on a terminal, which appears once the work has taken a while and is wiped when it ends. */
final class Progress implements AutoCloseable {
  private static final int WIDEST = 70;
  private static final long REDRAW_MILLIS = 200;

  private final PrintStream terminal;
  private final Timer timer = new Timer("oja-progress", true);
  private final long began = System.nanoTime();
  private volatile String activity = "working";
  private int drawn;
  private boolean closed;

  Progress(PrintStream terminal, Duration patience) {
    this.terminal = terminal;
    timer.schedule(new TimerTask() {
      @Override
      public void run() {
        draw();
      }
    }, patience.toMillis(), REDRAW_MILLIS);
  }

  void show(String text) {
    activity = text;
  }

  private synchronized void draw() {
    if (!closed) {
      String text = BadFileException.printable(activity);
      long seconds = Duration.ofNanos(System.nanoTime() - began).toSeconds();
      String line = text.substring(0, Math.min(text.length(), WIDEST)) + " [" + seconds + " s]";
      terminal.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
      terminal.flush();
      drawn = Math.max(drawn, line.length());
    }
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (!closed && drawn > 0) {
      terminal.print("\r" + " ".repeat(drawn) + "\r");
      terminal.flush();
    }
    closed = true;
  }
}
