package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A provider's command line, taken apart into the file to compile and all the rest. */
record Arguments(List<String> words, Path source) {
  private static final Set<String> TAKE_A_FILE = Set.of("-r", "--r", "-o", "--outdir");

  /** With the preset's options unless the user gave {@code args}, which then name the file. */
  static Arguments of(Job job, List<String> presetOptions) {
    List<String> words = new ArrayList<>(job.command(presetOptions).argv());
    List<String> args = job.settings().args();
    int first = job.settings().cmd().size();
    for (int at = args == null ? -1 : words.size() - 1; at >= first; at--) {
      Optional<Path> source = file(job.cwd(), words.get(at));
      if (source.isPresent() && !TAKE_A_FILE.contains(words.get(at - 1))) {
        words.remove(at);
        return new Arguments(words, source.get());
      }
    }
    return new Arguments(words, job.main());
  }

  private static Optional<Path> file(Path cwd, String word) {
    return Reference.Kind.TEXT.names(word).stream()
        .filter(name -> !name.startsWith("-"))
        .flatMap(name -> FilePaths.resolve(cwd, name).stream())
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** The last value of an option, given as {@code -name=value} or as {@code -name value}. */
  Optional<String> value(String... names) {
    return takeOut(new ArrayList<>(words), names);
  }

  /** The words without these options and their values. */
  List<String> without(String... names) {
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
