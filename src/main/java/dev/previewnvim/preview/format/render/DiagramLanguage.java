package dev.previewnvim.preview.format.render;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** A diagram language that the host draws, either as a whole document or inside a document. */
public interface DiagramLanguage {
  Drawing draw(String source, RenderPass pass);

  /**
   * Whether the diagram chooses its own colours, which the dark theme must then leave unchanged.
   */
  default boolean isColoured(String source) {
    return false;
  }

  /** Returns the files that the diagram names and may read, without drawing it. */
  default Set<Path> inputs(String source, RenderPass pass) {
    return Set.of();
  }

  /** Returns the name of a program that drawing needs and that is not installed, if any. */
  default Optional<String> missingProgram(RenderPass pass) {
    return Optional.empty();
  }
}
