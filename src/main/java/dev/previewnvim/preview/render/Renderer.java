package dev.previewnvim.preview.render;

import java.io.IOException;

/**
 * A built-in renderer. Each document has an instance of its own, which may cache between renders.
 * Methods run on worker threads, one at a time, and may block.
 */
public interface Renderer {
  /**
   * Renders for the page, and writes no file. A refusal is a {@linkplain Rendering#failed failure}.
   */
  Rendering render(Source source);

  /** One self-contained HTML file, with a generator mark, of a rendering that did not fail. */
  byte[] export(Source source, Rendering rendering) throws IOException;
}
