package dev.previewnvim.preview.format.compiler;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Helpers for parsing the output of compilers. */
public final class Printout {
  private static final Pattern ESCAPE = Pattern.compile("\\e\\[[0-9;?]*+[A-Za-z]");

  /**
   * The length at which lines are cut. Longer lines are only data that a tool echoes, and the limit
   * also bounds the cost of matching a pattern.
   */
  private static final int MAX_LINE = 2_000;

  private Printout() {}

  /** Splits output into lines, without colour codes or trailing whitespace. */
  public static List<String> lines(String output) {
    return ESCAPE
        .matcher(output)
        .replaceAll("")
        .lines()
        .map(line -> Ascii.truncate(line, MAX_LINE, "...").stripTrailing())
        .toList();
  }

  /**
   * Splits lines into groups, each starting at a line that {@code begins} accepts. Any lines before
   * the first such line form a group too.
   */
  public static List<List<String>> groups(List<String> lines, Predicate<String> begins) {
    List<List<String>> groups = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= lines.size(); i++) {
      if (i == lines.size() || begins.test(lines.get(i))) {
        groups.add(lines.subList(start, i));
        start = i;
      }
    }
    return groups;
  }

  /** Returns the index of the first line that contains the pattern, or else the number of lines. */
  public static int indexOf(List<String> lines, Pattern pattern) {
    int index = Iterables.indexOf(lines, line -> pattern.matcher(line).find());
    return index < 0 ? lines.size() : index;
  }

  /** Joins the non-blank lines, stripped of surrounding whitespace, into one message. */
  public static String join(List<String> lines) {
    return lines.stream()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** Returns the number in a match's group, or 0 if the group is absent or is not a number. */
  public static int number(MatchResult match, int group) {
    String digits = match.group(group);
    Integer number = digits == null ? null : Ints.tryParse(digits);
    return number == null ? 0 : number;
  }

  /** Compiles a pattern in which a dot matches any character, since a line may contain U+2028. */
  public static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.DOTALL);
  }

  /** Returns the pattern's first match in the text. */
  public static Optional<MatchResult> find(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    return matcher.find() ? Optional.of(matcher.toMatchResult()) : Optional.empty();
  }

  /** Returns the pattern's first match in any of the lines. */
  public static Optional<MatchResult> first(Pattern pattern, List<String> lines) {
    return lines.stream().flatMap(line -> find(pattern, line).stream()).findFirst();
  }
}
