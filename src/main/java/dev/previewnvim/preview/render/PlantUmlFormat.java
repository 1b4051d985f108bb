package dev.previewnvim.preview.render;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A PlantUML file. Each of its diagrams is a block, so an edit draws only the one that it is in.
 */
final class PlantUmlFormat implements Format {
  private static final Pattern START = Pattern.compile("(?m)^[ \\t]*+@start");

  private final Drawings drawings = new Drawings();

  @Override
  public Content render(String text, Pass pass) {
    drawings.nextRender();
    // A diagram may need the definitions above it.
    List<Integer> starts =
        text.contains("@startdef")
            ? List.of()
            : START.matcher(text).results().map(MatchResult::start).toList();
    List<Block> blocks = new ArrayList<>();
    int from = 0;
    int line = 0;
    for (int next = 1; next <= Math.max(1, starts.size()); next++) {
      String source = text.substring(from, next < starts.size() ? starts.get(next) : text.length());
      Hole.Diagram diagram = new Hole.Diagram(Drawings.Language.PLANTUML, source, 0);
      blocks.add(new Block(line, drawings.figure(diagram, line, pass)));
      from += source.length();
      line += CharMatcher.is('\n').countIn(source);
    }
    return new Content.Blocks(Content.Layout.PICTURES, blocks);
  }
}
