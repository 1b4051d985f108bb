package dev.previewnvim.preview.format.latex.log;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds in a command's output why a build failed when no log has an error. Accepts any text, and
 * takes linear time.
 */
public final class FailureCauses {
  private static final Pattern NO_PROGRAM =
      Pattern.compile(
          "^(?:\\S{0,99}sh: (?:line )?(?:\\d++: )?([\\w.-]++): (?:command )?not found"
              + "|'([\\w.-]++)' is not recognized|([\\w.-]++) was not found: install"
              + "|.{0,99}could not find the script engine '([\\w-]++))");

  /** Patterns for the lines that explain a failure, with the most informative first. */
  private static final ImmutableList<Pattern> REASONS =
      Stream.of(
              "^(x?dvipdfmx:fatal: .++)",
              "^(?:Latexmk: )?(Bad options specified|Initialization file .++|Stopping because .++)",
              "^(No pages of output)",
              "^(Index style file .++)",
              "^(\\w++ failed with exit code .++)",
              "^(!.++)",
              "^  (\\w[^:]{0,500}+: .++)",
              "^Latexmk: (Failure in processing file .++)")
          .map(Pattern::compile)
          .collect(ImmutableList.toImmutableList());

  private FailureCauses() {}

  /** Returns the name of a program that the build needed and could not start. */
  public static Optional<String> missingProgram(String output) {
    return output
        .lines()
        .map(NO_PROGRAM::matcher)
        .filter(Matcher::lookingAt)
        .flatMap(line -> Stream.of(line.group(1), line.group(2), line.group(3), line.group(4)))
        .filter(Objects::nonNull)
        .findFirst();
  }

  public static Optional<String> reason(String output) {
    List<String> lines = output.lines().toList();
    for (Pattern reason : REASONS) {
      for (int at = 0; at < lines.size(); at++) {
        Matcher line = reason.matcher(lines.get(at));
        if (line.lookingAt()) {
          // If the matched line ends in a colon, the next line holds the actual cause (Perl's error
          // message, when a latexmkrc fails), so the two lines are joined.
          boolean more = line.group(1).endsWith(":") && at + 1 < lines.size();
          return Optional.of(TexLog.tidy(line.group(1) + (more ? " " + lines.get(at + 1) : "")));
        }
      }
    }
    return Optional.empty();
  }
}
