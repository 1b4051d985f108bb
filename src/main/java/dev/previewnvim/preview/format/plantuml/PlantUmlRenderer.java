package dev.previewnvim.preview.format.plantuml;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.render.DrawingCache;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Renders a PlantUML file. Each diagram is a separate block, so an edit redraws only the edited
 * diagram.
 */
public final class PlantUmlRenderer extends Renderer {
  private static final Pattern START = Pattern.compile("(?m)^[ \\t]*+@start");

  private DrawingCache drawings = new DrawingCache();

  @Override
  protected Content render(String text, RenderPass pass) {
    drawings.nextRender();
    // A file with @startdef is drawn as one block, since a diagram may use the definitions above
    // it.
    List<Integer> starts =
        text.contains("@startdef")
            ? List.of()
            : START.matcher(text).results().map(MatchResult::start).toList();
    List<Block> blocks = new ArrayList<>();
    int from = 0;
    int line = 0;
    for (int next = 1; next <= Math.max(1, starts.size()); next++) {
      String source = text.substring(from, next < starts.size() ? starts.get(next) : text.length());
      var diagram = new DrawingCache.Diagram(PlantUmlThread.SHARED, source, 0);
      blocks.add(new Block(line, drawings.figure(diagram, line, pass)));
      from += source.length();
      line += CharMatcher.is('\n').countIn(source);
    }
    return pass.drawings(blocks);
  }

  @Override
  protected void forget() {
    drawings = new DrawingCache();
  }
}
