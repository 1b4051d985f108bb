package dev.previewnvim.preview.format.sourcecode;

import dev.previewnvim.preview.format.RangeConverter;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.RenderedSnippets;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.CommonEnds;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import java.util.List;

/**
 * Renders the diagram on a chosen range of lines in any buffer. The range moves with later edits.
 */
public final class DiagramRenderer extends Renderer implements RangeConverter {
  static final String NO_DIAGRAM = "no Mermaid, PlantUML or Graphviz diagram is here";

  private Diagrams diagrams = new Diagrams();

  /**
   * The user's last selection: its first line, its last line, and a value that distinguishes it
   * from earlier selections.
   */
  private List<String> selection = List.of();

  private List<String> lines = List.of();
  private int first;
  private int last;

  @Override
  protected Content render(String text, RenderPass pass) {
    diagrams.nextRender();
    List<String> now = SourceText.of(text).lines();
    List<String> chosen = pass.job.options().list("lines");
    if (chosen.equals(selection)) {
      follow(now);
    } else {
      selection = chosen;
      first = Integer.parseInt(chosen.get(0));
      last = Integer.parseInt(chosen.get(1));
    }
    lines = now;
    last = Math.max(0, Math.min(last, lines.size() - 1));
    first = Math.min(first, last);
    List<Block> figures = sources().stream().map(source -> diagrams.block(source, pass)).toList();
    if (figures.isEmpty()) {
      throw new Limits.Exceeded(first, NO_DIAGRAM);
    }
    return pass.blocks(Content.Layout.PICTURES, figures);
  }

  @Override
  public SnippetConverter snippets() {
    return new RenderedSnippets(this, (text, pass) -> new DiagramSnippets(text, diagrams, pass));
  }

  @Override
  public void requireShowable(String text, int first, int last) {
    List<String> all = SourceText.of(text).lines();
    if (last >= all.size()
        || (touching(all, first, last).isEmpty()
            && DiagramSearch.selected(all, first, last).isEmpty())) {
      throw new Refusal(NO_DIAGRAM);
    }
  }

  private static List<DiagramSearch.Found> touching(List<String> lines, int first, int last) {
    return DiagramSearch.all(lines).stream()
        .filter(found -> found.first() <= last && found.last() >= first)
        .toList();
  }

  private List<Diagrams.Source> sources() {
    List<DiagramSearch.Found> touched = touching(lines, first, last);
    if (touched.isEmpty()) {
      return DiagramSearch.selected(lines, first, last).stream().toList();
    }
    // Widen the selected range of lines to cover whole diagrams. A range of one line would
    // otherwise lose its diagram when that line is deleted.
    first = touched.get(0).first();
    last = touched.get(touched.size() - 1).last();
    return touched.stream().map(DiagramSearch.Found::source).toList();
  }

  /**
   * Adjusts the range for inserted and deleted lines. A line added directly below the range becomes
   * part of it.
   */
  private void follow(List<String> now) {
    CommonEnds same = CommonEnds.of(lines, now);
    int head = same.head();
    int growth = now.size() - lines.size();
    int end = lines.size() - same.tail();
    if (end <= first) {
      first += growth;
      last += growth;
    } else if (head <= last || (head == last + 1 && end == head)) {
      first = Math.min(first, Math.max(head, first + Math.min(growth, 0)));
      last = end <= last + 1 ? last + growth : Math.max(head, last + Math.min(growth, 0));
    }
  }

  @Override
  protected void forget() {
    diagrams = new Diagrams();
  }
}
