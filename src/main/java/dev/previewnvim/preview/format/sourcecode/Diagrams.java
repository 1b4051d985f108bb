package dev.previewnvim.preview.format.sourcecode;

import dev.previewnvim.preview.format.graphviz.Dot;
import dev.previewnvim.preview.format.mermaid.MermaidFigures;
import dev.previewnvim.preview.format.plantuml.PlantUmlThread;
import dev.previewnvim.preview.format.render.DiagramLanguage;
import dev.previewnvim.preview.format.render.DrawingCache;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.typst.TypstFence;
import dev.previewnvim.preview.result.Block;

/** Draws and caches the diagrams of one document, in any diagram language. */
public final class Diagrams {
  /**
   * A diagram's source, and the line at which it starts, counted from the start of the top-level
   * block that contains the diagram.
   */
  public record Source(DiagramKind kind, String text, int line) {}

  private final DrawingCache drawings = new DrawingCache();
  private final MermaidFigures charts = new MermaidFigures();

  public void nextRender() {
    drawings.nextRender();
  }

  public String figure(Source source, int blockLine, RenderPass pass) {
    return switch (source.kind()) {
      case MERMAID -> charts.figure(source.text(), source.line(), blockLine, pass);
      case PLANTUML -> drawn(PlantUmlThread.SHARED, source, blockLine, pass);
      case GRAPHVIZ -> drawn(Dot.LANGUAGE, source, blockLine, pass);
      case TYPST -> drawn(TypstFence.LANGUAGE, source, blockLine, pass);
    };
  }

  /**
   * Returns a diagram as a block of its own. The source's line must count from the top of the
   * document.
   */
  Block block(Source source, RenderPass pass) {
    return new Block(
        source.line(), figure(new Source(source.kind(), source.text(), 0), source.line(), pass));
  }

  private String drawn(DiagramLanguage language, Source source, int blockLine, RenderPass pass) {
    return drawings.figure(
        new DrawingCache.Diagram(language, source.text(), source.line()), blockLine, pass);
  }
}
