package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.html.Headings;
import dev.previewnvim.preview.format.markdown.html.Links;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.html.Template;
import dev.previewnvim.preview.format.markdown.syntax.Definition;
import dev.previewnvim.preview.format.render.DrawingCache;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Puts a document's chunks together for one render: fills their placeholders, and adds the
 * footnotes.
 */
final class Assembler implements Function<Placeholder, String> {
  private static final class Footnote {
    final Template body;
    final int line;
    int number;
    int references;

    Footnote(Template body, int line) {
      this.body = body;
      this.line = line;
    }
  }

  private final RenderPass pass;
  private final Links links;
  private final DrawingCache drawings;
  private final Headings headings = new Headings();
  private final Map<String, Footnote> defined = new HashMap<>();
  private final List<Footnote> cited = new ArrayList<>();

  /** Of the block that is being filled. */
  private int line;

  Assembler(RenderPass pass, Links links, DrawingCache drawings) {
    this.pass = pass;
    this.links = links;
    this.drawings = drawings;
  }

  void addTo(List<Block> blocks, List<Chunk> chunks, int firstLine) {
    int start = firstLine;
    for (Chunk chunk : chunks) {
      survey(chunk, start);
      start += chunk.lines;
    }
    start = firstLine;
    for (Chunk chunk : chunks) {
      for (Template template : chunk.blocks) {
        line = start + template.line;
        blocks.add(new Block(line, template.fill(this)));
      }
      start += chunk.lines;
    }
    // One footnote may cite another, which lengthens the list.
    List<String> bodies = new ArrayList<>();
    while (bodies.size() < cited.size()) {
      Footnote note = cited.get(bodies.size());
      line = note.line;
      bodies.add(note.body.fill(this));
    }
    for (Footnote note : cited) {
      blocks.add(new Block(note.line, footnote(note, bodies.get(note.number - 1))));
    }
  }

  private void survey(Chunk chunk, int start) {
    for (Template template : chunk.blocks) {
      for (Placeholder placeholder : template.placeholders) {
        if (placeholder instanceof Placeholder.Anchor heading) {
          headings.add(heading);
        }
      }
    }
    for (Map.Entry<String, Template> note : chunk.notes.entrySet()) {
      defined.putIfAbsent(
          note.getKey(), new Footnote(note.getValue(), start + note.getValue().line));
    }
  }

  @Override
  public String apply(Placeholder placeholder) {
    if (placeholder instanceof Placeholder.Anchor heading) {
      return headings.idOf(heading);
    }
    if (placeholder instanceof Placeholder.Address address) {
      return links.url(address, line, pass);
    }
    if (placeholder instanceof Placeholder.LinkClass link) {
      return links.isMissing(link.url(), pass) ? "missing" : "local";
    }
    if (placeholder instanceof Placeholder.Figure figure) {
      return drawings.figure(figure.diagram(), line, pass);
    }
    return placeholder instanceof Placeholder.Note note
        ? reference(note.label())
        : headings.contents(((Placeholder.Contents) placeholder).line());
  }

  private String reference(String label) {
    Footnote note = defined.get(Definition.noteKey(label));
    if (note == null) {
      return Markup.escape("[^" + label + "]");
    }
    if (note.references++ == 0) {
      cited.add(note);
      note.number = cited.size();
    }
    return "<sup class=\"footnote-ref\"><a href=\"#fn:"
        + note.number
        + "\" id=\"fnref:"
        + note.number
        + ":"
        + note.references
        + "\">"
        + note.number
        + "</a></sup>";
  }

  private static String footnote(Footnote note, String body) {
    int end = body.endsWith("</p>") ? body.length() - "</p>".length() : body.length();
    StringBuilder html = new StringBuilder("<div class=\"footnote\" id=\"fn:").append(note.number);
    html.append("\"><span class=\"footnote-number\">").append(note.number).append(".</span>");
    html.append(body, 0, end);
    for (int i = 1; i <= note.references; i++) {
      html.append(" <a class=\"footnote-back\" href=\"#fnref:")
          .append(note.number)
          .append(':')
          .append(i);
      html.append("\" aria-label=\"Back to the text\">\u21A9\uFE0E</a>");
    }
    return html.append(body, end, body.length()).append("</div>").toString();
  }
}
