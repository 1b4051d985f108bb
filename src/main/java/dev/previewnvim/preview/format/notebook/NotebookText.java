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
final class NotebookText {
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

  /** Adds Markdown that was made from the JSON value {@code origin}. */
  void addMarkdown(String markdown, JsonNode origin) {
    parts.add(String.join("\n", addLines(markdown, origin)) + "\n");
  }

  /**
   * Adds safe HTML that was made from the JSON value {@code origin}.
   *
   * @param shown the HTML's visible text. One line number is reserved for each of its lines.
   */
  void addHtml(String html, String shown, JsonNode origin) {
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

  /**
   * Returns a short stand-in for a data URL, which {@link #render} replaces again. Pictures, sounds
   * and videos thus need no parsing, and do not count towards the limit on a text's length.
   */
  String shorten(String dataUrl) {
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
