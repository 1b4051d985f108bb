package dev.previewnvim.preview.format.markdown;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.previewnvim.preview.format.markdown.syntax.Definition;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.render.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A Markdown text divided into chunks. After an edit, only the affected chunks are parsed again.
 */
final class Chunks {
  private List<Chunk> chunks = List.of();
  private List<Definition> defined = List.of();
  private Map<String, Definition> definitions = Map.of();
  private final Set<Feature> features;

  Chunks(Set<Feature> features) {
    this.features = features;
  }

  /**
   * Returns the chunks of a new version of the text.
   *
   * @param text must end in a newline
   * @param firstLine the document's line at which the text starts
   */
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
    // Where a chunk ends depends on the first line of the next chunk. If that line has changed,
    // also parse the chunk before the edit again.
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
    for (int step = 1; ; step *= 4) {
      String nextLine = tail < chunks.size() ? firstLineOf(tail) : "";
      ChunkParser parsed =
          new ChunkParser(text.substring(start, end) + nextLine, line, definitions, features);
      if (nextLine.isEmpty() || parsed.canSplitAt(end - start)) {
        next.addAll(parsed.chunksBefore(end - start));
        break;
      }
      // The edit changes the meaning of the text after it, as a new code fence does, so parse more.
      for (int stop = Math.min(tail + step, chunks.size()); tail < stop; tail++) {
        end += chunks.get(tail).source.length();
      }
    }
    int fresh = next.size();
    next.addAll(chunks.subList(tail, chunks.size()));
    reparseStale(next, head, fresh, firstLine);
    return chunks;
  }

  /**
   * Returns one chunk for each cell of a notebook, so that nothing which a cell leaves open, such
   * as a code fence or an HTML element, reaches into the next cell.
   *
   * @param cells each must end in a newline
   */
  List<Chunk> updateCells(List<String> cells) {
    ListMultimap<String, Chunk> unused = LinkedListMultimap.create();
    chunks.forEach(chunk -> unused.put(chunk.source, chunk));
    List<Chunk> next = new ArrayList<>();
    int line = 0;
    for (String cell : cells) {
      Chunk chunk =
          unused.containsKey(cell)
              ? unused.get(cell).remove(0)
              : new ChunkParser(cell, line, definitions, features).asOneChunk();
      next.add(chunk);
      line += chunk.lines;
    }
    reparseStale(next, 0, next.size(), 0);
    return chunks;
  }

  private String firstLineOf(int index) {
    String source = chunks.get(index).source;
    return source.substring(0, source.indexOf('\n') + 1);
  }

  /**
   * Stores {@code next} as the current chunks, after parsing again each chunk that uses a link or
   * footnote definition which has changed since the chunk was parsed.
   */
  private void reparseStale(List<Chunk> next, int freshFrom, int freshTo, int firstLine) {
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
      if ((changed || (i >= freshFrom && i < freshTo)) && !chunk.isValidFor(current)) {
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
