package dev.previewnvim.preview.format.graphviz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.render.DiagramLanguage;
import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Draws graphs with the installed Graphviz, which runs in a scratch folder. */
public final class Dot implements DiagramLanguage {
  public static final Dot LANGUAGE = new Dot();

  private static final Pattern COLOURED = Pattern.compile("(?i)color\\s*+=");
  private static final Pattern ERROR = Pattern.compile("(?m)^Error: (?:graph: )?(.*)");
  private static final Pattern LINE = Pattern.compile(" in line (\\d{1,9})");

  private Dot() {}

  @Override
  public Optional<String> missingProgram(RenderPass pass) {
    return pass.hasProgram("dot") ? Optional.empty() : Optional.of("Graphviz's dot");
  }

  @Override
  public boolean isColoured(String source) {
    return COLOURED.matcher(source).find();
  }

  @Override
  public Drawing draw(String source, RenderPass pass) {
    try (Scratch scratch = Scratch.in(pass.job.project())) {
      scratch.write("graph", source.getBytes(UTF_8));
      // A graph can name any file on disk as a picture. Set SERVER_NAME, which makes Graphviz
      // refuse to read such files.
      CommandLine command =
          new CommandLine(
                  List.of("dot", "-Tsvg", "-Gbgcolor=transparent", "-O", "graph"),
                  scratch.folder(),
                  pass.job.project().env())
              .withEnv("SERVER_NAME", "preview");
      return pass.runner
          .runWithin(Limits.MAX_DRAWING_TIME, command, null)
          .map(
              outcome ->
                  outcome.succeeded()
                      ? Drawing.of(pages(scratch.folder()), Map.of())
                      : broken(outcome, source))
          .orElseGet(() -> Drawing.broken(Limits.tooSlow(Limits.MAX_DRAWING_TIME), 0, Map.of()));
    } catch (IOException | StartFailure e) {
      return Drawing.broken("cannot run dot: " + e.getMessage(), 0, Map.of());
    }
  }

  /** Reads the SVG of each graph. Graphviz names the files graph.svg, graph.2.svg and so on. */
  private static List<String> pages(Path folder) {
    List<String> pages = new ArrayList<>();
    for (Path file = folder.resolve("graph.svg");
        Files.exists(file);
        file = folder.resolve("graph." + (pages.size() + 1) + ".svg")) {
      pages.add(new String(Disk.bytes(file), UTF_8));
    }
    return pages;
  }

  private static Drawing broken(Outcome outcome, String source) {
    Matcher error = ERROR.matcher(outcome.stderr());
    String message =
        error.find()
            ? error.group(1)
            : "dot failed with code " + outcome.code() + ": " + outcome.stderr().strip();
    Matcher place = LINE.matcher(message);
    int line = place.find() ? Integer.parseInt(place.group(1)) - 1 : 0;
    return Drawing.brokenIn(source, place.replaceFirst(""), line);
  }
}
