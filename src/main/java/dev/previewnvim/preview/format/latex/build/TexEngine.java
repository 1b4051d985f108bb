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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A TeX engine that can be run directly, with the same result as the preset's own command.
 *
 * @param argv the program and the user's options, with none that places a file
 * @param plainHelpers the preset's command runs nothing between passes that {@link HelperPrograms}
 *     do not
 */
public record TexEngine(List<String> argv, Map<String, String> env, boolean plainHelpers) {
  /** Options that every run gets. */
  public static final ImmutableList<String> OPTIONS =
      ImmutableList.of("-interaction=nonstopmode", "-file-line-error", "-synctex=1", "-recorder");

  private static final Set<String> KNOWN = Set.of("pdflatex", "xelatex", "lualatex");
  private static final Pattern ESCAPE = Pattern.compile("(?<!no)-shell-escape|-enable-write18");
  private static final Pattern HARMLESS =
      Pattern.compile(
          "--?(?:interaction=\\w+|synctex=-?\\d+|(?:no-)?file-line-error(?:-style)?|recorder"
              + "|halt-on-error|(?:no-)?shell-escape|enable-write18|shell-restricted|8bit|no-pdf)");

  /** The known engine that {@code % !TEX program} asks for. Any other program is ignored. */
  public static Optional<String> requested(Job job) {
    return Stream.of(job.main(), job.file())
        .flatMap(file -> job.sources().read(file).stream())
        .flatMap(text -> TexCode.magic(text, "program").stream())
        .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("mk$", ""))
        .filter(KNOWN::contains)
        .findFirst();
  }

  /**
   * The engine of that command line, or null if it is something else, or has an option whose effect
   * may depend on where and when it runs.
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

  public static String programName(String program) {
    return program.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.exe$", "");
  }

  /**
   * Keeps TeX from wrapping its log, and from cutting the line that an error is on. Newer BibTeX
   * reads the same variable: it would stop wrapping the bibliography, and refuses 20,000 or more.
   */
  static CommandLine withWideLog(CommandLine command) {
    return command
        .withEnv("max_print_line", "10000")
        .withEnv("max_print_line_bibtex", "79")
        .withEnv("error_line", "254")
        .withEnv("half_error_line", "238");
  }

  /** Whether these words of a command line let the document start any program. */
  public static boolean escapes(String words) {
    return ESCAPE.matcher(words).find();
  }

  /** The options that make an engine, or latexmk, write where a build folder says. */
  public static List<String> placing(JobPaths paths) {
    return List.of(
        "-output-directory=" + FilePaths.argument(paths.folder(), paths.outFolder()),
        "-jobname=" + paths.jobName());
  }

  /** One pass in a build folder. SyncTeX stays uncompressed, since its names will change. */
  public CommandLine at(JobPaths paths, boolean syncTex) {
    List<String> line = new ArrayList<>(argv);
    line.addAll(OPTIONS);
    line.removeIf(word -> word.matches("--?synctex=.*"));
    line.add(syncTex ? "-synctex=-1" : "-synctex=0");
    line.addAll(placing(paths));
    line.add(FilePaths.argument(paths.folder(), paths.source()));
    CommandLine command = new CommandLine(line.stream().distinct().toList(), paths.folder(), env);
    return withWideLog(searching(paths, "TEXINPUTS", command));
  }

  /** Lets a program find what the job wrote to another folder, as if it lay beside the source. */
  public static CommandLine searching(JobPaths paths, String variable, CommandLine command) {
    String others = command.env().getOrDefault(variable, "");
    return paths.auxFolder().equals(paths.folder())
        ? command
        : command.withEnv(
            variable,
            FilePaths.slashed(paths.auxFolder()) + Platform.CURRENT.listSeparator() + others);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return argv.toString();
  }
}
