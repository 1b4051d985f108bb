package dev.previewnvim.preview.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.previewnvim.preview.process.Child;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.process.StartFailure;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Draws a {@code typst,render} fence in a folder of its own, where it finds no file to read. */
final class TypstFence {
  private static final String PRELUDE =
      "#set page(width: auto, height: auto, margin: 4pt, fill: none); #set text(size: 13pt)\n";
  private static final Pattern ERROR =
      Pattern.compile("(?m)^(?:fence\\.typ:(\\d{1,9}):\\d+: |.*?: )?error: (.*)");

  private TypstFence() {}

  static Drawing draw(String source, Pass pass) {
    try {
      Path folder = Files.createTempDirectory("preview-typst");
      try {
        Files.write(folder.resolve("fence.typ"), (PRELUDE + source).getBytes(UTF_8));
        return compile(folder, source, pass);
      } finally {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException | StartFailure e) {
      return Drawing.broken("cannot run typst: " + e.getMessage(), 0, Map.of());
    }
  }

  private static Drawing compile(Path folder, String source, Pass pass) throws IOException {
    List<String> argv =
        List.of(
            "typst",
            "compile",
            "--root",
            ".",
            "--diagnostic-format",
            "short",
            "fence.typ",
            "{n}.svg");
    Runner runner = pass.source.runner();
    Child child = runner.processes().start(new Command(argv, folder, pass.source.env()));
    CompletableFuture<Outcome> inTime =
        child.exit().copy().orTimeout(Limits.MAX_DRAWING_TIME.toSeconds(), TimeUnit.SECONDS);
    var unused = inTime.whenComplete((outcome, late) -> child.stop());
    Outcome outcome = runner.await(child);
    if (outcome.succeeded()) {
      return Drawing.of(pages(folder), Map.of());
    }
    if (inTime.isCompletedExceptionally()) {
      return Drawing.broken(Limits.tooSlow(Limits.MAX_DRAWING_TIME), 0, Map.of());
    }
    Matcher error = ERROR.matcher(outcome.stderr());
    if (!error.find()) {
      return Drawing.broken("typst failed with code " + outcome.code(), 0, Map.of());
    }
    int line = error.group(1) == null ? 0 : Integer.parseInt(error.group(1)) - 2;
    int last = CharMatcher.is('\n').countIn(source.stripTrailing());
    return Drawing.broken(error.group(2), Math.max(0, Math.min(line, last)), Map.of());
  }

  /** Typst pads the numbers, so the names sort. */
  private static List<String> pages(Path folder) throws IOException {
    Map<Path, String> pages = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.svg")) {
      for (Path file : files) {
        pages.put(file, Files.readString(file));
      }
    }
    return List.copyOf(pages.values());
  }
}
