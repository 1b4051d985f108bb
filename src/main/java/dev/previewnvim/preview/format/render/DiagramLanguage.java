package dev.previewnvim.preview.format.render;

import java.util.Optional;

/** A language whose diagrams the host draws, as a whole document or within another. */
public interface DiagramLanguage {
  Drawing draw(String source, RenderPass pass);

  /** Whether the diagram chooses its own colours, so that the dark theme must leave them alone. */
  default boolean isColoured(String source) {
    return false;
  }

  /** The program that drawing needs, if that is not installed. */
  default Optional<String> missingProgram(RenderPass pass) {
    return Optional.empty();
  }
}
