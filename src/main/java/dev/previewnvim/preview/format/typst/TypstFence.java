package dev.previewnvim.preview.format.typst;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.render.DiagramLanguage;
import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Draws a {@code typst,render} code fence. Typst runs in an empty temporary folder, so the fence
 * cannot read any of the user's files.
 */
public final class TypstFence implements DiagramLanguage {
  public static final TypstFence LANGUAGE = new TypstFence();

  private static final String PRELUDE =
      "#set page(width: auto, height: auto, margin: 4pt, fill: none); #set text(size: 13pt)\n";
  private static final Pattern ERROR =
      Pattern.compile("(?m)^(?:fence\\.typ:(\\d{1,9}):\\d+: |.*?: )?error: (.*)");

  private TypstFence() {}

  @Override
  public Optional<String> missingProgram(RenderPass pass) {
    return Optional.of("typst").filter(name -> !pass.hasProgram(name));
  }

  @Override
  public Drawing draw(String source, RenderPass pass) {
    try (Scratch scratch = Scratch.temporary()) {
      scratch.write("fence.typ", (PRELUDE + source).getBytes(UTF_8));
      return compile(scratch.folder(), source, pass);
    } catch (IOException | StartFailure e) {
      return Drawing.broken("cannot run typst: " + e.getMessage(), 0, Map.of());
    }
  }

  private static Drawing compile(Path folder, String source, RenderPass pass) {
    Outcome outcome = run("fence.typ", folder, pass).orElse(null);
    if (outcome == null) {
      return Drawing.broken(Limits.tooSlow(Limits.MAX_DRAWING_TIME), 0, Map.of());
    } else if (outcome.succeeded()) {
      return Drawing.of(Drawing.pagesIn(folder), Map.of());
    }
    Matcher error = ERROR.matcher(outcome.stderr());
    if (!error.find()) {
      return Drawing.broken("typst failed with code " + outcome.code(), 0, Map.of());
    }
    int line = error.group(1) == null ? 0 : Integer.parseInt(error.group(1)) - 2;
    return Drawing.brokenIn(source, error.group(2), line);
  }

  /**
   * Compiles the file {@code name} in {@code folder} to numbered SVG pages. Returns empty if typst
   * exceeds the time limit for drawings.
   */
  static Optional<Outcome> run(String name, Path folder, RenderPass pass) {
    List<String> argv =
        List.of("typst", "compile", "--root", ".", "--diagnostic-format", "short", name, "{n}.svg");
    return pass.runner.runWithin(
        Limits.MAX_DRAWING_TIME, new CommandLine(argv, folder, pass.job.project().env()), null);
  }
}
