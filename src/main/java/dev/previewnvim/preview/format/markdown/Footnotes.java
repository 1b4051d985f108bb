package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.syntax.Definition;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The footnotes of one text, numbered in the order of their first references. */
final class Footnotes {
  private static final class Footnote {
    final ParsedText.PlacedBlock body;
    final int number;
    int references;

    Footnote(ParsedText.PlacedBlock body, int number) {
      this.body = body;
      this.number = number;
    }
  }

  private final Map<String, ParsedText.PlacedBlock> defined;
  private final String prefix;
  private final Map<String, Footnote> byKey = new HashMap<>();
  private final List<Footnote> cited = new ArrayList<>();

  /**
   * Creates the footnotes of a text.
   *
   * @param prefix starts each element id, to keep it distinct from those of other texts on the page
   */
  Footnotes(Map<String, ParsedText.PlacedBlock> defined, String prefix) {
    this.defined = defined;
    this.prefix = prefix;
  }

  String reference(String label) {
    String key = Definition.noteKey(label);
    ParsedText.PlacedBlock body = defined.get(key);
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

  /** Returns a block for each footnote that was referred to, at its line in the text. */
  List<Block> blocks(Function<ParsedText.PlacedBlock, String> filler) {
    // A footnote may refer to another footnote, so the list can grow during this loop.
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
