package dev.previewnvim.preview.format.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.markdown.MarkdownDocument;
import dev.previewnvim.preview.format.render.ComposedText;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Collects a notebook's page from parts that are Markdown and parts that are finished HTML. Both
 * kinds take up lines of one {@link ComposedText}, which maps them to lines of the JSON.
 */
final class NotebookText implements NotebookParts {
  private static final Pattern ATTACHMENT = Pattern.compile("attachment:([^\\s)\"']++)");
  private static final Pattern SHORT_URL = Pattern.compile("data:,[0-9a-f]{32}");

  private final NotebookJson json;
  private final RenderPass pass;
  private final ComposedText text;

  /** The Markdown parts. A finished HTML part stands here as blank lines. */
  private final List<String> parts = new ArrayList<>();

  private final List<Block> finished = new ArrayList<>();
  private final Map<String, String> dataUrls = new HashMap<>();

  NotebookText(NotebookJson json, RenderPass pass) {
    this.json = json;
    this.pass = pass;
    this.text = new ComposedText(pass);
  }

  @Override
  public void addCell(JsonNode source, JsonNode attachments, JsonNode origin) {
    String markdown =
        ATTACHMENT
            .matcher(NotebookJson.text(source))
            .replaceAll(
                name ->
                    Matcher.quoteReplacement(
                        StoredPicture.attached(attachments, name.group(1))
                            .map(picture -> shorten(picture.url()))
                            .orElse(name.group())));
    addMarkdown(markdown, source, origin);
  }

  @Override
  public void addMarkdown(String markdown, JsonNode value, JsonNode origin) {
    parts.add(String.join("\n", addLines(markdown, origin)) + "\n");
  }

  @Override
  public void addPicture(StoredPicture picture, JsonNode metadata, JsonNode origin) {
    String side = metadata.has("width") ? "width" : "height";
    int pixels = metadata.path(side).asInt();
    String size = pixels > 0 ? " " + side + "=\"" + pixels + "\"" : "";
    addHtml(
        "<p class=\"output\"><img src=\"" + picture.url() + "\"" + size + " alt=\"Output\"></p>",
        "",
        origin);
  }

  @Override
  public void addHtml(String html, String shown, JsonNode origin) {
    finished.add(new Block(text.lines(), html));
    parts.add("\n".repeat(addLines(shown, origin).size()));
  }

  private List<String> addLines(String content, JsonNode origin) {
    List<String> lines = content.isEmpty() ? List.of("") : content.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      JsonNode string = origin.isArray() ? origin.path(Math.min(i, origin.size() - 1)) : origin;
      text.writeLine(lines.get(i), pass.job.file(), json.lineOf(string));
    }
    return lines;
  }

  /** Returns a stand-in, which {@link #render} replaces again. */
  @Override
  public String shorten(String dataUrl) {
    String standIn = "data:," + Hashing.murmur3_128().hashString(dataUrl, UTF_8);
    dataUrls.put(standIn, dataUrl);
    return standIn;
  }

  List<Block> render(MarkdownDocument document) {
    List<Block> blocks = new ArrayList<>(finished);
    for (Block block : document.renderCells(parts, pass)) {
      blocks.add(new Block(block.line(), restoreDataUrls(block.html())));
    }
    blocks.sort(Comparator.comparingInt(Block::line));
    return blocks;
  }

  private String restoreDataUrls(String html) {
    return SHORT_URL
        .matcher(html)
        .replaceAll(
            url ->
                Matcher.quoteReplacement(
                    Markup.escape(dataUrls.getOrDefault(url.group(), url.group()))));
  }
}
