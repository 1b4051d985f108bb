package dev.previewnvim.preview.format.notebook;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A notebook's parsed JSON, which remembers where each string is written. */
final class NotebookJson {
  private static final ObjectMapper SCALARS = new ObjectMapper();

  final JsonNode root;
  private final String source;
  private final IdentityHashMap<JsonNode, Literal> literals = new IdentityHashMap<>();

  /** A string's line, and the indexes of its content, which lies between the quotation marks. */
  private record Literal(int line, int start, int end) {}

  /**
   * Parses the text, or throws {@link Limits.Exceeded} with the line of the error if it is not
   * JSON.
   */
  NotebookJson(String text) {
    source = text;
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNestingDepth(Limits.MAX_NESTING)
                    .build())
            .build();
    try (JsonParser json = factory.createParser(text)) {
      root = json.nextToken() == null ? MissingNode.getInstance() : read(json);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr() - 1;
      throw new Limits.Exceeded(line, "the notebook is not JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode read(JsonParser json) throws IOException {
    if (json.isExpectedStartObjectToken()) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        object.set(name, read(json));
      }
      return object;
    } else if (json.isExpectedStartArrayToken()) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        array.add(read(json));
      }
      return array;
    }
    if (json.currentToken() != JsonToken.VALUE_STRING) {
      return SCALARS.readTree(json);
    }
    JsonNode value = new TextNode(json.getText());
    JsonLocation start = json.currentTokenLocation();
    int end = (int) json.currentLocation().getCharOffset() - 1;
    literals.put(value, new Literal(start.getLineNr() - 1, (int) start.getCharOffset() + 1, end));
    return value;
  }

  /** Returns the source line of a string, or 0 for any other value. */
  int lineOf(JsonNode string) {
    Literal literal = literals.get(string);
    return literal == null ? 0 : literal.line();
  }

  /**
   * Returns the index in the JSON at which each character of a value's {@link #text} is written.
   */
  int[] indexesOf(JsonNode text) {
    IntStream.Builder indexes = IntStream.builder();
    for (Literal literal : literalsOf(text)) {
      for (int at = literal.start(); at < literal.end(); at = after(at)) {
        indexes.add(at);
      }
    }
    return indexes.build().toArray();
  }

  /** Returns the index after the character or the escape at {@code index} within a string. */
  int after(int index) {
    return index + (source.charAt(index) != '\\' ? 1 : source.charAt(index + 1) == 'u' ? 6 : 2);
  }

  /** Places a drawable on the field that has this text as its value, from its name on. */
  Optional<Drawable.Placed> onField(JsonNode text, Drawable drawable) {
    List<Literal> strings = literalsOf(text);
    if (strings.isEmpty()) {
      return Optional.empty();
    }
    int nameEnd = source.lastIndexOf('"', strings.get(0).start() - 2);
    int end = strings.get(strings.size() - 1).end() + 1;
    return Optional.of(drawable.at(source.lastIndexOf('"', nameEnd - 1), end));
  }

  private List<Literal> literalsOf(JsonNode text) {
    return (text.isArray() ? text.valueStream() : Stream.of(text))
        .map(literals::get)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns the text that the strings between two indexes into the JSON stand for. */
  String textBetween(int start, int end) {
    StringBuilder text = new StringBuilder();
    literals.entrySet().stream()
        .filter(string -> string.getValue().start() < end && string.getValue().end() > start)
        .sorted(Comparator.comparingInt(string -> string.getValue().start()))
        .forEach(
            string -> {
              String content = string.getKey().asText();
              int at = string.getValue().start();
              for (int i = 0; i < content.length() && at < end; i++, at = after(at)) {
                if (at >= start) {
                  text.append(content.charAt(i));
                }
              }
            });
    return text.toString();
  }

  /** Returns a text, which a notebook stores as one string or as an array of lines. */
  static String text(JsonNode text) {
    return text.isArray()
        ? text.valueStream().map(JsonNode::asText).collect(Collectors.joining())
        : text.asText("");
  }
}
