package dev.previewnvim.preview.format.mermaid;

import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.web.Markup;

/** A Mermaid file, which the page draws from its source. */
public final class MermaidRenderer extends Renderer {
  @Override
  protected Content render(String text, RenderPass pass) {
    return pass.picture(Markup.undrawn("mermaid", text, 0));
  }
}
