package dev.previewnvim.preview.format.render;

import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Markup;
import java.util.List;
import java.util.Optional;

/** Caches the diagrams that the host draws for one document, so only changed ones are redrawn. */
public final class DrawingCache {
  /**
   * A diagram whose source starts at {@code line}, counted from the start of the top-level block
   * that contains the diagram.
   */
  public record Diagram(DiagramLanguage language, String source, int line) {}

  /**
   * A drawing and its HTML, which is cached so that an unchanged figure is the same string object.
   */
  private static final class Entry {
    final Drawing drawing;
    int line = -1;
    String html = "";

    Entry(Drawing drawing) {
      this.drawing = drawing;
    }
  }

  private final Memo<List<Object>, Entry> entries = new Memo<>();

  public void nextRender() {
    entries.nextRender();
  }

  public String figure(Diagram diagram, int blockLine, RenderPass pass) {
    DiagramLanguage language = diagram.language();
    Optional<String> missing = language.missingProgram(pass);
    if (missing.isPresent()) {
      String why = missing.get() + " is not installed, so this is shown as code";
      pass.report(blockLine + diagram.line() - 1, Severity.WARNING, why);
      return Markup.code("", diagram.source(), diagram.line());
    }
    Entry entry =
        entries.get(
            List.of(language, diagram.source()),
            known -> LinkedFiles.areCurrent(known.drawing.versions()),
            key -> new Entry(language.draw(diagram.source(), pass)));
    entry.drawing.addTo(blockLine + diagram.line(), pass);
    if (pass.exporting) {
      return html(entry.drawing, diagram);
    }
    if (entry.line != diagram.line()) {
      entry.line = diagram.line();
      entry.html = Markup.withSource(html(entry.drawing, diagram), diagram.source());
    }
    return entry.html;
  }

  private static String html(Drawing drawing, Diagram diagram) {
    boolean isColoured = diagram.language().isColoured(diagram.source());
    return drawing.figure(isColoured ? "paper" : "ink", diagram.line());
  }
}
