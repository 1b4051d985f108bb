package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.syntax.Definition;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.render.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A Markdown text as chunks. After an edit, only those that it touches are parsed again. */
final class Chunks {
  private List<Chunk> chunks = List.of();
  private List<Definition> defined = List.of();
  private Map<String, Definition> definitions = Map.of();
  private final Set<Feature> features;

  Chunks(Set<Feature> features) {
    this.features = features;
  }

  /** Takes text that ends in a newline, and the line of the document at which it starts. */
  List<Chunk> update(String text, int firstLine) {
    int head = 0;
    int start = 0;
    int line = firstLine;
    for (; head < chunks.size() && text.startsWith(chunks.get(head).source, start); head++) {
      start += chunks.get(head).source.length();
      line += chunks.get(head).lines;
    }
    if (head == chunks.size() && start == text.length()) {
      return chunks;
    }
    // Whether a chunk ends depends on the first line of the next.
    if (head > 0 && (head == chunks.size() || !text.startsWith(firstLineOf(head), start))) {
      head--;
      start -= chunks.get(head).source.length();
      line -= chunks.get(head).lines;
    }
    int tail = chunks.size();
    int end = text.length();
    for (; tail > head; tail--) {
      String source = chunks.get(tail - 1).source;
      if (end - source.length() < start || !text.startsWith(source, end - source.length())) {
        break;
      }
      end -= source.length();
    }

    List<Chunk> next = new ArrayList<>(chunks.subList(0, head));
    for (int reach = 1; ; reach *= 4) {
      String peek = tail < chunks.size() ? firstLineOf(tail) : "";
      ChunkParser parsed =
          new ChunkParser(text.substring(start, end) + peek, line, definitions, features);
      if (peek.isEmpty() || parsed.canSplitAt(end - start)) {
        next.addAll(parsed.chunksBefore(end - start));
        break;
      }
      // The edit changes what follows it, as a new fence does.
      for (int stop = Math.min(tail + reach, chunks.size()); tail < stop; tail++) {
        end += chunks.get(tail).source.length();
      }
    }
    int fresh = next.size();
    next.addAll(chunks.subList(tail, chunks.size()));
    settle(next, head, fresh, firstLine);
    return chunks;
  }

  private String firstLineOf(int index) {
    String source = chunks.get(index).source;
    return source.substring(0, source.indexOf('\n') + 1);
  }

  /** Parses again whatever assumed other definitions than those that the text now has. */
  private void settle(List<Chunk> next, int freshFrom, int freshTo, int firstLine) {
    List<Definition> all = new ArrayList<>();
    for (Chunk chunk : next) {
      if (!chunk.defines.isEmpty()) {
        all.addAll(chunk.defines);
      }
    }
    boolean changed = !areSame(all, defined);
    Map<String, Definition> current = changed ? firstOfEach(all) : definitions;
    int line = firstLine;
    long expansion = 0;
    for (int i = 0; i < next.size(); i++) {
      Chunk chunk = next.get(i);
      if ((changed || (i >= freshFrom && i < freshTo)) && !chunk.agreesWith(current)) {
        next.set(i, new ChunkParser(chunk.source, line, current, features).asOneChunk());
      }
      expansion += next.get(i).expansion;
      Limits.checkExpansion(expansion, line);
      line += chunk.lines;
    }
    chunks = next;
    defined = all;
    definitions = current;
  }

  private static Map<String, Definition> firstOfEach(List<Definition> all) {
    Map<String, Definition> first = new HashMap<>();
    for (Definition definition : all) {
      first.putIfAbsent(definition.key(), definition);
    }
    return first;
  }

  private static boolean areSame(List<Definition> these, List<Definition> those) {
    boolean same = these.size() == those.size();
    for (int i = 0; same && i < these.size(); i++) {
      same = these.get(i).isSameAs(those.get(i));
    }
    return same;
  }
}
