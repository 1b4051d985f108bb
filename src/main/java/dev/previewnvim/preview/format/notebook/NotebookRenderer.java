package dev.previewnvim.preview.format.notebook;

import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.markdown.MarkdownDocument;
import dev.previewnvim.preview.format.markdown.dialect.Sites;
import dev.previewnvim.preview.format.render.Drawables;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.RenderedSnippets;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.Disk;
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
    NotebookJson json = parse(source);
    NotebookText text = new NotebookText(json, pass);
    json.root.path("cells").forEach(new CellWriter(json, text)::write);
    document = MarkdownDocument.of(document, Sites.none(pass.files.root()), "\n", pass);
    return pass.blocks(Content.Layout.PROSE, text.render(document));
  }

  @Override
  public SnippetConverter snippets() {
    return new RenderedSnippets(this, this::search);
  }

  private Drawables search(String source, RenderPass pass) {
    NotebookJson json = parse(source);
    SearchedParts parts = new SearchedParts();
    json.root.path("cells").forEach(new CellWriter(json, parts)::write);
    document = MarkdownDocument.forSnippets(document, Sites.none(pass.files.root()), "\n", pass);
    return new NotebookSnippets(json, parts, document, pass);
  }

  private static NotebookJson parse(String source) {
    NotebookJson json = new NotebookJson(source);
    if (!json.root.path("cells").isArray()) {
      throw new Limits.Exceeded(0, "this is no notebook of version 4: it has no list of cells");
    }
    return json;
  }

  @Override
  protected void forget() {
    document = null;
  }
}
