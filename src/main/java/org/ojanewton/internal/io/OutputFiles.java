package org.ojanewton.internal.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Files that appear whole or not at all. Each is written beside its destination and renamed by {@link #commit};
 * closing, from any thread, removes whatever was not committed.
 */
public final class OutputFiles implements AutoCloseable {
  private final List<Draft> drafts = new CopyOnWriteArrayList<>();

  private record Draft(Path temporary, Path destination) {}

  private interface Content {
    void write(OutputStream out) throws IOException;
  }

  /** Refuses a name whose extension is not that of a format for tables. */
  public static void requireFormat(Path file) {
    Format format = Format.of(file);
    if (format == Format.CSV || format == Format.TSV) {
      Optionals.requireCsv(file.toString());
    }
  }

  /** Returns the file that writing to {@code file} would create or replace, or says why it cannot be written. */
  public static Path destination(Path file) throws IOException {
    Path destination;
    if (Files.exists(file)) {
      destination = file.toRealPath();
      if (!Files.isRegularFile(destination) || !Files.isWritable(destination)) {
        throw new BadFileException(file.toString(), "cannot be replaced: it is "
            + (Files.isRegularFile(destination) ? "read-only" : "a directory or a device"));
      }
    } else {
      Path directory = file.toAbsolutePath().resolveSibling(".");
      if (!Files.isDirectory(directory)) {
        throw new BadFileException(file.toString(), "cannot be written: its directory does not exist");
      }
      destination = directory.toRealPath().resolve(file.getFileName());
    }
    if (!Files.isWritable(destination.resolveSibling("."))) {
      throw new BadFileException(file.toString(), "cannot be written: no permission to write in its directory");
    }
    return destination;
  }

  /** Drafts a table in the format of the file's extension. */
  public void write(Path file, Table table) throws IOException {
    write(file, table, null);
  }

  /** Drafts a table, which is complex if an imaginary part is given. */
  public void write(Path file, Table table, @Nullable DMatrix imaginary) throws IOException {
    requireFormat(file);
    draft(file, out -> {
      if (Format.gzipped(file)) {
        GZIPOutputStream gzip = new GZIPOutputStream(out);
        Format.of(file).write(table, imaginary, gzip);
        gzip.finish();
      } else {
        Format.of(file).write(table, imaginary, out);
      }
    });
  }

  /** Drafts a text in UTF-8. */
  public void write(Path file, String text) throws IOException {
    draft(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  private void draft(Path file, Content content) throws IOException {
    Path destination = destination(file);
    Path temporary = destination.resolveSibling(".oja-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    Draft draft = new Draft(temporary, destination);
    drafts.add(draft);
    boolean whole = false;
    try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      PosixFileAttributeView permissions = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
      if (permissions != null && Files.exists(destination)) {
        permissions.setPermissions(Files.getPosixFilePermissions(destination));
      }
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.write(out);
      out.flush();
      channel.force(false);
      whole = true;
    } catch (IOException e) {
      throw new IOException(file + ": cannot be written: " + e.getMessage(), e);
    } finally {
      if (!whole) {
        discard(draft);
      }
    }
  }

  /** Puts every draft in its place. */
  public void commit() throws IOException {
    for (Draft draft : drafts) {
      Files.move(draft.temporary(), draft.destination(), StandardCopyOption.ATOMIC_MOVE);
    }
    drafts.clear();
  }

  @Override
  public void close() throws IOException {
    for (Draft draft : drafts) {
      discard(draft);
    }
  }

  private void discard(Draft draft) throws IOException {
    drafts.remove(draft);
    Files.deleteIfExists(draft.temporary());
  }
}
