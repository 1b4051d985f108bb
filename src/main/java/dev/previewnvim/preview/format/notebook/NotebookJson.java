package dev.previewnvim.preview.format.notebook;

import com.fasterxml.jackson.core.JsonFactory;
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
import dev.previewnvim.preview.format.render.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.stream.Collectors;

/** A notebook's parsed JSON, which remembers the source line of each string. */
final class NotebookJson {
  private static final ObjectMapper SCALARS = new ObjectMapper();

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
    if (json.currentToken() != JsonToken.VALUE_STRING) {
      return SCALARS.readTree(json);
    }
    JsonNode value = new TextNode(json.getText());
    lines.put(value, json.currentTokenLocation().getLineNr() - 1);
    return value;
  }

  /** Returns the source line of a string, or 0 for any other value. */
  int lineOf(JsonNode string) {
    return lines.getOrDefault(string, 0);
  }

  /** Returns a text, which a notebook stores as one string or as an array of lines. */
  static String text(JsonNode text) {
    return text.isArray()
        ? text.valueStream().map(JsonNode::asText).collect(Collectors.joining())
        : text.asText("");
  }
}
