package dev.previewnvim.preview.format.render;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.source.Spans;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The snippet converter of a built-in renderer. The renderer searches the text, with the caches
 * that it would use for the page, and this class turns the findings into snippets and draws them.
 */
public final class RenderedSnippets implements SnippetConverter {
  private static final Comparator<Drawable.Placed> OUTERMOST_FIRST =
      Comparator.comparingInt(Drawable.Placed::start).thenComparingInt(placed -> -placed.end());

  /** The result of searching the text of one job. */
  private record Searched(
      RenderPass pass,
      SourceText text,
      Drawables drawables,
      List<Snippet> snippets,
      Map<Snippet.Key, Drawable> byKey) {}

  private final Renderer renderer;
  private final BiFunction<String, RenderPass, Drawables> search;

  /** The runner of a search, which is cancelled so that no search can wait for a program. */
  private final Runner idle = new Runner(new Processes());

  private @Nullable Searched last;

  /**
   * Creates the converter.
   *
   * @param search finds the snippets of a text, and records its inputs in the pass
   */
  public RenderedSnippets(Renderer renderer, BiFunction<String, RenderPass, Drawables> search) {
    this.renderer = renderer;
    this.search = search;
    idle.cancel();
  }

  @Override
  public Found find(Job job) {
    Searched searched = search(job);
    return new Found(searched.snippets(), Set.copyOf(searched.pass().inputs));
  }

  @Override
  public synchronized Snippet select(Job job, Span range) {
    Searched searched = searchOnce(job);
    Drawable.Placed chosen = choose(searched, range);
    Span span = Span.between(job.file(), searched.text(), chosen.start(), chosen.end());
    return snippet(chosen, span, searched.text().text());
  }

  @Override
  public List<Rendering> draw(Job job, List<Snippet> snippets, Runner runner) {
    List<Drawable.Painter> painters = new ArrayList<>();
    RenderPass pass;
    synchronized (this) {
      Searched searched = searchOnce(job);
      for (Snippet snippet : snippets) {
        Drawable found = searched.byKey().get(snippet.key());
        painters.add(
            (found == null ? choose(searched, snippet.span()).drawable() : found).painter());
      }
      pass = new RenderPass(job, runner, "", searched.pass().files.root(), false, false);
    }
    painters.forEach(Drawable.Painter::announce);
    List<Rendering> renderings = new ArrayList<>();
    for (Drawable.Painter painter : painters) {
      runner.checkCancelled();
      renderings.add(painter.paint(pass));
    }
    return renderings;
  }

  @Override
  public synchronized void close() {
    last = null;
    renderer.close();
  }

  /** Returns the latest search if it was for this very job, and otherwise searches again. */
  @SuppressWarnings("ReferenceEquality")
  private Searched searchOnce(Job job) {
    return last != null && last.pass().job == job ? last : search(job);
  }

  private synchronized Searched search(Job job) {
    last = null;
    SourceText source = job.sources().text(job.file());
    // A lone carriage return ends no line in a buffer.
    String text = source.text().replace('\r', ' ');
    RenderPass pass = renderer.begin(job, idle, "", false);
    Drawables drawables;
    try {
      Limits.checkSize(text, renderer.maxCharacters());
      drawables = search.apply(text, pass);
    } catch (Limits.Exceeded e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
    List<Snippet> snippets = new ArrayList<>();
    Map<Snippet.Key, Drawable> byKey = new HashMap<>();
    Spans spans = new Spans(job.file(), source);
    for (Drawable.Placed placed : drawables.all().stream().sorted(OUTERMOST_FIRST).toList()) {
      Snippet snippet = snippet(placed, spans.between(placed.start(), placed.end()), source.text());
      snippets.add(snippet);
      byKey.put(snippet.key(), placed.drawable());
    }
    last = new Searched(pass, source, drawables, List.copyOf(snippets), byKey);
    return last;
  }

  private static Snippet snippet(Drawable.Placed placed, Span span, String text) {
    Drawable drawable = placed.drawable();
    String source = text.substring(placed.start(), placed.end());
    return new Snippet(drawable.kind(), span, source, drawable.context());
  }

  private static Drawable.Placed choose(Searched searched, Span range) {
    SourceText text = searched.text();
    int start = range.startIn(text);
    int end = range.endIn(text);
    String chosen = text.text().substring(start, end);
    if (chosen.isBlank()) {
      return Drawable.failure(Snippet.Kind.ON_REQUEST, "the range is empty").at(start, start);
    }
    return searched
        .drawables()
        .select(end - chosen.stripLeading().length(), start + chosen.stripTrailing().length());
  }
}
