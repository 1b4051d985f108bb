package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.html.BlockWriter;
import dev.previewnvim.preview.format.markdown.syntax.Definition;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.RawHtml;
import dev.previewnvim.preview.format.markdown.syntax.References;
import dev.previewnvim.preview.format.markdown.syntax.block.PythonLists;
import dev.previewnvim.preview.format.render.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;

/** Parses whole lines of Markdown, and cuts them into {@link Chunk}s. */
final class ChunkParser {
  /** Top-level nodes that become one block: a single node, or all nodes in a raw HTML element. */
  private static final class Group {
    final SourceSpan start;
    final List<Node> nodes = new ArrayList<>(1);
    final List<Definition> defines = new ArrayList<>(0);
    final List<FootnoteDefinition> notes = new ArrayList<>(0);

    /**
     * Whether Python-Markdown reads the group as a part of the list above it. The two must then be
     * parsed together, since the group's warnings depend on that list.
     */
    final boolean continuesList;

    Group(SourceSpan start, boolean continuesList) {
      this.start = start;
      this.continuesList = continuesList;
    }

    int lineStart() {
      return start.getInputIndex() - start.getColumnIndex();
    }
  }

  private final String text;
  private final int firstLine;
  private final References references;
  private final BlockWriter writer;
  private final RawHtml.Nesting nesting = new RawHtml.Nesting();
  private final List<Group> groups = new ArrayList<>();

  /**
   * Parses {@code text}.
   *
   * @param firstLine the document's line at which the text starts, used to report an exceeded limit
   */
  ChunkParser(
      String text, int firstLine, Map<String, Definition> definitions, Set<Feature> features) {
    this.text = text;
    this.firstLine = firstLine;
    this.references = new References(definitions, firstLine);
    this.writer = new BlockWriter(text, firstLine, features);
    Node document = parse(features);
    boolean followsList = false;
    for (Node node = document.getFirstChild(); node != null; node = node.getNext()) {
      boolean continuesList =
          followsList && features.contains(Feature.PYTHON) && PythonLists.continuesList(node);
      followsList = continuesList || node instanceof ListBlock;
      if (nesting.depth() == 0) {
        groups.add(new Group(node.getSourceSpans().get(0), continuesList));
      }
      Group group = groups.get(groups.size() - 1);
      group.nodes.add(node);
      collect(node, group, 1);
    }
  }

  private Node parse(Set<Feature> features) {
    try {
      return Parsers.parse(text, features, references);
    } catch (IllegalArgumentException e) {
      if (String.valueOf(e.getMessage()).contains("maxCells")) {
        throw new Limits.Exceeded(
            firstLine,
            "a table is too large to preview: the limit is " + Limits.MAX_CELLS + " cells");
      }
      throw e;
    }
  }

  private void collect(Node node, Group group, int depth) {
    Limits.checkNesting(depth + nesting.depth(), firstLine + group.start.getLineIndex());
    if (node instanceof FootnoteDefinition || node instanceof LinkReferenceDefinition) {
      References.definedBy(node).ifPresent(group.defines::add);
    }
    if (node instanceof FootnoteDefinition note) {
      group.notes.add(note);
    } else if (node instanceof HtmlBlock html) {
      nesting.read(html.getLiteral());
    } else if (node instanceof HtmlInline html) {
      nesting.read(html.getLiteral());
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      collect(child, group, depth + 1);
    }
  }

  /** Whether a chunk starts at {@code index} in the text. */
  boolean canSplitAt(int index) {
    for (Group group : groups) {
      if (group.lineStart() == index) {
        return index == 0 || mayStartChunk(group);
      }
    }
    return index == 0;
  }

  private boolean mayStartChunk(Group group) {
    return !group.continuesList && followsBlankLine(group.lineStart());
  }

  private boolean followsBlankLine(int lineStart) {
    int at = lineStart - 2;
    while (at >= 0 && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at--;
    }
    return at >= 0 && text.charAt(at) == '\n';
  }

  /**
   * Returns the chunks before {@code end}, which is the text's length or an index that {@link
   * #canSplitAt} accepts.
   */
  List<Chunk> chunksBefore(int end) {
    NavigableMap<Integer, Chunk> chunks = new TreeMap<>();
    int from = 0;
    int start = 0;
    int line = 0;
    for (int to = 0; start < end; to++) {
      int next = to < groups.size() ? groups.get(to).lineStart() : end;
      if (next >= end || (to > from && mayStartChunk(groups.get(to)))) {
        Chunk chunk = chunk(text.substring(start, next), line, groups.subList(from, to));
        chunks.put(start, chunk);
        from = to;
        start = next;
        line += chunk.lines;
      }
    }
    for (References.Lookup lookup : references.lookups) {
      if (lookup.index() < end) {
        chunks.floorEntry(lookup.index()).getValue().recordUse(lookup.definition());
      }
    }
    return new ArrayList<>(chunks.values());
  }

  /** Returns the whole text as one chunk. This serves to parse an existing chunk again. */
  Chunk asOneChunk() {
    Chunk chunk = chunk(text, 0, groups);
    for (References.Lookup lookup : references.lookups) {
      chunk.recordUse(lookup.definition());
    }
    return chunk;
  }

  private Chunk chunk(String source, int line, List<Group> members) {
    Chunk chunk = new Chunk(source);
    for (Group group : members) {
      writer.write(group.nodes, line).ifPresent(chunk.blocks::add);
      chunk.defines.addAll(group.defines);
      for (FootnoteDefinition note : group.notes) {
        chunk.notes.putIfAbsent(Definition.noteKey(note.getLabel()), writer.writeNote(note, line));
      }
    }
    return chunk;
  }
}
