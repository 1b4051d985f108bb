package dev.previewnvim.preview.format.compiler;

import dev.previewnvim.preview.source.SourceText;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A YAML block as a flat list of values, each under its keys joined with dots. */
public final class Metadata {
  /** Aliases can make a small text a huge or an endless tree. */
  private static final int MAX_NODES = 10_000;

  private static final int MAX_DEPTH = 12;

  /** One value. The items of a list share its key. */
  public record Entry(String key, String value) {
    /** The innermost key. */
    public String name() {
      return key.substring(key.lastIndexOf('.') + 1);
    }
  }

  /** What is wrong with a block, at a line and a character of it counted from 0. */
  public record Fault(int line, int column, String message) {}

  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Fault fault;
  private int nodes;

  private Metadata(String yaml) {
    try {
      if (!yaml.isBlank()) {
        flatten("", new Yaml().compose(new StringReader(yaml)), 0);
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

  /** Reads a block. A broken one has no values, and a {@link #fault}. */
  public static Metadata of(String yaml) {
    return new Metadata(yaml);
  }

  /** The block that opens with {@code ---} on this line, or empty if none does. */
  public static Metadata at(SourceText text, int line) {
    int end = end(text, line);
    return of(end < 0 ? "" : String.join("\n", text.lines().subList(line + 1, end)));
  }

  /** The block at the top, which blank lines may precede. */
  public static Metadata frontMatter(SourceText text) {
    int line = 0;
    while (line < text.lines().size() && text.line(line).isBlank()) {
      line++;
    }
    return at(text, line);
  }

  /** The opening line of each block. Pandoc takes one anywhere after a blank line. */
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

  /** The line that closes the block which opens on this one, or -1. */
  public static int end(SourceText text, int line) {
    if (text.line(line).stripTrailing().equals("---") && !text.line(line + 1).isBlank()) {
      for (int end = line + 1; end < text.lines().size(); end++) {
        String fence = text.line(end).stripTrailing();
        if (fence.equals("---") || fence.equals("...")) {
          return end;
        }
      }
    }
    return -1;
  }

  private void flatten(String key, @Nullable Node node, int depth) {
    if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
      return;
    }
    if (node instanceof ScalarNode scalar) {
      entries.add(new Entry(key, scalar.getValue()));
    } else if (node instanceof SequenceNode list) {
      list.getValue().forEach(item -> flatten(key, item, depth + 1));
    } else if (node instanceof MappingNode map) {
      for (NodeTuple pair : map.getValue()) {
        if (pair.getKeyNode() instanceof ScalarNode name) {
          String inner = key.isEmpty() ? name.getValue() : key + "." + name.getValue();
          flatten(inner, pair.getValueNode(), depth + 1);
        }
      }
    }
  }

  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  /** The first value of exactly that key. */
  public Optional<String> value(String key) {
    return entries.stream().filter(e -> e.key().equals(key)).map(Entry::value).findFirst();
  }

  /** Whether there is a value at that key or below it. */
  public boolean has(String key) {
    return entries.stream().anyMatch(e -> e.key().equals(key) || e.key().startsWith(key + "."));
  }

  public Optional<Fault> fault() {
    return Optional.ofNullable(fault);
  }
}
