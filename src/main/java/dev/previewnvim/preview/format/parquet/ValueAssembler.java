package dev.previewnvim.preview.format.parquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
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

/**
 * Builds one top-level column's value for each row from the decoder's callbacks. A list, map or
 * struct becomes JSON text.
 */
final class ValueAssembler extends RecordMaterializer<Object> {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /**
   * The bytes of memory that a JSON object or array takes while a nested value is built. Its
   * members count extra.
   */
  private static final int GROUP_BYTES = 200;

  /** The bytes of memory that one number takes in a nested value. */
  private static final int NUMBER_BYTES = 40;

  /**
   * The most bytes of memory that a nested value may take while it is built as a JSON tree. A tree
   * takes far more memory than its JSON text.
   */
  private static final long MAX_TREE_BYTES = 16L * SizeLimits.MAX_VALUE;

  private static final CharMatcher ESCAPED =
      CharMatcher.inRange('\0', '\u001f').or(CharMatcher.anyOf("\"\\"));

  private final MemoryLease lease;
  private final boolean nested;
  private final Group root;
  private long treeBytes;

  ValueAssembler(SchemaNode column, MemoryLease lease) {
    this.lease = lease;
    nested = column.leaf() == null || column.isRepeated();
    root = new Group(List.of(column), any -> {});
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  @Override
  public @Nullable Object getCurrentRecord() {
    Object value = root.values[0];
    root.values[0] = null;
    if (nested) {
      value = value == null ? null : value.toString();
      root.clear();
      lease.release(treeBytes);
      treeBytes = 0;
    }
    return value;
  }

  private Converter converterOf(SchemaNode node, Consumer<Object> done) {
    Leaf leaf = node.leaf();
    if (leaf != null) {
      return new Primitive(stored -> done.accept(counted(leaf.decoder().apply(stored))));
    }
    long bytes =
        GROUP_BYTES + node.children().stream().mapToLong(child -> 2L * child.name().length()).sum();
    return new Group(
        node.children(),
        values -> {
          reserve(bytes);
          done.accept(shaped(node, values));
        });
  }

  /** Reserves room for a member of a nested value, and for its JSON text. */
  private Object counted(Object member) {
    if (nested) {
      long bytes = member instanceof Number ? NUMBER_BYTES : 4 * SizeLimits.memoryOf(member);
      reserve(bytes + (member instanceof String text ? 20L * ESCAPED.countIn(text) : 0));
    }
    return member;
  }

  private void reserve(long bytes) {
    if (treeBytes + bytes > MAX_TREE_BYTES) {
      throw SizeLimits.exceeded("a nested value in memory", MAX_TREE_BYTES);
    }
    lease.reserve(bytes);
    treeBytes += bytes;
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
    } else if (value instanceof FormattedValue formatted) {
      return JSON.rawValueNode(new RawValue(formatted.text()));
    }
    return value == null ? JSON.nullNode() : JSON.textNode(ValueText.of(value));
  }

  /** Collects the values of a group's fields. A repeated field is collected into a JSON array. */
  private final class Group extends GroupConverter {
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

    /** Drops the last row's values, here and in all groups below. */
    void clear() {
      Arrays.fill(values, null);
      for (Converter converter : converters) {
        if (converter instanceof Group group) {
          group.clear();
        }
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
      if (value.length() > SizeLimits.MAX_VALUE) {
        throw SizeLimits.exceeded("a value", SizeLimits.MAX_VALUE);
      }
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
