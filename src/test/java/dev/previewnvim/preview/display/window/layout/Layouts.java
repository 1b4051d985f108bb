package dev.previewnvim.preview.display.window.layout;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.result.Block;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lays out HTML for a terminal in which Chinese, Japanese and emoji are two cells wide. */
final class Layouts {
  private static final Pattern CLUSTER = Pattern.compile("\\X");
  private static final Pattern WIDE =
      Pattern.compile("^[\\p{IsHan}\\p{IsHiragana}、。「」\\x{1F300}-\\x{1FAFF}⌛]");

  private Layouts() {}

  static int cells(String text) {
    return CLUSTER
        .matcher(text)
        .results()
        .mapToInt(each -> WIDE.matcher(each.group()).find() ? 2 : 1)
        .sum();
  }

  static TextLayout engine() {
    return new TextLayout(texts -> texts.stream().mapToInt(Layouts::cells).toArray(), true);
  }

  static TextPage page(String html, int width) {
    return engine().layOut(List.of(new Block(0, html)), width, Resources.NONE);
  }

  /** Returns a line as it is on the screen, with its decorations. */
  static String onScreen(Line line) {
    StringBuilder text = new StringBuilder(line.text());
    for (Line.Run run :
        Lists.reverse(
            line.runs().stream().sorted(Comparator.comparingInt(Line.Run::start)).toList())) {
      if (run.tag() instanceof Tag.Decoration decoration) {
        text.insert(run.start(), decoration.text());
      }
    }
    return text.toString();
  }

  static String onScreen(TextPage page) {
    return page.lines().stream()
        .map(line -> onScreen(line).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  /** Returns the pieces of text that have {@code tag}. */
  static List<String> textWith(Tag tag, TextPage page) {
    return page.lines().stream()
        .flatMap(
            line ->
                line.runs().stream()
                    .filter(run -> run.tag().equals(tag))
                    .map(run -> line.text().substring(run.start(), run.end())))
        .toList();
  }
}
