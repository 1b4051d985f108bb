package dev.previewnvim.preview.format.sourcecode;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.graphviz.Dot;
import dev.previewnvim.preview.format.mermaid.MermaidFigures;
import dev.previewnvim.preview.format.plantuml.PlantUmlThread;
import dev.previewnvim.preview.format.render.DiagramImages;
import dev.previewnvim.preview.format.render.DiagramLanguage;
import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.DrawingCache;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.typst.TypstFence;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.web.LinkedFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Draws and caches the diagrams of one document, in any diagram language. */
public final class Diagrams {
  /**
   * A diagram's source, and the line at which it starts, counted from the start of the top-level
   * block that contains the diagram.
   */
  public record Source(DiagramKind kind, String text, int line) {}

  private final DrawingCache drawings = new DrawingCache();
  private final MermaidFigures charts = new MermaidFigures();

  /** The files that snippets have read although their sources do not name them literally. */
  private final Set<Path> computedInputs = ConcurrentHashMap.newKeySet();

  public void nextRender() {
    drawings.nextRender();
  }

  public String figure(Source source, int blockLine, RenderPass pass) {
    DiagramLanguage language = languageOf(source);
    return language == null
        ? charts.figure(source.text(), source.line(), blockLine, pass)
        : drawings.figure(
            new DrawingCache.Diagram(language, source.text(), source.line()), blockLine, pass);
  }

  /** Returns a diagram as a snippet, and records the files that it reads. It is not drawn yet. */
  public Drawable drawable(Source source, RenderPass pass) {
    DiagramLanguage language = languageOf(source);
    if (language == null) {
      String html = charts.figure(source.text(), 0, 0, pass);
      return new Drawable(
          Snippet.Kind.FIGURE,
          Drawable.digest(html),
          unused -> new Rendering.Widget(html, List.of()));
    }
    Optional<String> missing = language.missingProgram(pass);
    if (missing.isPresent()) {
      return Drawable.failure(Snippet.Kind.FIGURE, missing.get() + " is not installed");
    }
    Set<Path> named = language.inputs(source.text(), pass);
    Map<Path, String> versions = new TreeMap<>();
    Sets.union(named, computedInputs)
        .forEach(file -> versions.put(file, LinkedFiles.version(file)));
    pass.inputs.addAll(versions.keySet());
    return new Drawable(
        Snippet.Kind.FIGURE,
        Drawable.digest(source.kind(), source.text(), versions),
        later -> {
          Drawing drawing = language.draw(source.text(), later);
          drawing.versions().keySet().stream()
              .filter(file -> !named.contains(file) && !file.equals(later.job.file()))
              .forEach(computedInputs::add);
          return DiagramImages.of(drawing, source.text());
        });
  }

  /** Returns the diagram in a text that the user has chosen, if the text holds just one. */
  public Optional<Drawable> chosen(String text, RenderPass pass) {
    List<String> lines = SourceText.of(text).lines();
    List<DiagramSearch.Found> found = DiagramSearch.all(lines);
    Optional<Source> source =
        found.size() == 1
            ? Optional.of(found.get(0).source())
            : DiagramSearch.selected(lines, 0, lines.size() - 1);
    return source.map(diagram -> drawable(diagram, pass).onRequest());
  }

  /**
   * Returns a diagram as a block of its own. The source's line must count from the top of the
   * document.
   */
  Block block(Source source, RenderPass pass) {
    return new Block(
        source.line(), figure(new Source(source.kind(), source.text(), 0), source.line(), pass));
  }

  /** Returns the language in which the host draws a diagram, or null if the browser draws it. */
  private static @Nullable DiagramLanguage languageOf(Source source) {
    return switch (source.kind()) {
      case MERMAID -> null;
      case PLANTUML -> PlantUmlThread.SHARED;
      case GRAPHVIZ -> Dot.LANGUAGE;
      case TYPST -> TypstFence.LANGUAGE;
    };
  }
}
