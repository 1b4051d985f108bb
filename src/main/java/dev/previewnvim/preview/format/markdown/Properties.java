package dev.previewnvim.preview.format.markdown;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows a document's front matter: as a table of properties in Obsidian, and otherwise as code. */
final class Properties {
  /**
   * Matches a link. Its groups are a wiki link's inside, a Markdown link's text and URL, and a bare
   * URL.
   */
  private static final Pattern LINK =
      Pattern.compile(
          "\\[\\[([^\\[\\]\\n]++)]]|^\\[([^\\[\\]]++)]\\(([^\\s()]++)\\)$|^(https?://\\S++)$");

  private final FrontMatter front;
  private final Assembler text;
  private final List<String> lines;

  /** The index in {@link #lines} of the property or the link that is being written. */
  private int line;

  private Properties(FrontMatter front, Assembler text) {
    this.front = front;
    this.text = text;
    this.lines = SourceText.of(front.text()).lines();
  }

  /** Returns all blocks of a document, starting with that of its front matter if it has any. */
  static List<Block> withBody(FrontMatter front, Assembler text) {
    List<Block> blocks = new ArrayList<>(text.assemble(front));
    if (front.lines() > 0) {
      blocks.add(0, new Block(0, new Properties(front, text).html(blocks.isEmpty())));
    }
    return blocks;
  }

  /**
   * Exports leave out the class "front-matter". If the document shows nothing else, its front
   * matter is therefore written without that class.
   */
  private String html(boolean isAlone) {
    String table = text.document.features.contains(Feature.WIKI) && front.isYaml() ? table() : "";
    if (!table.isEmpty()) {
      return isAlone
          ? table
          : "<details class=\"front-matter\" open><summary>Properties</summary>"
              + table
              + "</details>";
    }
    String code = Markup.code(front.isYaml() ? "yaml" : "toml", front.text(), 1);
    return isAlone
        ? "<div><p><em>This document has nothing to show besides its front matter.</em></p>"
            + code
            + "</div>"
        : "<details class=\"front-matter\"><summary>Front matter</summary>" + code + "</details>";
  }

  /** Returns the table, or an empty string if there are no properties or they are not valid. */
  private String table() {
    Metadata yaml = Metadata.of(front.text());
    yaml.fault()
        .ifPresent(
            fault ->
                text.pass.report(
                    fault.line() + 1,
                    Severity.WARNING,
                    "the properties are not valid YAML: " + fault.message()));
    StringBuilder rows = new StringBuilder();
    for (Map.Entry<String, JsonNode> property : yaml.tree().properties()) {
      String name = property.getKey();
      advanceTo(written -> CharMatcher.anyOf("\"'").removeFrom(written).startsWith(name + ":"));
      rows.append(
          "<tr"
              + Markup.mark(line + 1)
              + "><th scope=\"row\">"
              + Markup.escape(name)
              + "</th><td>");
      rows.append(value(name, property.getValue())).append("</td></tr>");
    }
    return rows.isEmpty() ? "" : "<table class=\"properties\"><tbody>" + rows + "</tbody></table>";
  }

  private void advanceTo(Predicate<String> wanted) {
    line =
        IntStream.range(line, lines.size())
            .filter(at -> wanted.test(lines.get(at)))
            .findFirst()
            .orElse(line);
  }

  private String value(String name, JsonNode value) {
    boolean isList = value.isArray() && value.valueStream().allMatch(JsonNode::isTextual);
    if (!isList && !value.isTextual()) {
      return "<code>" + Markup.escape(value.toString()) + "</code>";
    }
    Stream<String> items =
        (isList ? value.valueStream() : Stream.of(value))
            .map(JsonNode::asText)
            .filter(item -> !item.isEmpty());
    return name.equals("tags")
        ? items
            .map(
                tag ->
                    "<span class=\"tag\">#"
                        + Markup.escape(CharMatcher.is('#').trimLeadingFrom(tag))
                        + "</span>")
            .collect(Collectors.joining(" "))
        : items.map(this::item).collect(Collectors.joining(", "));
  }

  private String item(String value) {
    if (value.equals("true") || value.equals("false")) {
      return "<input type=\"checkbox\" disabled" + (value.equals("true") ? " checked>" : ">");
    }
    StringBuilder html = new StringBuilder();
    int from = 0;
    for (Matcher link = LINK.matcher(value); link.find(); from = link.end()) {
      html.append(Markup.escape(value.substring(from, link.start()))).append(link(link));
    }
    return html.append(Markup.escape(value.substring(from).stripTrailing())).toString();
  }

  private String link(MatchResult link) {
    String written = link.group();
    advanceTo(candidate -> candidate.contains(written));
    int index = lines.get(line).indexOf(written);
    int start =
        index < 0 ? Problem.UNKNOWN : lines.get(line).substring(0, index).getBytes(UTF_8).length;
    Placeholder.Columns at =
        new Placeholder.Columns(
            line + 1, start, index < 0 ? start : start + written.getBytes(UTF_8).length);
    text.line = 0;
    if (link.group(1) != null) {
      return text.apply(new Placeholder.Wiki(new WikiLink(link.group(1), false), at));
    }
    String url = requireNonNullElse(link.group(3), written);
    String label = Markup.escape(requireNonNullElse(link.group(2), written));
    if (Urls.isLocal(url)) {
      Placeholder.Address address = new Placeholder.Address(url, false, at);
      return "<a href=\""
          + text.apply(address)
          + "\" class=\""
          + text.apply(new Placeholder.LinkClass(address))
          + "\">"
          + label
          + "</a>";
    }
    return Urls.scheme(url).matches("https?")
        ? "<a href=\"" + Markup.escape(url) + "\">" + label + "</a>"
        : Markup.escape(written);
  }
}
