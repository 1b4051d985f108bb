package dev.previewnvim.preview.format.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.common.collect.Streams;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.MediaTypes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a code cell's stored outputs. An output holds its content in several media types, of which
 * the richest that needs no script is shown. What cannot be shown gets a line that names it.
 */
final class OutputWriter {
  /** A kind of output that only a script can draw, by a word in its media type or HTML. */
  private record Interactive(String word, String name) {}

  private static final List<Interactive> INTERACTIVE =
      List.of(
          new Interactive("to load map", "Map"),
          new Interactive("plotly", "Plotly output"),
          new Interactive("vega", "Vega chart"),
          new Interactive("holoviews", "HoloViews output"),
          new Interactive("bokeh", "Bokeh output"),
          new Interactive("jupyter.widget", "Widget"),
          new Interactive("new animation(", "Animation"));

  /** Matches the text that Python gives an object which has no description of its own. */
  private static final Pattern DEFAULT_TEXT =
      Pattern.compile("\\s*+(?:<[\\w.]++ (?:object|at)\\b[^>]*+>\\s*+)?");

  private static final Pattern FORMULA =
      Pattern.compile("\\s*+(?:\\$|\\\\\\[|\\\\begin\\{(?!tab))");

  /** Matches the media types of figures and recordings, for which a text is no substitute. */
  private static final Pattern MEDIA =
      Pattern.compile("(?:image|audio|video)/.*|application/(?:pdf|postscript)");

  private final NotebookParts text;

  OutputWriter(NotebookParts text) {
    this.text = text;
  }

  void write(JsonNode outputs) {
    ArrayNode stream = JsonNodeFactory.instance.arrayNode();
    for (int i = 0; i < outputs.size(); i++) {
      JsonNode output = outputs.path(i);
      switch (output.path("output_type").asText()) {
        case "stream" -> {
          // Jupyter stores one output each time a stream is flushed, so adjacent ones are joined.
          JsonNode printed = output.path("text");
          stream.addAll(printed.isArray() ? printed.valueStream().toList() : List.of(printed));
          if (!outputs.path(i + 1).path("name").equals(output.path("name"))) {
            boolean isError = output.path("name").asText().equals("stderr");
            writeText(NotebookJson.text(stream), isError, stream);
            stream.removeAll();
          }
        }
        case "error" -> writeError(output);
        default -> writeData(output);
      }
    }
  }

  private void writeError(JsonNode output) {
    JsonNode traceback = output.path("traceback");
    if (traceback.isEmpty()) {
      String message = output.path("ename").asText() + ": " + output.path("evalue").asText();
      writeText(message, true, output.path("output_type"));
    } else {
      String lines =
          traceback.valueStream().map(JsonNode::asText).collect(Collectors.joining("\n"));
      writeText(lines, true, traceback);
    }
  }

  private void writeData(JsonNode output) {
    JsonNode data = output.path("data");
    JsonNode origin = output.path("output_type");
    Optional<StoredPicture> picture = StoredPicture.in(data);
    String latex = NotebookJson.text(data.path("text/latex"));
    String plain = NotebookJson.text(data.path("text/plain"));
    boolean hasOwnText = !DEFAULT_TEXT.matcher(plain).matches();
    if (picture.isPresent() && !FORMULA.matcher(latex).lookingAt()) {
      text.addPicture(picture.get(), output.path("metadata").path(picture.get().type()), origin);
      return;
    }
    HtmlOutput html = new HtmlOutput(NotebookJson.text(data.path(MediaTypes.HTML)));
    boolean needsScript = html.hadScript && !html.hasTable() && !html.prefersPlainText();
    if (!html.isEmpty() && !(html.prefersPlainText() && hasOwnText)) {
      text.addMarkdown(
          "<div class=\"output\">" + html.asOneLine(text::shorten),
          data.path(MediaTypes.HTML),
          origin);
    } else if (data.has("text/markdown")) {
      writeMarkdown("", data.path("text/markdown"), origin);
    } else if (data.has("text/vnd.mermaid")) {
      writeMarkdown("```mermaid\n", data.path("text/vnd.mermaid"), origin);
    } else if (FORMULA.matcher(latex).lookingAt() || (!latex.isBlank() && !hasOwnText)) {
      writeMarkdown("", data.path("text/latex"), origin);
    } else if (hasOwnText) {
      writeText(plain, false, data.path("text/plain"));
      writeTypes(
          Streams.stream(data.fieldNames()).filter(MEDIA.asMatchPredicate()).toList(), origin);
    } else if (data.has("application/json")) {
      String json = data.path("application/json").toPrettyString().replace("\r\n", "\n");
      text.addHtml(output("", Markup.code("json", json, 0)), json, origin);
    } else if (!needsScript && nameOfInteractive(data, false).isEmpty()) {
      writeUnknown(data, plain, origin);
    }
    nameOfInteractive(data, needsScript)
        .ifPresent(name -> writeNotice(name + ", not shown: it needs JavaScript", origin));
  }

  /** Returns the name of the output if only a script can draw it. */
  private static Optional<String> nameOfInteractive(JsonNode data, boolean htmlNeedsScript) {
    String types = String.join(" ", (Iterable<String>) data::fieldNames);
    String script = htmlNeedsScript ? NotebookJson.text(data.path(MediaTypes.HTML)) : "";
    String clues = (types + " " + script).toLowerCase(Locale.ROOT);
    return INTERACTIVE.stream()
        .filter(kind -> clues.contains(kind.word()))
        .map(Interactive::name)
        .findFirst()
        .or(
            () ->
                Optional.of("Interactive output")
                    .filter(name -> htmlNeedsScript || types.contains("javascript")));
  }

  /** Writes an output that is empty, or has only a default text such as {@code <Foo at 0x1f>}. */
  private void writeUnknown(JsonNode data, String plain, JsonNode origin) {
    List<String> types =
        Streams.stream(data.fieldNames())
            .filter(type -> !type.equals("text/plain") && !type.equals(MediaTypes.HTML))
            .toList();
    if (!types.isEmpty()) {
      writeTypes(types, origin);
    } else if (NotebookJson.text(data.path(MediaTypes.HTML)).contains("<style")) {
      writeNotice("Style sheet, not applied", origin);
    } else {
      writeText(plain, false, origin);
    }
  }

  private void writeTypes(List<String> unshown, JsonNode origin) {
    if (!unshown.isEmpty()) {
      writeNotice("Output of type " + String.join(", ", unshown) + ", not shown", origin);
    }
  }

  /** Writes Markdown in an element that is left open, since the end of the output closes it. */
  private void writeMarkdown(String opening, JsonNode value, JsonNode origin) {
    text.addMarkdown(
        "<div class=\"output\">\n\n" + opening + NotebookJson.text(value), value, origin);
  }

  private void writeText(String printed, boolean isError, JsonNode origin) {
    TerminalText terminal = new TerminalText(printed);
    String shown = terminal.plain();
    if (!shown.isBlank()) {
      text.addHtml(output(isError ? " error" : "", terminal.html()), shown, origin);
    }
  }

  private void writeNotice(String notice, JsonNode origin) {
    String line = "<span class=\"not-shown\">" + Markup.escape(notice) + "</span>";
    text.addHtml(output("", line), notice, origin);
  }

  private static String output(String moreClasses, String html) {
    return "<div class=\"output" + moreClasses + "\">" + html + "</div>";
  }
}
