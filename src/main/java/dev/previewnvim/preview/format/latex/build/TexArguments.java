package dev.previewnvim.preview.format.latex.build;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A provider's command line, split into the file to compile and the other words. */
public record TexArguments(List<String> words, Path source) {
  private static final Set<String> TAKE_A_FILE = Set.of("-r", "--r", "-o", "--outdir");

  /**
   * Splits the job's command. If the user gave {@code args}, they replace {@code presetOptions} and
   * may name the file to compile. Otherwise that file is the job's main file.
   */
  public static TexArguments of(Job job, List<String> presetOptions) {
    List<String> words = new ArrayList<>(job.command(presetOptions).argv());
    List<String> args = job.settings().args();
    int first = job.settings().cmd().size();
    for (int at = args == null ? -1 : words.size() - 1; at >= first; at--) {
      Optional<Path> source = file(job.cwd(), words.get(at));
      if (source.isPresent() && !TAKE_A_FILE.contains(words.get(at - 1))) {
        words.remove(at);
        return new TexArguments(words, source.get());
      }
    }
    return new TexArguments(words, job.main());
  }

  private static Optional<Path> file(Path cwd, String word) {
    return word.startsWith("-")
        ? Optional.empty()
        : FilePaths.firstFile(List.of(cwd), Reference.Kind.TEXT.names(word));
  }

  /**
   * Returns the last value of the option with one of these {@code names}, whether it is given as
   * {@code -name=value} or as {@code -name value}.
   */
  public Optional<String> value(String... names) {
    return takeOut(new ArrayList<>(words), names);
  }

  /** Returns the words without the options in {@code names} and without their values. */
  public List<String> without(String... names) {
    List<String> rest = new ArrayList<>(words);
    takeOut(rest, names);
    return rest;
  }

  private static Optional<String> takeOut(List<String> words, String... names) {
    Pattern option = Pattern.compile("(?s)--?(?:" + String.join("|", names) + ")(?:=(.*))?");
    String value = null;
    for (int at = 1; at < words.size(); ) {
      Matcher word = option.matcher(words.get(at));
      if (word.matches()) {
        words.remove(at);
        value = word.group(1) != null || at == words.size() ? word.group(1) : words.remove(at);
      } else {
        at++;
      }
    }
    return Optional.ofNullable(value);
  }
}
