package dev.previewnvim.preview.format.parquet;

import dev.previewnvim.preview.format.sqlite.imported.SourceTable;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A field in a Parquet file's schema.
 *
 * @param leaf the type of a primitive field, or null for a group of fields
 */
record SchemaNode(SchemaElement element, List<SchemaNode> children, @Nullable Leaf leaf) {
  private static final int MAX_DEPTH = 100;

  /**
   * Reads the next field, with all its descendants, from the footer's flat list. In that list a
   * group's children follow the group.
   */
  static SchemaNode read(Iterator<SchemaElement> elements, int depth) {
    if (depth > MAX_DEPTH) {
      throw new Refusal("its schema is nested deeper than the limit of " + MAX_DEPTH);
    }
    SchemaElement element = elements.next();
    List<SchemaNode> children = new ArrayList<>();
    while (children.size() < element.num_children) {
      children.add(read(elements, depth + 1));
    }
    return new SchemaNode(
        element, children, children.isEmpty() && element.isSetType() ? Leaf.of(element) : null);
  }

  String name() {
    return element.name;
  }

  boolean isRepeated() {
    return element.repetition_type == FieldRepetitionType.REPEATED;
  }

  private boolean wrapsRepeated() {
    return children.size() == 1 && children.get(0).isRepeated();
  }

  boolean isList() {
    return wrapsRepeated()
        && (element.converted_type == ConvertedType.LIST
            || (element.isSetLogicalType() && element.logicalType.isSetLIST()));
  }

  boolean isMap() {
    return wrapsRepeated()
        && (element.converted_type == ConvertedType.MAP
            || element.converted_type == ConvertedType.MAP_KEY_VALUE
            || (element.isSetLogicalType() && element.logicalType.isSetMAP()));
  }

  /**
   * Whether this list wraps each item in a group, as the current standard does. Older writers
   * repeat the item itself.
   */
  boolean wrapsItems() {
    SchemaNode repeated = children.get(0);
    return repeated.children.size() == 1
        && !repeated.children.get(0).isRepeated()
        && !repeated.name().equals("array")
        && !repeated.name().equals(name() + "_tuple");
  }

  int leaves() {
    return leaf != null ? 1 : children.stream().mapToInt(SchemaNode::leaves).sum();
  }

  SourceTable.Column column() {
    return leaf != null && !isRepeated()
        ? new SourceTable.Column(name(), leaf.type(), leaf.storage(), "")
        : new SourceTable.Column(
            name(),
            isRepeated() || isList() ? "LIST" : isMap() ? "MAP" : "STRUCT",
            SourceTable.Storage.TEXT,
            "");
  }

  /**
   * Returns this field as a type for Apache's decoders. Fields are named by their position, {@code
   * number}, because a file may repeat a name.
   */
  Type physical(int number) {
    Type.Repetition repetition = Type.Repetition.valueOf(element.repetition_type.name());
    if (leaf == null) {
      return new GroupType(
          repetition,
          "" + number,
          IntStream.range(0, children.size())
              .mapToObj(index -> children.get(index).physical(index))
              .toList());
    }
    String stored = element.type.name();
    return new PrimitiveType(
        repetition,
        PrimitiveTypeName.valueOf(stored.equals("BYTE_ARRAY") ? "BINARY" : stored),
        element.type_length,
        "" + number);
  }
}
