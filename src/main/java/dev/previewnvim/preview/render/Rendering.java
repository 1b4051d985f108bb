package dev.previewnvim.preview.render;

import dev.previewnvim.preview.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The immutable result of a render. */
public interface Rendering {
  List<Problem> problems();

  /** Files whose change, arrival or removal on disk calls for another render. */
  Set<Path> inputs();

  /** There is nothing new to show; an error among the problems says why. */
  boolean failed();

  /** The document is a diagram with an error. The page shows that in place, but an export fails. */
  boolean isBrokenDiagram();
}
