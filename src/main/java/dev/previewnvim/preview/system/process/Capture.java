package dev.previewnvim.preview.system.process;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Captures one output stream of a program in bounded memory, by keeping only the start and the end.
 */
final class Capture {
  static final int KEPT_BYTES = 256 << 10;
  private static final int MAX_LINE_BYTES = 64 << 10;

  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final @Nullable Consumer<String> lines;
  private final ByteArrayOutputStream tail = new ByteArrayOutputStream();
  private final @Nullable Capture merged;
  private long afterHead;

  /**
   * @param merged also gets each line, and is shared with the program's other stream
   */
  Capture(@Nullable Consumer<String> lines, @Nullable Capture merged) {
    this.merged = merged;
    this.lines = lines;
  }

  /** Reads {@code stream}, and blocks until it ends. */
  void drain(InputStream stream) {
    byte[] chunk = new byte[16 << 10];
    try (stream) {
      for (int length; (length = stream.read(chunk)) >= 0; ) {
        keep(chunk, length);
        split(chunk, length);
      }
    } catch (IOException e) {
      // The JVM closes the pipe when the program ends. The output read so far is kept.
    }
    if (line.size() > 0) {
      emit();
    }
  }

  private void split(byte[] chunk, int length) {
    int start = 0;
    for (int i = 0; i < length; i++) {
      if (chunk[i] == '\n') {
        extendLine(chunk, start, i);
        emit();
        start = i + 1;
      }
    }
    extendLine(chunk, start, length);
  }

  private void extendLine(byte[] chunk, int from, int to) {
    line.write(chunk, from, Math.min(to - from, MAX_LINE_BYTES - line.size()));
  }

  private void emit() {
    line.write('\n');
    byte[] bytes = line.toByteArray();
    line.reset();
    if (merged != null) {
      merged.keep(bytes, bytes.length);
    }
    if (lines != null) {
      String text = NativeText.CURRENT.decode(Arrays.copyOf(bytes, bytes.length - 1));
      lines.accept(text.endsWith("\r") ? text.substring(0, text.length() - 1) : text);
    }
  }

  private synchronized void keep(byte[] chunk, int length) {
    int offset = Math.min(length, KEPT_BYTES - head.size());
    head.write(chunk, 0, offset);
    tail.write(chunk, offset, length - offset);
    afterHead += length - offset;
    if (tail.size() > 2 * KEPT_BYTES) {
      trimTail();
    }
  }

  private void trimTail() {
    byte[] all = tail.toByteArray();
    tail.reset();
    tail.write(all, all.length - KEPT_BYTES, KEPT_BYTES);
  }

  synchronized String text() {
    if (afterHead <= KEPT_BYTES) {
      return NativeText.CURRENT.decode(Bytes.concat(head.toByteArray(), tail.toByteArray()));
    }
    trimTail();
    String gap = "\n[" + (afterHead - KEPT_BYTES) + " bytes left out]\n";
    return NativeText.CURRENT.decode(head.toByteArray())
        + gap
        + NativeText.CURRENT.decode(tail.toByteArray());
  }
}
