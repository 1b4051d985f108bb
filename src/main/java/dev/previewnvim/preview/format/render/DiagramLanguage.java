package dev.previewnvim.preview.format.render;

import java.util.Optional;

/** A diagram language that the host draws, either as a whole document or inside a document. */
public interface DiagramLanguage {
  Drawing draw(String source, RenderPass pass);

  /**
   * Whether the diagram chooses its own colours, which the dark theme must then leave unchanged.
   */
  default boolean isColoured(String source) {
    return false;
  }

  /** Returns the name of a program that drawing needs and that is not installed, if any. */
  default Optional<String> missingProgram(RenderPass pass) {
    return Optional.empty();
  }
}
