package dev.previewnvim.preview.format.sourcecode;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Renders any text as a highlighted listing, and draws each diagram in the text below its source.
 */
public final class SourceRenderer extends Renderer {
  /**
   * A text with more characters than this is split into blocks, so that a keystroke highlights only
   * one block again. A comment or a string that is split may get wrong colours.
   */
  private static final int MAX_UNSPLIT_CHARACTERS = 20_000;

  private static final int MIN_LINES = 60;
  private static final int MAX_LINES = 1000;

  private Diagrams diagrams = new Diagrams();

  @Override
  protected Content render(String text, RenderPass pass) {
    diagrams.nextRender();
    List<String> lines = SourceText.of(text).lines();
    String filetype = Splitter.on('.').splitToList(pass.job.options().text("filetype")).get(0);
    String grammar = Highlighting.grammar(Ascii.toLowerCase(filetype));
    Deque<DiagramSearch.Found> found = new ArrayDeque<>(DiagramSearch.all(lines));
    List<Block> blocks = new ArrayList<>();
    List<Block> figures = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= lines.size(); to++) {
      while (!found.isEmpty() && found.element().last() < to) {
        figures.add(diagrams.block(found.remove().source(), pass));
      }
      boolean splits =
          to == lines.size()
              || (figures.isEmpty()
                  ? text.length() > MAX_UNSPLIT_CHARACTERS && shouldSplit(lines, from, to)
                  : endsComment(lines, figures.get(0).line(), to));
      if (splits) {
        String listing = Markup.code(grammar, String.join("\n", lines.subList(from, to)) + "\n", 0);
        blocks.add(new Block(from, Markup.numbered(listing, to - from, 0)));
        blocks.addAll(figures);
        figures.clear();
        from = to;
      }
    }
    return pass.blocks(Content.Layout.LISTING, blocks);
  }

  /**
   * Whether to start a new block at line {@code at}. The decision depends mostly on that line's own
   * text, so that an edit above does not move every boundary.
   */
  private static boolean shouldSplit(List<String> lines, int from, int at) {
    String line = lines.get(at);
    boolean startsPart =
        lines.get(at - 1).isBlank()
            && line.length() - line.stripLeading().length() <= 4
            && !line.isBlank();
    return at - from >= MAX_LINES
        || (at - from >= MIN_LINES && (line.hashCode() & (startsPart ? 3 : 511)) == 1);
  }

  /**
   * Whether the comment that contains a diagram can be taken to end before line {@code at}. The
   * drawing is placed after the comment, so that the comment is not split and keeps its colour.
   */
  private static boolean endsComment(List<String> lines, int diagram, int at) {
    String above = lines.get(at - 1).strip();
    if (above.endsWith("*/") || above.endsWith("\"\"\"") || above.endsWith("-->")) {
      return true;
    }
    int line = Math.min(diagram, at - 1);
    boolean isLineComment =
        CharMatcher.anyOf("/#-;%").matchesAnyOf(Ascii.truncate(lines.get(line).strip(), 1, ""));
    return isLineComment || lines.get(at).isBlank();
  }

  @Override
  protected void forget() {
    diagrams = new Diagrams();
  }
}
