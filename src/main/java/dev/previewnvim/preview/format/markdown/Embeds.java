package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jsoup.Jsoup;

/**
 * Writes the notes that are embedded in other notes, during one render. A note that would embed
 * itself, directly or not, is shown as a link.
 */
final class Embeds {
  private static final int MAX_DEPTH = 10;
  private static final int MAX_EMBEDS = 1000;

  /** The notes and sections that are being assembled, outermost first. */
  private final List<String> ancestors = new ArrayList<>();

  private int count;
  private long characters;

  /**
   * Returns the HTML of an embedded note, or only a link for a cycle or an exceeded limit.
   *
   * @param anchor the HTML of a link to the note
   * @param id the id of the section to show, or empty for the whole note
   */
  String html(
      Assembler outer,
      Placeholder.Columns at,
      String anchor,
      ParsedText note,
      Path file,
      String id) {
    if (ancestors.isEmpty()) {
      ancestors.add(outer.file + "#");
    }
    if (ancestors.contains(file + "#" + id)) {
      return anchor;
    } else if (ancestors.size() > MAX_DEPTH
        || ++count > MAX_EMBEDS
        || characters > Limits.MAX_CHARACTERS) {
      at.warn("this note is only linked to: there are too many embeds", outer.line, outer.pass);
      return anchor;
    }
    long before = characters;
    ancestors.add(file + "#" + id);
    StringBuilder html =
        new StringBuilder(
            "<div class=\"embed\""
                + Markup.mark(at.line())
                + "><div class=\"embed-title\">"
                + anchor
                + "</div>");
    Assembler inner =
        new Assembler(
            outer.document, outer.pass, note, file, this, outer.pass.embed(file, note.lines));
    for (Block block : inner.assemble(id.isEmpty() ? note.blocks : note.section(id))) {
      html.append("<div data-part=\"")
          .append(block.line())
          .append("\">")
          .append(id.startsWith("^") ? itemOf(block.html(), id) : block.html())
          .append("</div>");
    }
    ancestors.remove(ancestors.size() - 1);
    // This HTML includes the HTML of nested embeds, which was already added to the total of
    // embedded characters. Add to the earlier total, so that nothing is counted twice.
    characters = before + html.length();
    return html.append("</div>").toString();
  }

  /** If {@code html} is a list, returns only the item that has the block id {@code id}. */
  private static String itemOf(String html, String id) {
    if (!html.startsWith("<ul") && !html.startsWith("<ol")) {
      return html;
    }
    org.jsoup.nodes.Document list = Jsoup.parseBodyFragment(html);
    list.outputSettings().prettyPrint(false);
    return Optional.ofNullable(list.getElementById(id))
        .map(mark -> mark.closest("li"))
        .map(item -> "<ul>" + item.outerHtml() + "</ul>")
        .orElse(html);
  }
}
