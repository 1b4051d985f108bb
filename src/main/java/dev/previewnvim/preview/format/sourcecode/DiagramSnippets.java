package dev.previewnvim.preview.format.sourcecode;

import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.Drawables;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The diagrams of any text as snippets: those in its comments, or the text itself if it is one. */
final class DiagramSnippets implements Drawables {
  private final SourceText text;
  private final Diagrams diagrams;
  private final RenderPass pass;
  private final List<Drawable.Placed> all = new ArrayList<>();

  DiagramSnippets(String source, Diagrams diagrams, RenderPass pass) {
    this.text = SourceText.of(source);
    this.diagrams = diagrams;
    this.pass = pass;
    List<DiagramSearch.Found> found = DiagramSearch.all(text.lines());
    Optional<DiagramKind> whole = DiagramKind.named(pass.job.options().text("filetype"));
    // A PlantUML file may hold several diagrams, which stand alone unless they share definitions.
    if (whole.isPresent()
        && (whole.get() != DiagramKind.PLANTUML
            || found.isEmpty()
            || source.contains("@startdef"))) {
      add(0, text.lines().size() - 1, new Diagrams.Source(whole.get(), source, 0));
    } else {
      found.forEach(diagram -> add(diagram.first(), diagram.last(), diagram.source()));
    }
  }

  private void add(int first, int last, Diagrams.Source source) {
    if (!source.text().isBlank()) {
      int end = text.startOf(last) + text.line(last).length();
      all.add(diagrams.drawable(source, pass).at(text.startOf(first), end));
    }
  }

  @Override
  public List<Drawable.Placed> all() {
    return all;
  }

  /**
   * Widens the range to whole lines, since each line of a diagram may start with a comment mark.
   */
  @Override
  public Drawable.Placed select(int start, int end) {
    int from = text.startOf(text.lineAt(start));
    int to = text.startOf(text.lineAt(end)) + text.line(text.lineAt(end)).length();
    return meantBy(from, to)
        .orElseGet(
            () ->
                diagrams
                    .chosen(text.text().substring(from, to), pass)
                    .orElse(Drawable.failure(Snippet.Kind.ON_REQUEST, DiagramRenderer.NO_DIAGRAM))
                    .at(from, to));
  }
}
