package dev.previewnvim.preview.web;

import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.render.UserCss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Copies a compiler's result into memory before the next build can write over it. */
final class Snapshots {
  private static final long MAX_BYTES = 200L << 20;

  private record Copy(Result.Compiled of, List<byte[]> files) {}

  private final Stage stage;
  private final Consumer<Shown> publish;
  private final Latest work;
  private volatile Instant lastBuild = Instant.MIN;

  // Touched only by the work, which runs one piece at a time.
  private @Nullable Copy last;
  private String complaint = "";

  Snapshots(Stage stage, Consumer<Shown> publish) {
    this.stage = stage;
    this.publish = publish;
    this.work = new Latest(stage);
  }

  void buildStarted() {
    lastBuild = Instant.now();
  }

  void take(Result.Compiled result) {
    Instant whole = Instant.now();
    work.run(() -> prepare(result, whole), shown -> shown.ifPresent(publish));
  }

  private Optional<Shown> prepare(Result.Compiled result, Instant whole) {
    try {
      // The same result comes again when a stylesheet changes, perhaps in the middle of a build.
      if (last == null || !last.of().equals(result)) {
        List<byte[]> files = read(result.files());
        if (!lastBuild.isBefore(whole) && writtenSince(whole, result.files())) {
          return Optional.empty();
        }
        last = new Copy(result, files);
      }
      UserCss css = UserCss.read(stage.options().css());
      complain(css.complaint());
      return Optional.of(CompiledViews.of(result, last.files(), css.text(), stage));
    } catch (IOException e) {
      if (lastBuild.isBefore(whole)) {
        complain("cannot show the result: " + e.getMessage());
      }
      return Optional.empty();
    }
  }

  private void complain(String message) {
    if (!message.isEmpty() && !message.equals(complaint)) {
      stage.warn(message);
    }
    complaint = message;
  }

  private static List<byte[]> read(List<Path> files) throws IOException {
    List<byte[]> copies = new ArrayList<>();
    long room = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 4);
    long total = 0;
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new IOException(file + " is not a file");
      }
      total += Files.size(file);
      if (total > room) {
        throw new IOException(file + " is over " + (room >> 20) + " MB: set `open` to a viewer");
      }
      copies.add(Files.readAllBytes(file));
    }
    return copies;
  }

  private static boolean writtenSince(Instant moment, List<Path> files) throws IOException {
    for (Path file : files) {
      if (Files.getLastModifiedTime(file).toInstant().isAfter(moment)) {
        return true;
      }
    }
    return false;
  }
}
