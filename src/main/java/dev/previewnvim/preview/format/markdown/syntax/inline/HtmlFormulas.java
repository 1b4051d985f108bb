package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.RawHtml;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Finds the formulas in the text of raw HTML, such as a table's cells. */
public final class HtmlFormulas {
  /** A formula, with the range of the HTML that holds it and its delimiters. */
  public record Found(InlineMath.Formula formula, int start, int end) {}

  /** The elements whose text is never searched for formulas. */
  private static final Set<String> VERBATIM =
      Set.of("pre", "code", "kbd", "samp", "script", "style", "textarea", "svg");

  /** Matches the start of a tag, but not a less-than sign between two variables. */
  private static final Pattern MARKUP =
      Pattern.compile("<(?:!--|/[a-zA-Z]|[a-zA-Z][a-zA-Z0-9]*+(?:\\s*+/?>|\\s++[\\w-]++=))");

  private final String html;
  private final List<InlineSyntax> parsers;
  private final Scanner scanner;

  private HtmlFormulas(String html, Set<Feature> features) {
    this.html = html;
    this.parsers = MathSyntax.inHtml(features);
    this.scanner = Scanner.of(SourceLines.of(SourceLine.of(html, null)));
  }

  /** Returns the formulas in {@code html}, in order. */
  public static List<Found> in(String html, Set<Feature> features) {
    return html.indexOf('$') < 0 && html.indexOf('\\') < 0
        ? List.of()
        : new HtmlFormulas(html, features).find();
  }

  private List<Found> find() {
    List<Found> found = new ArrayList<>();
    Matcher tag = RawHtml.TAG.matcher(html);
    String verbatim = "";
    for (int at = 0; at < html.length(); ) {
      char next = html.charAt(at);
      int end = at + 1;
      if (next == '<' && tag.region(at, html.length()).lookingAt()) {
        String name = tag.group(2) == null ? "" : tag.group(2).toLowerCase(Locale.ROOT);
        if (verbatim.isEmpty() && VERBATIM.contains(name) && tag.group(1).isEmpty()) {
          verbatim = name;
        } else if (name.equals(verbatim) && "/".equals(tag.group(1))) {
          verbatim = "";
        }
        end = tag.end();
      } else if (verbatim.isEmpty() && (next == '$' || next == '\\')) {
        Found formula = formulaAt(at);
        if (formula != null) {
          found.add(formula);
          end = formula.end();
        } else if (html.startsWith("$", end) || (next == '\\' && html.startsWith("\\", end))) {
          // Skip an escaped character, or the second sign of an unclosed pair.
          end++;
        }
      }
      for (; at < end; at++) {
        scanner.next();
      }
    }
    return found;
  }

  /** Returns the formula that starts at the scanner's position, and leaves the scanner there. */
  private @Nullable Found formulaAt(int index) {
    Position start = scanner.position();
    for (InlineSyntax parser : parsers) {
      Node node =
          parser.getTriggerCharacters().contains(scanner.peek()) ? parser.read(scanner) : null;
      Position end = scanner.position();
      scanner.setPosition(start);
      if (node instanceof InlineMath.Formula formula && !MARKUP.matcher(formula.tex).find()) {
        return new Found(
            formula.withTex(Parser.unescapeEntities(formula.tex, true)),
            index,
            index + scanner.getSource(start, end).getContent().length());
      }
    }
    return null;
  }
}
