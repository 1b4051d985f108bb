package dev.previewnvim.preview.format.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.format.sourcecode.Highlighting;
import dev.previewnvim.preview.web.Markup;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a notebook's cells, each followed by its stored outputs. */
final class CellWriter {
  /** Matches an IPython cell magic that says that the rest of the cell is in another language. */
  private static final Pattern MAGIC =
      Pattern.compile("%%(bash|sh|sql|html|javascript|js|latex|markdown|perl|ruby|R)\\s");

  private final NotebookParts text;
  private final OutputWriter outputs;
  private final String language;

  CellWriter(NotebookJson json, NotebookParts text) {
    this.text = text;
    this.outputs = new OutputWriter(text);
    JsonNode metadata = json.root.path("metadata");
    language =
        metadata
            .at("/language_info/name")
            .asText(metadata.at("/kernelspec/language").asText("python"));
  }

  void write(JsonNode cell) {
    String source = NotebookJson.text(cell.path("source"));
    JsonNode origin = cell.path(source.isEmpty() ? "cell_type" : "source");
    String type = cell.path("cell_type").asText();
    if (type.equals("markdown")) {
      text.addCell(cell.path("source"), cell.path("attachments"), origin);
    } else if (type.equals("code")) {
      if (!source.isBlank() || !cell.path("outputs").isEmpty()) {
        text.addHtml(input(source, cell.path("execution_count")), source, origin);
      }
      outputs.write(cell.path("outputs"));
    } else if (!source.isBlank()) {
      text.addHtml(Markup.code("", source, 0), source, origin);
    }
  }

  /** Returns the HTML of a code cell, with its execution count, which is blank if it never ran. */
  private String input(String source, JsonNode count) {
    Matcher magic = MAGIC.matcher(source);
    String name = (magic.lookingAt() ? magic.group(1) : language).toLowerCase(Locale.ROOT);
    return "<div class=\"input\"><span class=\"prompt\">["
        + (count.isIntegralNumber() ? count.asText() : "&nbsp;")
        + "]</span>\n"
        + Markup.code(Highlighting.grammar(name), source, 0)
        + "</div>";
  }
}
