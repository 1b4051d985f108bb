package dev.previewnvim.preview.format.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.render.ComposedText;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a notebook's cells and their stored outputs as Markdown. Output pictures are kept out of
 * the Markdown, because their data is long.
 */
final class CellWriter {
  private static final Pattern ESCAPE_CODE = Pattern.compile("\\e\\[[\\d;?]*+[A-Za-z]");
  private static final Pattern OVERWRITTEN = Pattern.compile("(?md)^.*\\r(?!\\n)");
  private static final Pattern ATTACHMENT = Pattern.compile("attachment:([^\\s)\"']++)");
  private static final List<String> PICTURES =
      List.of("image/png", "image/jpeg", "image/gif", MediaTypes.SVG);

  final ComposedText text;

  /**
   * The pictures in the cells' outputs, as HTML blocks. A block's line says where the picture
   * belongs in the Markdown that is generated from the notebook.
   */
  final List<Block> pictures = new ArrayList<>();

  private final NotebookJson json;
  private final Path file;
  private final String language;

  /** The line of the notebook's JSON that the Markdown being written comes from. */
  private int line;

  CellWriter(NotebookJson json, RenderPass pass) {
    this.json = json;
    this.file = pass.job.file();
    this.text = new ComposedText(pass);
    JsonNode metadata = json.root.path("metadata");
    language =
        CharMatcher.anyOf("` \n")
            .removeFrom(
                metadata
                    .at("/language_info/name")
                    .asText(metadata.at("/kernelspec/language").asText("python")));
    // Start with a blank line, so that a horizontal rule in the first cell is not read as front
    // matter.
    write("");
  }

  void cell(JsonNode cell) {
    JsonNode source = cell.path("source");
    line = json.lineOf(cell.path("cell_type"), line);
    switch (cell.path("cell_type").asText()) {
      case "markdown" ->
          copy(
              source,
              words ->
                  ATTACHMENT
                      .matcher(words)
                      .replaceAll(
                          name ->
                              Matcher.quoteReplacement(
                                  picture(cell.path("attachments").path(Urls.decode(name.group(1))))
                                      .orElse(name.group()))));
      case "code" -> listing(language, source, UnaryOperator.identity());
      default -> listing("", source, UnaryOperator.identity());
    }
    // An HTML comment ends any open list, so that the next cell does not continue that list.
    write("\n<!-- -->\n");
    cell.path("outputs").forEach(this::output);
  }

  private void output(JsonNode output) {
    JsonNode data = output.path("data");
    line = json.lineOf(output.path("output_type"), line);
    Optional<String> picture = picture(data);
    String html = NotebookJson.text(data.path("text/html"));
    if (picture.isPresent()) {
      pictures.add(
          new Block(
              text.lines(),
              "<p class=\"output\"><img src=\"" + picture.get() + "\" alt=\"Output\"></p>"));
      write("");
      return;
    }
    boolean isError = output.has("traceback") || output.path("name").asText().equals("stderr");
    write("<div class=\"output" + (isError ? " error" : "") + "\">\n");
    if (!html.isEmpty()
        && !(html.contains("<script") && !html.contains("<table") && data.has("text/plain"))) {
      // Replace blank lines with comments, because a blank line ends an HTML block in Markdown.
      write("<div>\n" + html.strip().replaceAll("(?m)^\\s*?$", "<!-- -->") + "\n</div>");
    } else if (data.has("text/markdown") || data.has("text/latex")) {
      copy(
          data.path(data.has("text/markdown") ? "text/markdown" : "text/latex"),
          UnaryOperator.identity());
    } else {
      boolean isTraceback = output.has("traceback");
      JsonNode words =
          isTraceback
              ? output.path("traceback")
              : output.has("text") ? output.path("text") : data.path("text/plain");
      listing(
          "",
          words,
          piece ->
              OVERWRITTEN.matcher(ESCAPE_CODE.matcher(piece).replaceAll("")).replaceAll("")
                  + (isTraceback ? "\n" : ""));
    }
    write("\n</div>\n");
  }

  private static Optional<String> picture(JsonNode data) {
    return PICTURES.stream()
        .filter(data::has)
        .findFirst()
        .map(
            type -> {
              String content = NotebookJson.text(data.path(type));
              return type.equals(MediaTypes.SVG)
                  ? Urls.data(type, content.getBytes(UTF_8))
                  : "data:"
                      + type
                      + ";base64,"
                      + CharMatcher.anyOf("\"<>&()\r\n ").removeFrom(content);
            });
  }

  private void listing(String info, JsonNode content, UnaryOperator<String> change) {
    String whole = NotebookJson.text(content);
    String fence = "```";
    while (whole.contains(fence)) {
      fence += fence;
    }
    if (!whole.isBlank()) {
      write(fence + info);
      copy(content, change);
      write(fence);
    }
  }

  private void copy(JsonNode content, UnaryOperator<String> change) {
    boolean isOpen = false;
    for (JsonNode piece : NotebookJson.pieces(content)) {
      line = json.lineOf(piece, line);
      List<String> lines =
          Splitter.on('\n')
              .splitToList(CharMatcher.is('\r').removeFrom(change.apply(piece.asText())));
      for (int i = 0; i < lines.size(); i++) {
        isOpen = !lines.get(i).isEmpty() || (isOpen && i == 0);
        if (i + 1 < lines.size()) {
          text.writeLine(lines.get(i), file, line);
        } else if (isOpen) {
          text.write(lines.get(i), file, line, false);
        }
      }
    }
    if (isOpen) {
      text.endLine();
    }
  }

  private void write(String lines) {
    Splitter.on('\n')
        .split(CharMatcher.is('\r').removeFrom(lines))
        .forEach(words -> text.writeLine(words, file, line));
  }
}
