package dev.previewnvim.preview.format.markdown;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.html.Links;
import dev.previewnvim.preview.format.render.DrawingCache;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Markdown as GitHub reads it, with math and diagrams. An edit costs about what it touches. */
public final class MarkdownRenderer extends Renderer {
  /** It starts with a key or a table, or else it is a rule above some text. */
  private static final Pattern METADATA =
      Pattern.compile(
          "(?:[ \\t]*+(?:#.*+)?\\n)*+(?:[\"']?[\\p{L}_$][^:=\\n]{0,60}+(?::\\s|=)|\\[[\\w.\\[\\]]++\\n|\\z)");

  private Chunks chunks = new Chunks();
  private DrawingCache drawings = new DrawingCache();
  private Links links = new Links();

  @Override
  protected Content render(String source, RenderPass pass) {
    String text = source.endsWith("\n") ? source : source + "\n";
    List<Block> blocks = new ArrayList<>();
    int start = frontMatter(text, blocks);
    int firstLine = CharMatcher.is('\n').countIn(text.substring(0, start));
    List<Chunk> parts = chunks.update(text.substring(start), firstLine);
    links.nextRender();
    drawings.nextRender();
    new Assembler(pass, links, drawings).addTo(blocks, parts, firstLine);
    return new Content.Blocks(Content.Layout.PROSE, blocks, pass.css);
  }

  /** Adds the block for YAML or TOML at the top, if there is any, and returns where that ends. */
  private static int frontMatter(String text, List<Block> blocks) {
    int start = text.indexOf('\n') + 1;
    String mark = text.substring(0, start).stripTrailing();
    boolean isYaml = mark.equals("---");
    if (!isYaml && !mark.equals("+++")) {
      return 0;
    }
    for (int at = start; at < text.length(); ) {
      int next = text.indexOf('\n', at) + 1;
      String line = text.substring(at, next).stripTrailing();
      if (line.equals(mark) || (isYaml && line.equals("..."))) {
        String metadata = text.substring(start, at);
        if (!METADATA.matcher(metadata).lookingAt()) {
          return 0;
        }
        String listing = Markup.code(isYaml ? "yaml" : "toml", metadata, 1);
        String fold = "<details class=\"front-matter\"><summary>Front matter</summary>";
        blocks.add(new Block(0, fold + listing + "</details>"));
        return next;
      }
      at = next;
    }
    return 0;
  }

  @Override
  public void release() {
    chunks = new Chunks();
    drawings = new DrawingCache();
    links = new Links();
  }
}
