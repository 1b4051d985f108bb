package dev.previewnvim.preview.format.markdown.syntax.block;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import dev.previewnvim.preview.format.markdown.syntax.SyntaxWarning;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockParserFactory;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses pymdownx's blocks between lines of slashes, such as {@code /// note | Title}. Indented
 * lines directly below the opening line are the block's options, in YAML.
 */
public final class SlashFence extends ContainerParser {
  /** Matches an opening line. Its groups are the slashes, the block's name and its argument. */
  private static final Pattern OPENING = Pattern.compile("(/{3,}+) *+([\\w-]++) *+(?:\\| *+(.*))?");

  /** The elements whose content is shown as it is written. */
  private static final Set<String> TEXT_TAGS =
      Set.of("pre", "code", "textarea", "option", "canvas", "math");

  private static final int OPTION_INDENT = 4;

  private final int slashes;
  private final String name;
  private final @Nullable String argument;
  private final int indent;
  private final List<SlashFence> open;
  private final StringBuilder optionLines = new StringBuilder();

  /** The options, or null while their lines are being read. */
  private @Nullable JsonNode options;

  /** The content of an {@code html} block that is not parsed as Markdown. */
  private final StringBuilder rawLines = new StringBuilder();

  private SlashFence(String name, MatchResult opening, int indent, List<SlashFence> open) {
    super(blockOf(name, requireNonNullElse(opening.group(3), "")));
    this.slashes = opening.group(1).length();
    this.name = name;
    this.argument = opening.group(3);
    this.indent = indent;
    this.open = open;
    open.add(this);
  }

  /** A site may define more names, which are nearly always types of admonition. */
  private static Block blockOf(String name, String argument) {
    return switch (name) {
      case "tab" -> new TabPanel();
      case "define" -> new BlockElement("dl");
      case "html" -> new BlockElement("");
      case "caption", "figure-caption", "table-caption" -> new Caption(name, argument);
      default ->
          new Callout(name, name.equals("details") ? Callout.Fold.CLOSED : Callout.Fold.NONE);
    };
  }

  @Override
  public BlockContinue tryContinue(ParserState state) {
    String line = rest(state);
    if (options == null && !state.isBlank() && state.getIndent() >= indent + OPTION_INDENT) {
      optionLines.append(" ".repeat(state.getIndent() - indent)).append(line).append('\n');
      return skipLine(state);
    }
    if (closes(line) && state.getIndent() < indent + OPTION_INDENT && !isVerbatim(state)) {
      return BlockContinue.finished();
    } else if (!rawMode(options()).isEmpty()) {
      rawLines
          .append(" ".repeat(Math.max(0, state.getIndent() - indent)))
          .append(line)
          .append('\n');
      return skipLine(state);
    }
    return BlockContinue.atColumn(state.getColumn() + Math.min(indent, state.getIndent()));
  }

  /** A line of slashes closes the innermost block that was opened with as many. */
  private boolean closes(String line) {
    return line.length() == slashes
        && CharMatcher.is('/').matchesAllOf(line)
        && open.subList(open.indexOf(this) + 1, open.size()).stream()
            .noneMatch(inner -> inner.slashes == slashes);
  }

  private JsonNode options() {
    if (options == null) {
      options = Metadata.of(optionLines.toString()).tree();
    }
    return options;
  }

  /**
   * Returns "raw" if the content is plain text, "html" if it is HTML, and empty if it is Markdown.
   */
  private String rawMode(JsonNode given) {
    if (!name.equals("html")) {
      return "";
    }
    String mode = given.path("markdown").asText("auto");
    if (mode.equals("auto")) {
      return tag().matches("script|style") ? "html" : TEXT_TAGS.contains(tag()) ? "raw" : "";
    }
    return mode.matches("raw|html") ? mode : "";
  }

  private String tag() {
    return HtmlSelector.tag(requireNonNullElse(argument, ""));
  }

  @Override
  public void closeBlock() {
    open.remove(this);
    JsonNode given = options();
    Map<String, String> attributes = new LinkedHashMap<>();
    given
        .path("attrs")
        .properties()
        .forEach(pair -> attributes.put(pair.getKey(), pair.getValue().asText()));
    Block block = getBlock();
    if (block instanceof Callout callout) {
      configure(callout, given);
    } else if (block instanceof TabPanel panel) {
      panel.startsSet = isOn(given, "new");
      panel.isSelected = isOn(given, "select");
    } else if (block instanceof Caption caption) {
      caption.figureAttributes.putAll(Attributes.of(attributes).allowed());
    } else if (name.equals("html")) {
      wrapInElement(attributes, rawMode(given));
    } else if (block instanceof BlockElement list) {
      list.attributes.putAll(Attributes.of(attributes).allowed());
    }
    if (block instanceof Titled titled) {
      titled.id = attributes.getOrDefault("id", "");
    }
    if (!given.isObject()
        && !optionLines.toString().lines().allMatch(line -> line.strip().startsWith("#"))) {
      rejectOptions();
    }
  }

  private void configure(Callout callout, JsonNode given) {
    String type = given.path("type").asText();
    if (!type.isEmpty()) {
      callout.type = type.toLowerCase(Locale.ROOT);
    }
    if (given.has("open")) {
      callout.fold = isOn(given, "open") ? Callout.Fold.OPEN : Callout.Fold.CLOSED;
    }
    callout.hidesTitle =
        callout.fold == Callout.Fold.NONE
            && (argument == null ? callout.type.equals("admonition") : argument.isEmpty());
  }

  private static boolean isOn(JsonNode given, String option) {
    return given.path(option).asText().matches("(?i)true|yes|on");
  }

  /** Puts the element's tags around the content as raw HTML, which is sanitized like any other. */
  private void wrapInElement(Map<String, String> attributes, String mode) {
    String tag = tag().isEmpty() ? "div" : tag();
    HtmlSelector.attributes(requireNonNullElse(argument, "")).forEach(attributes::putIfAbsent);
    StringBuilder start = new StringBuilder("<" + tag);
    attributes.forEach(
        (key, value) ->
            start.append(" " + Markup.escape(key) + "=\"" + Markup.escape(value) + "\""));
    String content = rawLines.toString().stripTrailing();
    getBlock()
        .prependChild(html(start + ">" + (mode.equals("raw") ? Markup.escape(content) : content)));
    getBlock().appendChild(html("</" + tag + ">"));
  }

  private static HtmlBlock html(String literal) {
    HtmlBlock html = new HtmlBlock();
    html.setLiteral(literal);
    return html;
  }

  /** Shows the lines that were taken for options as code, and warns about them. */
  private void rejectOptions() {
    IndentedCodeBlock code = new IndentedCodeBlock();
    code.setLiteral(optionLines.toString().stripTrailing().stripIndent() + "\n");
    Block block = getBlock();
    if (block instanceof Titled titled) {
      titled.title.insertAfter(code);
    } else {
      block.prependChild(code);
    }
    code.insertAfter(
        new SyntaxWarning(
            "the indented lines below are not options in YAML, so MkDocs shows this block as plain text",
            block.getSourceSpans()));
  }

  /** Starts the blocks. The factory keeps state, so create a new instance for each parse. */
  public static final class Factory implements BlockParserFactory {
    private final List<SlashFence> open = new ArrayList<>();

    @Override
    public @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
      Matcher opening = OPENING.matcher(startsWith(state, "/") ? rest(state) : "");
      if (!opening.matches()) {
        return BlockStart.none();
      }
      SlashFence parser =
          new SlashFence(Ascii.toLowerCase(opening.group(2)), opening, state.getIndent(), open);
      parser.takeTitle(state, opening, 3);
      return parser.startBelow(state);
    }
  }
}
