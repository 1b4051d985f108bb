package dev.previewnvim.preview.provider.latex;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.provider.Job;
import java.io.File;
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
 * @param plainHelpers the preset's command runs nothing between passes that {@link Helpers} do not
 */
record Engine(List<String> argv, Map<String, String> env, boolean plainHelpers) {
  /** Options that every run gets. */
  static final ImmutableList<String> OPTIONS =
      ImmutableList.of("-interaction=nonstopmode", "-file-line-error", "-synctex=1", "-recorder");

  private static final Set<String> KNOWN = Set.of("pdflatex", "xelatex", "lualatex");
  private static final Pattern ESCAPE = Pattern.compile("(?<!no)-shell-escape|-enable-write18");
  private static final Pattern HARMLESS =
      Pattern.compile(
          "--?(?:interaction=\\w+|synctex=-?\\d+|(?:no-)?file-line-error(?:-style)?|recorder"
              + "|halt-on-error|no-shell-escape|shell-restricted|8bit|no-pdf)");

  /** The known engine that {@code % !TEX program} asks for. Any other program is ignored. */
  static Optional<String> requested(Job job) {
    return Stream.of(job.main(), job.file())
        .flatMap(file -> job.sources().read(file).stream())
        .flatMap(text -> TexCode.magic(text, "program").stream())
        .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("mk$", ""))
        .filter(KNOWN::contains)
        .findFirst();
  }

  /**
   * The engine of that command line; null if it is something else, or has an option whose effect
   * may depend on where and when it runs. Shell escape is one: minted and TikZ's externalisation
   * expect their files in the document's folder.
   */
  static @Nullable Engine of(List<String> argv, Map<String, String> env, boolean plainHelpers) {
    if (argv.isEmpty()
        || !KNOWN.contains(programName(argv.get(0)))
        || !argv.stream().skip(1).allMatch(option -> HARMLESS.matcher(option).matches())) {
      return null;
    }
    return new Engine(
        argv.stream().filter(word -> !word.endsWith("-no-pdf")).toList(), env, plainHelpers);
  }

  static String programName(String program) {
    return program.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)\\.exe$", "");
  }

  /** Keeps TeX from wrapping its log, and from cutting the line that an error is on. */
  static Command withWideLog(Command command) {
    return command
        .withEnv("max_print_line", "100000")
        .withEnv("error_line", "254")
        .withEnv("half_error_line", "238");
  }

  /** Whether these words of a command line let the document start any program. */
  static boolean escapes(String words) {
    return ESCAPE.matcher(words).find();
  }

  /** The options that make an engine, or latexmk, write where a workshop's site says. */
  static List<String> placing(Site site) {
    return List.of(
        "-output-directory=" + Disk.argument(site.folder(), site.outFolder()),
        "-jobname=" + site.jobName());
  }

  /** One pass at a workshop's site. SyncTeX stays uncompressed, since its names will change. */
  Command at(Site site) {
    List<String> line = new ArrayList<>(argv);
    line.addAll(OPTIONS);
    line.removeIf(word -> word.matches("--?synctex=.*"));
    line.add("-synctex=-1");
    line.addAll(placing(site));
    line.add(Disk.argument(site.folder(), site.source()));
    Command command = new Command(line.stream().distinct().toList(), site.folder(), env);
    return withWideLog(searching(site, "TEXINPUTS", command));
  }

  /** Lets a program find what the job wrote to another folder, as if it lay beside the source. */
  static Command searching(Site site, String variable, Command command) {
    String others = command.env().getOrDefault(variable, "");
    return site.auxFolder().equals(site.folder())
        ? command
        : command.withEnv(variable, Disk.slashed(site.auxFolder()) + File.pathSeparator + others);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return argv.toString();
  }
}
