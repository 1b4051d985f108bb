package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.syntax.Definition;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The footnotes of one text, numbered as they are cited. */
final class Footnotes {
  private static final class Footnote {
    final ParsedText.Placed body;
    final int number;
    int references;

    Footnote(ParsedText.Placed body, int number) {
      this.body = body;
      this.number = number;
    }
  }

  private final Map<String, ParsedText.Placed> defined;
  private final String prefix;
  private final Map<String, Footnote> byKey = new HashMap<>();
  private final List<Footnote> cited = new ArrayList<>();

  /** The prefix sets their ids apart from those of another text on the page. */
  Footnotes(Map<String, ParsedText.Placed> defined, String prefix) {
    this.defined = defined;
    this.prefix = prefix;
  }

  String reference(String label) {
    String key = Definition.noteKey(label);
    ParsedText.Placed body = defined.get(key);
    if (body == null) {
      return Markup.escape("[^" + label + "]");
    }
    Footnote note = byKey.computeIfAbsent(key, none -> new Footnote(body, cited.size() + 1));
    if (note.references++ == 0) {
      cited.add(note);
    }
    return "<sup class=\"footnote-ref\"><a href=\"#"
        + prefix
        + "fn:"
        + note.number
        + "\" id=\""
        + prefix
        + "fnref:"
        + note.number
        + ":"
        + note.references
        + "\">"
        + note.number
        + "</a></sup>";
  }

  /** A block for each note that was cited, at its line in the text. */
  List<Block> blocks(Function<ParsedText.Placed, String> filler) {
    // One footnote may cite another, which lengthens the list.
    List<String> bodies = new ArrayList<>();
    while (bodies.size() < cited.size()) {
      bodies.add(filler.apply(cited.get(bodies.size()).body));
    }
    List<Block> blocks = new ArrayList<>();
    for (Footnote note : cited) {
      blocks.add(new Block(note.body.line(), html(note, bodies.get(note.number - 1))));
    }
    return blocks;
  }

  private String html(Footnote note, String body) {
    int end = body.endsWith("</p>") ? body.length() - "</p>".length() : body.length();
    StringBuilder html =
        new StringBuilder("<div class=\"footnote\" id=\"" + prefix + "fn:" + note.number);
    html.append("\"><span class=\"footnote-number\">").append(note.number).append(".</span>");
    html.append(body, 0, end);
    for (int i = 1; i <= note.references; i++) {
      html.append(
          " <a class=\"footnote-back\" href=\"#" + prefix + "fnref:" + note.number + ":" + i);
      html.append("\" aria-label=\"Back to the text\">\u21A9\uFE0E</a>");
    }
    return html.append(body, end, body.length()).append("</div>").toString();
  }
}
