package dev.previewnvim.preview.format.mermaid;

import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import java.util.List;

/** Renders a Mermaid file by passing its source to the page, which draws the diagram. */
public final class MermaidRenderer extends Renderer {
  private MermaidFigures figures = new MermaidFigures();

  @Override
  protected Content render(String text, RenderPass pass) {
    return pass.blocks(
        Content.Layout.PICTURES, List.of(new Block(0, figures.figure(text, 0, 0, pass))));
  }

  @Override
  protected void forget() {
    figures = new MermaidFigures();
  }
}
