package dev.previewnvim.preview.format.parquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.previewnvim.preview.result.tables.Spelled;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.jspecify.annotations.Nullable;

/** Puts the value of one column together, row by row. A nested one becomes JSON text. */
final class Assembly extends RecordMaterializer<Object> {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private final Group root;

  Assembly(SchemaNode column) {
    root = new Group(List.of(column), any -> {});
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  @Override
  public @Nullable Object getCurrentRecord() {
    Object value = root.values[0];
    return value instanceof JsonNode nested ? nested.toString() : value;
  }

  private static Converter converterOf(SchemaNode node, Consumer<Object> done) {
    Leaf leaf = node.leaf();
    return leaf != null
        ? new Primitive(stored -> done.accept(leaf.decoder().apply(stored)))
        : new Group(node.children(), values -> done.accept(shaped(node, values)));
  }

  private static JsonNode shaped(SchemaNode node, @Nullable Object[] values) {
    if (node.isList()) {
      ArrayNode items = JSON.arrayNode();
      json(values[0]).forEach(item -> items.add(node.wrapsItems() ? item.iterator().next() : item));
      return items;
    }
    ObjectNode object = JSON.objectNode();
    if (node.isMap()) {
      for (JsonNode pair : json(values[0])) {
        Iterator<JsonNode> parts = pair.iterator();
        JsonNode key = parts.next();
        object.set(
            key.isTextual() ? key.asText() : key.toString(), parts.hasNext() ? parts.next() : null);
      }
    } else {
      IntStream.range(0, values.length)
          .forEach(index -> object.set(node.children().get(index).name(), json(values[index])));
    }
    return object;
  }

  private static JsonNode json(@Nullable Object value) {
    if (value instanceof JsonNode node) {
      return node;
    } else if (value instanceof Long number) {
      return JSON.numberNode(number);
    } else if (value instanceof Double number) {
      return JSON.numberNode(number);
    } else if (value instanceof Spelled spelled) {
      return JSON.rawValueNode(new RawValue(spelled.text()));
    }
    return value == null ? JSON.nullNode() : JSON.textNode(ValueText.of(value));
  }

  /** Collects a value for each of its fields, and an array for one that is repeated. */
  private static final class Group extends GroupConverter {
    final @Nullable Object[] values;
    private final List<SchemaNode> fields;
    private final List<Converter> converters = new ArrayList<>();
    private final Consumer<@Nullable Object[]> done;

    Group(List<SchemaNode> fields, Consumer<@Nullable Object[]> done) {
      this.fields = fields;
      this.done = done;
      values = new Object[fields.size()];
      for (SchemaNode field : fields) {
        int index = converters.size();
        converters.add(
            converterOf(
                field,
                field.isRepeated()
                    ? value -> ((ArrayNode) requireNonNull(values[index])).add(json(value))
                    : value -> values[index] = value));
      }
    }

    @Override
    public Converter getConverter(int index) {
      return converters.get(index);
    }

    @Override
    public void start() {
      for (int index = 0; index < values.length; index++) {
        values[index] = fields.get(index).isRepeated() ? JSON.arrayNode() : null;
      }
    }

    @Override
    public void end() {
      done.accept(values);
    }
  }

  private static final class Primitive extends PrimitiveConverter {
    private final Consumer<Object> done;

    Primitive(Consumer<Object> done) {
      this.done = done;
    }

    @Override
    public void addBinary(Binary value) {
      done.accept(value.getBytes());
    }

    @Override
    public void addBoolean(boolean value) {
      done.accept(value);
    }

    @Override
    public void addDouble(double value) {
      done.accept(value);
    }

    @Override
    public void addFloat(float value) {
      done.accept(value);
    }

    @Override
    public void addInt(int value) {
      done.accept((long) value);
    }

    @Override
    public void addLong(long value) {
      done.accept(value);
    }
  }
}
