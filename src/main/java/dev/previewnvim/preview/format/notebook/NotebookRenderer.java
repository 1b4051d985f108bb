package dev.previewnvim.preview.format.notebook;

import dev.previewnvim.preview.format.markdown.MarkdownDocument;
import dev.previewnvim.preview.format.markdown.dialect.Sites;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.Disk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Renders a Jupyter notebook with its stored outputs. No cell is run. */
public final class NotebookRenderer extends Renderer {
  private @Nullable MarkdownDocument document;

  /**
   * Allows a large file, because most of a notebook is picture data. The usual limit still applies
   * to the Markdown that is made from the cells.
   */
  @Override
  protected int maxCharacters() {
    return Disk.MAX_BYTES;
  }

  @Override
  protected Content render(String source, RenderPass pass) {
    NotebookJson json = new NotebookJson(source);
    if (!json.root.path("cells").isArray()) {
      throw new Limits.Exceeded(0, "this is no notebook of version 4: it has no list of cells");
    }
    CellWriter cells = new CellWriter(json, pass);
    json.root.path("cells").forEach(cells::cell);
    String text = cells.text.toString();
    document = MarkdownDocument.of(document, Sites.none(pass.files.root()), text, pass);
    List<Block> blocks = new ArrayList<>(document.render(text, pass));
    blocks.addAll(cells.pictures);
    blocks.sort(Comparator.comparingInt(Block::line));
    return pass.blocks(Content.Layout.PROSE, blocks);
  }

  @Override
  protected void forget() {
    document = null;
  }
}
