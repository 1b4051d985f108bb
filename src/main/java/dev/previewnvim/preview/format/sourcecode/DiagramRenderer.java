package dev.previewnvim.preview.format.sourcecode;

import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.CommonEnds;
import dev.previewnvim.preview.source.SourceText;
import java.util.List;

/** The diagram on some lines of any buffer. Those lines are followed through the edits. */
public final class DiagramRenderer extends Renderer {
  private Diagrams diagrams = new Diagrams();

  /**
   * The first and the last line as the user chose them, and what tells one choice from the next.
   */
  private List<String> choice = List.of();

  private List<String> lines = List.of();
  private int first;
  private int last;

  @Override
  protected Content render(String text, RenderPass pass) {
    diagrams.nextRender();
    List<String> now = SourceText.of(text).lines();
    List<String> chosen = pass.job.options().list("lines");
    if (chosen.equals(choice)) {
      follow(now);
    } else {
      choice = chosen;
      first = Integer.parseInt(chosen.get(0));
      last = Integer.parseInt(chosen.get(1));
    }
    lines = now;
    last = Math.max(0, Math.min(last, lines.size() - 1));
    first = Math.min(first, last);
    List<Block> figures = sources().stream().map(source -> diagrams.block(source, pass)).toList();
    if (figures.isEmpty()) {
      throw new Limits.Exceeded(first, "no Mermaid, PlantUML or Graphviz diagram is here");
    }
    return pass.blocks(Content.Layout.PICTURES, figures);
  }

  private List<Diagrams.Source> sources() {
    List<DiagramSearch.Found> touched =
        DiagramSearch.all(lines).stream()
            .filter(found -> found.first() <= last && found.last() >= first)
            .toList();
    if (touched.isEmpty()) {
      return DiagramSearch.selected(lines, first, last).stream().toList();
    }
    // The diagram stays chosen though the line that the cursor was on is deleted.
    first = touched.get(0).first();
    last = touched.get(touched.size() - 1).last();
    return touched.stream().map(DiagramSearch.Found::source).toList();
  }

  /**
   * Moves the range with the lines that came or went. A line that is added right below it joins it.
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
  public void release() {
    diagrams = new Diagrams();
  }
}
