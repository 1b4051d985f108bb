package dev.previewnvim.preview.display;

import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.process.Runner;
import java.util.List;
import java.util.Optional;

/** Gives a display the snippets of one buffer. The methods block, and may throw a refusal. */
public interface SnippetSource {
  /**
   * Finds the snippets in the buffer's present text.
   *
   * @param isAutomatic whether the user has not asked for them. The answer is then empty if drawing
   *     would start a compiler on a document that the user has not yet previewed.
   * @param wasTyped whether only typing has happened since the last scan, so that no file is new
   */
  Optional<Scan> scan(boolean isAutomatic, boolean wasTyped);

  /** The snippets of one state of a buffer and of the files that they depend on. */
  interface Scan {
    /** Returns the snippets in the order of their starts. One may lie inside another. */
    List<Snippet> snippets();

    /** Returns the snippet for any range of the buffer. */
    Snippet select(TextRange range);

    /** Returns an identity of the document. Pictures are shared only within one document. */
    String document();

    Project project();

    /** Returns a runner with which to call {@link #draw}, and to cancel that call. */
    Runner newRunner();

    /** Returns a rendering for each of {@code snippets}, of which none lies inside another. */
    List<Rendering> draw(List<Snippet> snippets, Runner runner);
  }
}
