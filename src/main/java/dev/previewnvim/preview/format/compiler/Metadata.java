package dev.previewnvim.preview.format.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.base.Suppliers;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A parsed YAML block, as a tree or as a flat list of values. Every value is read as text, so that
 * a date or a key such as 007 stays as it was written.
 */
public final class Metadata {
  /**
   * The most nodes that YAML aliases may add. Without a limit, aliases could expand a short text to
   * a huge or endless tree.
   */
  private static final int MAX_ALIASED_NODES = 10_000;

  private static final int MAX_DEPTH = 12;

  /**
   * One YAML value. Its key is the path of nested keys that leads to it, joined with dots. The
   * items of a list all have the list's key.
   */
  public record Entry(String key, String value) {
    /** Returns the last part of the dotted key. */
    public String name() {
      return key.substring(key.lastIndexOf('.') + 1);
    }
  }

  /** A syntax error, at a line and a character of the block that are both counted from 0. */
  public record Fault(int line, int column, String message) {}

  private JsonNode tree = MissingNode.getInstance();
  private final Supplier<List<Entry>> entries = Suppliers.memoize(() -> flatten("", tree).toList());
  private @Nullable Fault fault;
  private int nodesLeft;

  private Metadata(String yaml) {
    nodesLeft = yaml.length() + MAX_ALIASED_NODES;
    try {
      if (!yaml.isBlank()) {
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit(Disk.MAX_BYTES);
        tree = toJson(new Yaml(limits).compose(new StringReader(yaml)), 0);
      }
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      fault =
          new Fault(
              mark == null ? 0 : mark.getLine(),
              mark == null ? 0 : mark.getColumn(),
              e.getProblem());
    } catch (YAMLException | IllegalArgumentException | IndexOutOfBoundsException e) {
      fault = new Fault(0, 0, String.valueOf(e.getMessage()));
    }
  }

  /** Parses YAML. Invalid YAML gives a result with no values and a {@link #fault}. */
  public static Metadata of(String yaml) {
    return new Metadata(yaml);
  }

  /**
   * Parses the block that opens with {@code ---} on {@code line}. If none does, the result is
   * empty.
   */
  public static Metadata at(SourceText text, int line) {
    int end = end(text, line);
    return of(end < 0 ? "" : String.join("\n", text.lines().subList(line + 1, end)));
  }

  /** Parses the block at the top of the text, which blank lines may precede. */
  public static Metadata frontMatter(SourceText text) {
    int line = 0;
    while (line < text.lines().size() && text.line(line).isBlank()) {
      line++;
    }
    return at(text, line);
  }

  /**
   * Returns the opening line of each YAML block. Pandoc accepts a block anywhere after a blank
   * line.
   */
  public static List<Integer> openings(SourceText text) {
    List<Integer> openings = new ArrayList<>();
    for (int line = 0; line < text.lines().size(); line++) {
      int end = text.line(line - 1).isBlank() ? end(text, line) : -1;
      if (end >= 0) {
        openings.add(line);
        line = end;
      }
    }
    return openings;
  }

  /**
   * Returns the closing line of the YAML block that opens on {@code line}, or -1 if none does. For
   * pandoc, a {@code ---} above a blank line is a horizontal rule and opens no block.
   */
  public static int end(SourceText text, int line) {
    if (text.line(line).isBlank() || text.line(line + 1).isBlank()) {
      return -1;
    }
    FrontMatter block = FrontMatter.at(text.text(), text.startOf(line));
    return block.isYaml() && block.lines() > 0 ? line + block.lines() - 1 : -1;
  }

  private JsonNode toJson(@Nullable Node node, int depth) {
    if (node == null || --nodesLeft < 0 || depth > MAX_DEPTH) {
      return MissingNode.getInstance();
    } else if (node instanceof SequenceNode list) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(list.getValue().stream().map(item -> toJson(item, depth + 1)).toList());
    } else if (node instanceof MappingNode map) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      for (NodeTuple pair : map.getValue()) {
        if (pair.getKeyNode() instanceof ScalarNode name) {
          object.set(name.getValue(), toJson(pair.getValueNode(), depth + 1));
        }
      }
      return object;
    }
    return new TextNode(node instanceof ScalarNode scalar ? scalar.getValue() : "");
  }

  public JsonNode tree() {
    return tree;
  }

  public List<Entry> entries() {
    return entries.get();
  }

  private static Stream<Entry> flatten(String key, JsonNode node) {
    String prefix = key.isEmpty() ? "" : key + ".";
    return node.isObject()
        ? node.propertyStream().flatMap(pair -> flatten(prefix + pair.getKey(), pair.getValue()))
        : node.isTextual()
            ? Stream.of(new Entry(key, node.asText()))
            : node.valueStream().flatMap(item -> flatten(key, item));
  }

  /** Returns the first value whose dotted key is exactly {@code key}. */
  public Optional<String> value(String key) {
    return entries().stream().filter(e -> e.key().equals(key)).map(Entry::value).findFirst();
  }

  /** Whether there is a value at {@code key}, or at a key nested in it. */
  public boolean has(String key) {
    return entries().stream().anyMatch(e -> e.key().equals(key) || e.key().startsWith(key + "."));
  }

  public Optional<Fault> fault() {
    return Optional.ofNullable(fault);
  }
}
