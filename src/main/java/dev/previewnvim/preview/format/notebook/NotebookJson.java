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

/** A notebook's JSON, with the line of each string in it. */
final class NotebookJson {
  final JsonNode root;
  private final IdentityHashMap<JsonNode, Integer> lines = new IdentityHashMap<>();

  /** Text that is no JSON is refused, on the line of its fault. */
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

  /** Of a string, or of a list's first. */
  int lineOf(JsonNode value, int otherwise) {
    return lines.getOrDefault(value.isArray() ? value.path(0) : value, otherwise);
  }

  /** A notebook keeps a text as one string, or as a list of its lines. */
  static List<JsonNode> pieces(JsonNode text) {
    return text.isArray() ? Lists.newArrayList(text) : text.isTextual() ? List.of(text) : List.of();
  }

  static String text(JsonNode text) {
    return pieces(text).stream().map(JsonNode::asText).collect(Collectors.joining());
  }
}
