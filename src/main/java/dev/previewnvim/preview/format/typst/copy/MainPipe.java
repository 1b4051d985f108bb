package dev.previewnvim.preview.format.typst.copy;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Runner;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A named pipe in a scratch folder, which typst reads as its main file. While this object has the
 * pipe open, typst can open the pipe at once, and its read waits for the text.
 */
final class MainPipe implements Closeable {
  private final Path file;
  private @Nullable OutputStream writer;

  /** Makes the pipe with {@code mkfifo}, since Java has no call for that. */
  MainPipe(Path file, Job job, Runner runner) throws IOException {
    this.file = file;
    List<String> argv = List.of("mkfifo", file.toString());
    if (!runner.run(new CommandLine(argv, job.cwd(), job.project().env())).succeeded()) {
      throw new IOException("no named pipe can be made at " + file);
    }
  }

  boolean exists() {
    return Files.exists(file);
  }

  /** Opens the pipe for the next text. Typst must have read the previous text to its end. */
  @CanIgnoreReturnValue
  OutputStream open() throws IOException {
    if (writer == null) {
      // Opening a pipe for writing alone waits for a reader, so the host is briefly its own reader.
      FileChannel reader = FileChannel.open(file, READ, WRITE);
      try (reader) {
        writer = Files.newOutputStream(file, WRITE);
      }
    }
    return writer;
  }

  /**
   * Writes one byte, and returns false if that failed because typst does not have the pipe open.
   */
  boolean offer(byte first) throws IOException {
    OutputStream stream = open();
    try {
      stream.write(first);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes the rest of a text whose first byte {@link #offer} has written, and ends the text. */
  void finish(byte[] text) throws IOException {
    open().write(text, 1, text.length - 1);
    close();
  }

  @Override
  public void close() throws IOException {
    OutputStream stream = writer;
    writer = null;
    if (stream != null) {
      stream.close();
    }
  }
}
