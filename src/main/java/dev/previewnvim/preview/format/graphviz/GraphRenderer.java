package dev.previewnvim.preview.format.graphviz;

import dev.previewnvim.preview.format.render.DrawingCache;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import java.util.List;

/** Renders a Graphviz file as a picture. */
public final class GraphRenderer extends Renderer {
  private DrawingCache drawings = new DrawingCache();

  @Override
  protected Content render(String text, RenderPass pass) {
    drawings.nextRender();
    List<Block> figure =
        List.of(
            new Block(
                0, drawings.figure(new DrawingCache.Diagram(Dot.LANGUAGE, text, 0), 0, pass)));
    return Dot.LANGUAGE.missingProgram(pass).isEmpty()
        ? pass.drawings(figure)
        : pass.blocks(Content.Layout.PROSE, figure);
  }

  @Override
  protected void forget() {
    drawings = new DrawingCache();
  }
}
