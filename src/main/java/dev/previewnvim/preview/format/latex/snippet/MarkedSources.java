package dev.previewnvim.preview.format.latex.snippet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.io.Resources;
import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.project.Encodings;
import dev.previewnvim.preview.format.latex.project.ScannedSource;
import dev.previewnvim.preview.format.latex.resident.Breakpoint;
import dev.previewnvim.preview.system.process.CommandLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives TeX a document's sources with the commands of {@code snippets.tex} in them. Every line
 * keeps its number.
 */
final class MarkedSources {
  private static final String PRELUDE = prelude();
  private static final String STOP = "\\previewnvimstop";
  private static final String BYTE_ORDER_MARK = OverlayRun.asBytes("\uFEFF");

  private final TexBuild build;
  private final Path file;
  private final ScannedSource source;

  /** The snippets that are replaced by code that only steps their counters. */
  private final List<WantedSnippet> skipped;

  MarkedSources(TexBuild build, ScannedDocument document, List<WantedSnippet> skipped) {
    this.build = withPrelude(build);
    this.file = document.file;
    this.source = document.source;
    this.skipped = skipped;
  }

  private static String prelude() {
    try {
      return Resources.readLines(
              Resources.getResource(MarkedSources.class, "/latex/snippets.tex"), UTF_8)
          .stream()
          .map(String::strip)
          .filter(line -> !line.startsWith("%"))
          .collect(Collectors.joining());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the build with the prelude in its main file, and with no option to halt at an error.
   */
  private static TexBuild withPrelude(TexBuild build) {
    Plan plan = build.plan();
    TexEngine engine = plan.engine();
    if (engine != null) {
      engine = new TexEngine(tolerant(engine.argv()), engine.env(), engine.plainHelpers());
    }
    CommandLine command = plan.command().withArgv(tolerant(plan.command().argv()));
    Plan lenient =
        new Plan(
            command,
            plan.paths(),
            plan.result(),
            engine,
            plan.shellEscape(),
            plan.ruleExtensions(),
            plan.configuration());
    Path main = build.userPaths().source();
    String raw = build.raw(main);
    String text = raw.startsWith(BYTE_ORDER_MARK) ? raw.substring(BYTE_ORDER_MARK.length()) : raw;
    return new TexBuild(build.job(), build.runner(), lenient, build.outline(), build.overlay())
        .with(main, (PRELUDE + text).getBytes(ISO_8859_1));
  }

  private static List<String> tolerant(List<String> argv) {
    return argv.stream().filter(word -> !word.endsWith("-halt-on-error")).toList();
  }

  /** Returns the document with no snippet marked. */
  TexBuild unmarked() {
    return showing(replaced(List.of()));
  }

  /** Returns the document with {@code targets} marked where they stand, and a stop below them. */
  TexBuild inPlace(List<WantedSnippet> targets) {
    String text = replaced(targets);
    int line =
        source.safeLines().after(source.text().lineAt(targets.get(targets.size() - 1).end() - 1));
    int start = line < 0 ? -1 : Breakpoint.startOf(text, line);
    return showing(start >= 0 ? Breakpoint.insert(text, start, STOP) : text + "\n" + STOP + "\n");
  }

  /** Returns the document with copies of {@code targets} directly below a breakpoint's line. */
  TexBuild below(Breakpoint breakpoint, List<WantedSnippet> targets) {
    StringBuilder copies = new StringBuilder();
    targets.forEach(target -> copies.append(marked(target, targets.size())));
    byte[] encoded = Encodings.encode(build.outline(), file, copies + STOP + " ");
    TexBuild unmarked = unmarked();
    String raw = unmarked.raw(breakpoint.file());
    int at = Objects.requireNonNull(breakpoint.prefixes().get(breakpoint.file())).length();
    String text = raw.substring(0, at) + new String(encoded, ISO_8859_1) + raw.substring(at);
    return unmarked.with(breakpoint.file(), text.getBytes(ISO_8859_1));
  }

  private String replaced(List<WantedSnippet> targets) {
    String text = source.text().text();
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (WantedSnippet target :
        Stream.concat(targets.stream(), skipped.stream())
            .sorted(Comparator.comparingInt(WantedSnippet::start))
            .toList()) {
      if (target.start() >= done) {
        String code = targets.contains(target) ? marked(target, targets.size()) : target.standIn();
        int lines = CharMatcher.is('\n').countIn(text.substring(target.start(), target.end()));
        result.append(text, done, target.start()).append(code);
        result.append("%\n".repeat(Math.max(0, lines - CharMatcher.is('\n').countIn(code))));
        result.append(targets.contains(target) ? "" : "{}");
        done = target.end();
      }
    }
    return result.append(text, done, text.length()).toString();
  }

  private static String marked(WantedSnippet target, int total) {
    String begin =
        "\\previewnvimbegin{"
            + target.number()
            + "}{"
            + (target.inline() ? 1 : 0)
            + "}{"
            + total
            + "}";
    return begin + target.code() + "\\previewnvimend{" + target.number() + "}";
  }

  private TexBuild showing(String text) {
    String prelude = file.equals(build.userPaths().source()) ? PRELUDE : "";
    return build.with(file, Encodings.encode(build.outline(), file, prelude + text));
  }
}
