package dev.previewnvim.preview.format.compiler;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.CommandLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the options that a user gave a compiler, and adapts the compiler's command line. */
public final class Arguments {
  private Arguments() {}

  /** Returns the job's output file, which a job that uses a preset always has. */
  public static Path output(Job job) {
    return Objects.requireNonNull(job.output());
  }

  /** Whether the user gave one of these options. */
  public static boolean has(Job job, String... options) {
    return job.command(List.of()).argv().stream()
        .anyMatch(
            word -> Stream.of(options).anyMatch(o -> word.equals(o) || joined(word, o) != null));
  }

  /**
   * Returns the values of these options, written as {@code -o X}, {@code -oX} or {@code
   * --output=X}.
   */
  public static List<String> values(Job job, String... options) {
    List<String> argv = job.command(List.of()).argv();
    List<String> values = new ArrayList<>();
    for (int i = 1; i < argv.size(); i++) {
      for (String option : options) {
        String value =
            argv.get(i).equals(option) && i + 1 < argv.size()
                ? argv.get(i + 1)
                : joined(argv.get(i), option);
        if (value != null) {
          values.add(value);
        }
      }
    }
    return values;
  }

  private static @Nullable String joined(String word, String option) {
    String prefix = option.length() == 2 ? option : option + "=";
    return word.length() > prefix.length() && word.startsWith(prefix)
        ? word.substring(prefix.length())
        : null;
  }

  /** Returns the local files that the values of these options name. */
  public static List<Path> files(Job job, String... options) {
    return values(job, options).stream()
        .filter(value -> !value.equals("-"))
        .flatMap(value -> Inputs.local(job.cwd(), value).stream())
        .toList();
  }

  /** Returns the local file that the last of these options names. */
  public static Optional<Path> lastFile(Job job, String... options) {
    return files(job, options).stream().reduce((first, second) -> second);
  }

  /**
   * Returns the job's command, with a UTF-8 locale in place of the C locale. In the C locale, Ruby
   * and Java cannot open a file with a non-ASCII name, and pandoc garbles the name. Any other
   * locale is the user's choice, and is kept.
   */
  public static CommandLine command(Job job, List<String> presetArgs) {
    CommandLine command = job.command(presetArgs);
    Map<String, String> env = command.env();
    String locale =
        Stream.of("LC_ALL", "LC_CTYPE", "LANG")
            .map(name -> env.getOrDefault(name, ""))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("C");
    String variable = env.getOrDefault("LC_ALL", "").isEmpty() ? "LC_CTYPE" : "LC_ALL";
    return Platform.CURRENT
        .utf8Locale()
        .filter(utf8 -> locale.equals("C") || locale.equals("POSIX"))
        .map(utf8 -> command.withEnv(variable, utf8))
        .orElse(command);
  }

  /**
   * Whether {@code result} is HTML outside the main file's folder, so that its relative links to
   * images would break.
   */
  public static boolean isHtmlElsewhere(Job job, Path result) {
    return FilePaths.isHtml(result)
        && !FilePaths.folder(result).equals(FilePaths.folder(job.main()));
  }

  /** Returns the command without these options and their values. */
  public static CommandLine without(CommandLine command, String... options) {
    List<String> argv = new ArrayList<>();
    for (Iterator<String> words = command.argv().iterator(); words.hasNext(); ) {
      String word = words.next();
      if (!List.of(options).contains(word)) {
        argv.add(word);
      } else if (words.hasNext()) {
        words.next();
      }
    }
    return command.withArgv(argv);
  }

  /**
   * Returns the argument after the last of these options. This suits tools whose long options start
   * with a single dash.
   */
  public static Optional<String> after(Job job, String... options) {
    List<String> argv = job.command(List.of()).argv();
    return IntStream.range(1, argv.size())
        .filter(i -> List.of(options).contains(argv.get(i - 1)))
        .mapToObj(argv::get)
        .reduce((first, second) -> second);
  }
}
