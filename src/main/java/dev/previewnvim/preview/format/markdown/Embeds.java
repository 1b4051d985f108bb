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
 * The notes that one render shows within others. One that leads back to itself is only linked to.
 */
final class Embeds {
  private static final int MAX_DEPTH = 10;
  private static final int MAX_EMBEDS = 1000;

  /** The notes and their sections that are being filled, outermost first. */
  private final List<String> trail = new ArrayList<>();

  private int count;
  private long characters;

  /**
   * @param anchor the HTML of a link to the note
   * @param id of the section to show, or empty for all
   */
  String html(
      Assembler outer,
      Placeholder.Columns at,
      String anchor,
      ParsedText note,
      Path file,
      String id) {
    if (trail.isEmpty()) {
      trail.add(outer.file + "#");
    }
    if (trail.contains(file + "#" + id)) {
      return anchor;
    } else if (trail.size() > MAX_DEPTH
        || ++count > MAX_EMBEDS
        || characters > Limits.MAX_CHARACTERS) {
      at.warn("this note is only linked to: there are too many embeds", outer.line, outer.pass);
      return anchor;
    }
    long before = characters;
    trail.add(file + "#" + id);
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
    trail.remove(trail.size() - 1);
    // This HTML holds that of the embeds within it, which were counted meanwhile.
    characters = before + html.length();
    return html.append("</div>").toString();
  }

  /** An id in a list names its item alone. */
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
