package dev.previewnvim.preview.format.latex.build;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.CommandLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A TeX engine that can be run directly, with the same result as the preset's own command.
 *
 * @param argv the program and the user's options, without any that choose where files go
 * @param plainHelpers whether {@link HelperPrograms} can do everything that the preset's command
 *     does between passes
 */
public record TexEngine(List<String> argv, Map<String, String> env, boolean plainHelpers) {
  /** Options that every run gets. */
  public static final ImmutableList<String> OPTIONS =
      ImmutableList.of("-interaction=nonstopmode", "-file-line-error", "-synctex=1", "-recorder");

  /** The programs that can be run directly. */
  public static final ImmutableList<String> KNOWN =
      ImmutableList.of("pdflatex", "xelatex", "lualatex");

  private static final Pattern ESCAPE = Pattern.compile("(?<!no)-shell-escape|-enable-write18");
  private static final Pattern HARMLESS =
      Pattern.compile(
          "--?(?:interaction=\\w+|synctex=-?\\d+|(?:no-)?file-line-error(?:-style)?|recorder"
              + "|halt-on-error|(?:no-)?shell-escape|enable-write18|shell-restricted|8bit|no-pdf)");

  /**
   * Returns the engine that a {@code % !TEX program} comment asks for. A comment that names any
   * program but a known engine is ignored.
   */
  public static Optional<String> requested(Job job) {
    return Stream.of(job.main(), job.file())
        .flatMap(file -> job.sources().read(file).stream())
        .flatMap(text -> TexCode.magic(text, "program").stream())
        .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("mk$", ""))
        .filter(KNOWN::contains)
        .findFirst();
  }

  /**
   * Returns the engine that {@code argv} runs. Returns null if the program is not a known engine,
   * or has an option whose effect may depend on where and when it runs.
   */
  public static @Nullable TexEngine of(
      List<String> argv, Map<String, String> env, boolean plainHelpers) {
    if (argv.isEmpty()
        || !KNOWN.contains(programName(argv.get(0)))
        || !argv.stream().skip(1).allMatch(option -> HARMLESS.matcher(option).matches())) {
      return null;
    }
    return new TexEngine(
        argv.stream().filter(word -> !word.endsWith("-no-pdf")).toList(), env, plainHelpers);
  }

  public boolean isXeTex() {
    return programName(argv.get(0)).equals("xelatex");
  }

  public static String programName(String program) {
    return program.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.exe$", "");
  }

  /**
   * Returns {@code command} with an environment that keeps TeX from wrapping its log, and from
   * shortening the source line of an error. Newer BibTeX also reads {@code max_print_line}, so the
   * value stays below 20,000, which BibTeX rejects, and BibTeX is given its usual width separately
   * so that it still wraps the bibliography.
   */
  static CommandLine withWideLog(CommandLine command) {
    return command
        .withEnv("max_print_line", "10000")
        .withEnv("max_print_line_bibtex", "79")
        .withEnv("error_line", "254")
        .withEnv("half_error_line", "238");
  }

  /** Whether the command line {@code words} lets the document start any program. */
  public static boolean allowsShellEscape(String words) {
    return ESCAPE.matcher(words).find();
  }

  /**
   * Returns the options that give an engine or latexmk the output folder and job name of {@code
   * paths}.
   */
  public static List<String> locationOptions(JobPaths paths) {
    return List.of(
        "-output-directory=" + FilePaths.argument(paths.folder(), paths.outFolder()),
        "-jobname=" + paths.jobName());
  }

  /**
   * Returns the command for one pass with these {@code paths}. The SyncTeX file is left
   * uncompressed, since the file names in it will be rewritten.
   */
  public CommandLine at(JobPaths paths) {
    List<String> line = new ArrayList<>(argv);
    line.addAll(OPTIONS);
    line.removeIf(word -> word.matches("--?synctex=.*"));
    line.add("-synctex=-1");
    line.addAll(locationOptions(paths));
    line.add(FilePaths.argument(paths.folder(), paths.source()));
    CommandLine command = new CommandLine(line.stream().distinct().toList(), paths.folder(), env);
    return withWideLog(withSearchPath(paths, "TEXINPUTS", command));
  }

  /**
   * Returns {@code command} with the auxiliary folder first in the search path {@code variable}, so
   * that the program finds the job's files as if they were beside the source.
   */
  public static CommandLine withSearchPath(JobPaths paths, String variable, CommandLine command) {
    String others = command.env().getOrDefault(variable, "");
    return paths.auxFolder().equals(paths.folder())
        ? command
        : command.withEnv(
            variable,
            FilePaths.slashed(paths.auxFolder()) + Platform.CURRENT.listSeparator() + others);
  }

  /** Omits the environment, which may hold secrets. */
  @Override
  public String toString() {
    return argv.toString();
  }
}
