package dev.previewnvim.preview.display.page;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.LatestTask;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.web.UserCss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Copies a compiler's output files into memory before the next build can overwrite them. */
final class OutputCopier {
  private static final long MAX_BYTES = 200L << 20;

  private final DisplayContext context;
  private final Consumer<PageState> publish;
  private final LatestTask work;
  private volatile Instant lastBuild = Instant.MIN;

  /**
   * The last warning, kept so that it is not repeated. It needs no lock, since only the copying
   * tasks use it and they run one at a time.
   */
  private String lastWarning = "";

  OutputCopier(DisplayContext context, Consumer<PageState> publish) {
    this.context = context;
    this.publish = publish;
    this.work = new LatestTask(context);
  }

  void buildStarted() {
    lastBuild = Instant.now();
  }

  void take(Content.Written written, SourceMap map) {
    Instant finishedAt = Instant.now();
    work.run(() -> prepare(written, map, finishedAt), shown -> shown.ifPresent(publish));
  }

  private Optional<PageState> prepare(Content.Written written, SourceMap map, Instant finishedAt) {
    try {
      List<byte[]> copies = read(written.files());
      if (!lastBuild.isBefore(finishedAt)
          && written.files().stream().map(Fingerprint::written).anyMatch(finishedAt::isBefore)) {
        return Optional.empty();
      }
      UserCss css = UserCss.read(context.options().css());
      warnOnce(css.error());
      return Optional.of(CompiledViews.of(written, map, copies, css.text(), context));
    } catch (IOException e) {
      if (lastBuild.isBefore(finishedAt)) {
        warnOnce("cannot show the result: " + e.getMessage());
      }
      return Optional.empty();
    }
  }

  private void warnOnce(String message) {
    if (!message.isEmpty() && !message.equals(lastWarning)) {
      context.warn(message);
    }
    lastWarning = message;
  }

  private static List<byte[]> read(List<Path> files) throws IOException {
    List<byte[]> copies = new ArrayList<>();
    long limit = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 4);
    long total = 0;
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new IOException(file + " is not a file");
      }
      total += Files.size(file);
      if (total > limit) {
        throw new IOException(file + " is over " + (limit >> 20) + " MB: set `open` to a viewer");
      }
      copies.add(Disk.readAll(file));
    }
    return copies;
  }
}
