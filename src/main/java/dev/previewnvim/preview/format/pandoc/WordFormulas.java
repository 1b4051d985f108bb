package dev.previewnvim.preview.format.pandoc;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.render.ExportedPage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Rewrites a page's formulas as the TeX that pandoc turns into Word formulas. */
final class WordFormulas {
  /** Matches a TeX group with up to eight levels of groups in it, and captures its content. */
  private static final String GROUP =
      "\\{(" + "(?:[^{}]++|\\{".repeat(8) + "[^{}]*+" + "})*+".repeat(8) + ")}";

  private static final Pattern TAG = Pattern.compile("\\\\tag(\\*?)\\s*+" + GROUP);
  private static final Pattern UNSEEN =
      Pattern.compile("\\\\(?:label|href(?=\\{#))\\{[^{}]*+}|\\\\(?:nonumber|notag)\\b");
  private static final Pattern DEFINITION =
      Pattern.compile(
          "\\\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator)\\*?\\s*+(?:\\{\\\\\\w++}|\\\\[a-zA-Z]++)\\s*+(?:\\[[^]]*+]\\s*+)*+"
              + GROUP);
  private static final Pattern PLAIN_DEFINITION =
      Pattern.compile("\\\\[gex]?def\\s*+(\\\\[a-zA-Z]++)((?:#\\d)*+)");
  private static final Pattern COMMAND = Pattern.compile("\\\\[a-zA-Z]++");

  /** Matches a rule between the rows of an array, or between its columns. */
  private static final Pattern RULE =
      Pattern.compile("\\\\h(?:dash)?line\\b|\\\\begin\\{d?array}\\s*+\\{[^{}|:]*+[|:]");

  /** A formula's source line, and the TeX that pandoc gets. */
  private record Converted(@Nullable Integer line, String tex) {}

  private final List<Converted> converted = new ArrayList<>();
  private final Element page;
  private final boolean isOurs;
  private final List<String> definitions;

  /**
   * Reads the macros that the formulas of {@code page} define.
   *
   * @param isOurs whether a built-in renderer made the page. Otherwise only formulas that still
   *     have the delimiters which pandoc writes are TeX.
   */
  WordFormulas(Element page, boolean isOurs) {
    this.page = page;
    this.isOurs = isOurs;
    // A macro applies to the whole document, but pandoc reads each formula alone.
    definitions =
        formulasIn(page, isOurs).stream()
            .flatMap(formula -> DEFINITION.matcher(withNewCommands(formula.wholeText())).results())
            .map(MatchResult::group)
            .toList();
  }

  private static List<Element> formulasIn(Element page, boolean isOurs) {
    return page.select(isOurs ? ".math" : "span.math:matchesWholeText(^\\s*\\\\[\\x28\\x5b])");
  }

  /** Rewrites the formulas that the page has now. */
  void convert() {
    for (Element formula : formulasIn(page, isOurs)) {
      String written =
          isOurs
              ? formula.wholeText()
              : formula.wholeText().replaceFirst("(?s)^\\s*\\\\.(.*)\\\\.\\s*$", "$1");
      String tex = forPandoc(written, definitions);
      converted.add(new Converted(ExportedPage.lineOf(formula), tex));
      Element replacement = new Element(formula.nameIs("div") ? "p" : "span");
      if (formula.hasAttr("id")) {
        replacement.appendElement("span").id(formula.id());
      }
      if (!tex.isEmpty()) {
        replacement
            .appendElement("script")
            .attr("type", formula.hasClass("display") ? "math/tex; mode=display" : "math/tex")
            .appendChild(new DataNode(tex));
      }
      formula.replaceWith(replacement);
    }
  }

  /**
   * Returns a formula with its numbers as text, since pandoc drops a tag, and with the definitions
   * of the macros that it uses. A formula that only defines macros becomes empty.
   */
  private static String forPandoc(String written, List<String> definitions) {
    String tex = DEFINITION.matcher(withNewCommands(written)).replaceAll("");
    tex =
        TAG.matcher(UNSEEN.matcher(tex).replaceAll(""))
            .replaceAll(
                tag ->
                    Matcher.quoteReplacement(
                        "\\qquad\\text{"
                            + (tag.group(1).isEmpty() ? "(" + tag.group(2) + ")" : tag.group(2))
                            + "}"));
    return (neededBy(tex, definitions) + tex.strip()).replace("</", "< /");
  }

  private static String neededBy(String tex, List<String> definitions) {
    Set<String> used =
        COMMAND.matcher(tex).results().map(MatchResult::group).collect(Collectors.toSet());
    Set<String> needed = new HashSet<>();
    for (boolean grown = true; grown; ) {
      grown = false;
      for (String definition : definitions) {
        List<String> commands =
            COMMAND.matcher(definition).results().map(MatchResult::group).toList();
        if (used.contains(commands.get(1)) && needed.add(definition)) {
          used.addAll(commands);
          grown = true;
        }
      }
    }
    return definitions.stream().filter(needed::contains).collect(Collectors.joining());
  }

  /** Turns each def into a newcommand, which is the only kind that pandoc reads in a formula. */
  private static String withNewCommands(String tex) {
    return PLAIN_DEFINITION
        .matcher(tex)
        .replaceAll(
            def ->
                Matcher.quoteReplacement(
                    "\\newcommand{" + def.group(1) + "}[" + def.group(2).length() / 2 + "]"));
  }

  /**
   * Returns an omission for each formula that pandoc's messages say it could not convert, and for
   * each other one whose array has rules, which pandoc drops with no message.
   */
  List<Omission> omissions(String messages) {
    String unspaced = CharMatcher.whitespace().removeFrom(messages);
    List<Omission> omissions = new ArrayList<>();
    for (Converted formula : converted) {
      String failure = "Could not convert TeX math " + formula.tex() + ", rendering";
      if (unspaced.contains(CharMatcher.whitespace().removeFrom(failure))) {
        omissions.add(
            new Omission(
                formula.line(),
                "pandoc cannot make this a Word formula, so the Word file has its TeX"));
      } else if (RULE.matcher(formula.tex()).find()) {
        omissions.add(
            new Omission(
                formula.line(),
                "the lines between this formula's rows or columns are not in the Word file"));
      }
    }
    return omissions;
  }
}
