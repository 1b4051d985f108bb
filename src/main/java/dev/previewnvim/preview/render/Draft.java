package dev.previewnvim.preview.render;

import dev.previewnvim.preview.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A rendering as the page sees it.
 *
 * @param content null if the document was refused
 * @param css the user's own stylesheet
 */
public record Draft(@Nullable Content content, String css, List<Problem> problems, Set<Path> inputs)
    implements Rendering {
  @Override
  public boolean failed() {
    return content == null;
  }

  @Override
  public boolean isBrokenDiagram() {
    return content instanceof Content.Blocks blocks
        && blocks.layout() == Content.Layout.PICTURES
        && problems.stream().anyMatch(Problem::isError);
  }
}
