package dev.previewnvim.preview.format.typst.copy;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A document as one build saw it, on which typst can be run with other texts in place of its
 * sources. None of the user's files is written.
 */
public record TypstCopy(Job job, Inputs inputs, Path root) {
  /** The environment variable that names typst's project root. */
  public static final String ROOT = "TYPST_ROOT";

  /** Matches the options that affect what is typeset, as opposed to how the output is written. */
  private static final Pattern SHAPING =
      Pattern.compile(
          "--(?:(ignore-system-fonts|ignore-embedded-fonts)|input|font-path|package-path|package-cache-path|creation-timestamp|features|cert)(=.*)?",
          Pattern.DOTALL);

  /** Whether the build's command is known to be a plain compile of all pages to a PDF. */
  boolean canBeMade() {
    List<String> argv = job.command(List.of()).argv();
    return job.settings().args() == null
        && !job.settings().stdin()
        && FilePaths.extension(Arguments.output(job)).equals("pdf")
        && subcommand(argv) >= 0
        && argv.stream().noneMatch(word -> word.startsWith("--pages"));
  }

  /** Returns the index of the {@code compile} subcommand in {@code argv}, or -1. */
  public static int subcommand(List<String> argv) {
    return Iterables.indexOf(argv, word -> "compile".equals(word) || "c".equals(word));
  }

  /** Returns the Typst sources by real path, with the main file first. */
  Map<Path, SourceText> texts() {
    Map<Path, SourceText> texts = new LinkedHashMap<>();
    for (Path file : inputs.texts()) {
      if (file.equals(job.main()) || FilePaths.extension(file).equals("typ")) {
        job.sources().read(file).ifPresent(text -> texts.put(FilePaths.real(file), text));
      }
    }
    return texts;
  }

  /**
   * Runs a typst subcommand with {@code texts} in place of their files. {@code words} must name the
   * main file by its ordinary path, not by its path in the temporary mirror of the project in which
   * typst runs.
   */
  Outcome run(
      Map<Path, String> texts, List<String> words, Runner runner, @Nullable Consumer<String> lines)
      throws IOException {
    try (OverlayRun overlay = OverlayRun.of(with(texts).job, inputs, root)) {
      return overlay.run(command(words, overlay.of(root)), runner, lines);
    }
  }

  /** Returns the document with {@code texts} in place of their files. */
  TypstCopy with(Map<Path, String> texts) {
    return new TypstCopy(job.with(job.sources().with(texts)), inputs, root);
  }

  /**
   * Returns the command for a subcommand, with those of the user's options that shape the pages.
   */
  CommandLine command(List<String> words, Path projectRoot) {
    List<String> own = job.command(List.of()).argv();
    int subcommand = subcommand(own);
    List<String> argv = new ArrayList<>(own.subList(0, subcommand));
    argv.addAll(words);
    for (int at = subcommand + 1; at < own.size(); at++) {
      Matcher option = SHAPING.matcher(own.get(at));
      if (option.matches()) {
        boolean valueFollows = option.group(1) == null && option.group(2) == null;
        argv.addAll(own.subList(at, Math.min(own.size(), at + (valueFollows ? 2 : 1))));
      }
    }
    return new CommandLine(argv, job.cwd(), job.project().env())
        .withEnv(ROOT, projectRoot.toString());
  }
}
