package dev.previewnvim.preview.system.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one output of a program in bounded memory: its start and its end are kept. */
final class Capture {
  static final int KEPT_BYTES = 256 << 10;
  private static final int MAX_LINE_BYTES = 64 << 10;

  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final @Nullable Consumer<String> lines;
  private byte[] ring = new byte[0];
  private long afterHead;

  Capture(@Nullable Consumer<String> lines) {
    this.lines = lines;
  }

  /** Blocks until the stream ends. */
  void drain(InputStream stream) {
    byte[] chunk = new byte[16 << 10];
    try (stream) {
      for (int length; (length = stream.read(chunk)) >= 0; ) {
        keep(chunk, length);
        if (lines != null) {
          split(chunk, length, lines);
        }
      }
    } catch (IOException e) {
      // The JVM closes the pipe when the program ends; what was read stands.
    }
    if (lines != null && line.size() > 0) {
      emit(lines);
    }
  }

  private void split(byte[] chunk, int length, Consumer<String> listener) {
    for (int i = 0; i < length; i++) {
      if (chunk[i] == '\n') {
        emit(listener);
      } else if (line.size() < MAX_LINE_BYTES) {
        line.write(chunk[i]);
      }
    }
  }

  private void emit(Consumer<String> listener) {
    String text = line.toString(UTF_8);
    line.reset();
    listener.accept(text.endsWith("\r") ? text.substring(0, text.length() - 1) : text);
  }

  private synchronized void keep(byte[] chunk, int length) {
    int offset = Math.min(length, KEPT_BYTES - head.size());
    head.write(chunk, 0, offset);
    if (offset < length && ring.length == 0) {
      ring = new byte[KEPT_BYTES];
    }
    while (offset < length) {
      int at = (int) (afterHead % KEPT_BYTES);
      int count = Math.min(length - offset, KEPT_BYTES - at);
      System.arraycopy(chunk, offset, ring, at, count);
      offset += count;
      afterHead += count;
    }
  }

  synchronized String text() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.writeBytes(head.toByteArray());
    if (afterHead <= KEPT_BYTES) {
      all.write(ring, 0, (int) afterHead);
    } else {
      int at = (int) (afterHead % KEPT_BYTES);
      all.writeBytes(("\n[" + (afterHead - KEPT_BYTES) + " bytes left out]\n").getBytes(UTF_8));
      all.write(ring, at, KEPT_BYTES - at);
      all.write(ring, 0, at);
    }
    return all.toString(UTF_8);
  }
}
