package dev.previewnvim.preview.format.notebook;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.render.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** A notebook's parsed JSON, which remembers the source line of each string. */
final class NotebookJson {
  final JsonNode root;
  private final IdentityHashMap<JsonNode, Integer> lines = new IdentityHashMap<>();

  /**
   * Parses the text, or throws {@link Limits.Exceeded} with the line of the error if it is not
   * JSON.
   */
  NotebookJson(String text) {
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
    JsonNode value = new TextNode(json.getText());
    lines.put(value, json.currentTokenLocation().getLineNr() - 1);
    return value;
  }

  /**
   * Returns the source line of a string or of an array's first string, or else {@code otherwise}.
   */
  int lineOf(JsonNode value, int otherwise) {
    return lines.getOrDefault(value.isArray() ? value.path(0) : value, otherwise);
  }

  /**
   * Returns the strings of a text, which a notebook stores as one string or as an array of lines.
   */
  static List<JsonNode> pieces(JsonNode text) {
    return text.isArray() ? Lists.newArrayList(text) : text.isTextual() ? List.of(text) : List.of();
  }

  static String text(JsonNode text) {
    return pieces(text).stream().map(JsonNode::asText).collect(Collectors.joining());
  }
}
