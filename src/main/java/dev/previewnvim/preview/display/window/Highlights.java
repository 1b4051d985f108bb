package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;

/** All that is highlighted in a view's pages. Runs on the view's thread. */
final class Highlights {
  private final Runnable onChange;
  private final Map<HighlightKind, List<Highlight>> placed = new EnumMap<>(HighlightKind.class);
  private final PageFacts<List<Area>> hits;
  private final PageFacts<List<Area>> links;

  Highlights(DisplayContext context, Executor thread, Runnable onChange) {
    this.onChange = onChange;
    hits = new PageFacts<>(new CancellableTask(context, thread), onChange);
    links = new PageFacts<>(new CancellableTask(context, thread), onChange);
  }

  /** Takes a new snapshot, and drops the old one's highlights. The labels of links stay. */
  void show(Snapshot snapshot) {
    clear();
    links.clear();
    links.readWith((page, limit) -> linkAreas(snapshot, page, limit));
  }

  /** A page whose links cannot be read has none marked. Following one then tells the user why. */
  private static List<Area> linkAreas(Snapshot snapshot, int page, TimeLimit limit) {
    try {
      return snapshot.links(page, limit).stream().flatMap(link -> link.areas().stream()).toList();
    } catch (Refusal e) {
      return List.of();
    }
  }

  /** Drops all highlights but those of links. */
  void clear() {
    placed.keySet().retainAll(Set.of(HighlightKind.LABEL));
    hits.clear();
    onChange.run();
  }

  /** Cancels all reading. */
  void close() {
    hits.clear();
    links.clear();
  }

  /** Replaces the highlights of one kind. */
  void set(HighlightKind kind, List<Area> areas) {
    replace(kind, areas.stream().map(area -> new Highlight(area, kind, "")).toList());
  }

  void replace(HighlightKind kind, List<Highlight> highlights) {
    if (!highlights.equals(placed.getOrDefault(kind, List.of()))) {
      placed.put(kind, highlights);
      onChange.run();
    }
  }

  List<Area> areasOf(HighlightKind kind) {
    return placed.getOrDefault(kind, List.of()).stream().map(Highlight::area).toList();
  }

  /** Marks the hits of {@code search} on each page as it comes near. */
  void markHits(TextSearch search) {
    hits.clear();
    hits.readWith(search::areasOn);
    onChange.run();
  }

  /**
   * Returns the highlights on {@code pages}, in the order of painting. Hits and links that are not
   * known yet are read in the background, and count as a change when they arrive.
   */
  List<Highlight> on(List<Integer> pages, boolean withLinks) {
    List<Highlight> all = new ArrayList<>();
    if (withLinks) {
      all.addAll(read(links, pages, HighlightKind.LINK));
    }
    all.addAll(read(hits, pages, HighlightKind.HIT));
    placed.values().stream()
        .flatMap(List::stream)
        .filter(highlight -> pages.contains(highlight.area().page()))
        .forEach(all::add);
    return all;
  }

  private static List<Highlight> read(
      PageFacts<List<Area>> facts, List<Integer> pages, HighlightKind kind) {
    facts.request(pages);
    return pages.stream()
        .flatMap(page -> facts.get(page).orElse(List.of()).stream())
        .map(area -> new Highlight(area, kind, ""))
        .toList();
  }
}
