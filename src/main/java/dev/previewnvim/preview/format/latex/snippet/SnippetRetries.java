package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Makes a snippet be drawn again after the next edit, if a mistake elsewhere in the document
 * spoiled its rendering. Renderings are cached by the snippet's context, and correcting the mistake
 * may leave that context unchanged, as when the mistake is in another formula. A count is therefore
 * appended to the context after the edit, so that the cached rendering is not used. Thread-safe.
 */
final class SnippetRetries {
  private static final char SEPARATOR = '+';

  /**
   * The snippets whose drawing has failed, each with a hash of the document's sources at the time.
   * A different hash means that the document has been edited since.
   */
  private final Map<Snippet.Key, Integer> waiting = new HashMap<>();

  private final Multiset<Snippet.Key> renewals = HashMultiset.create();

  synchronized void note(Snippet snippet, Outline outline) {
    String context = snippet.context();
    String first = context.substring(0, (context + SEPARATOR).indexOf(SEPARATOR));
    waiting.put(
        new Snippet.Key(snippet.kind(), snippet.source(), first), outline.code().hashCode());
  }

  /** Raises the count of each failed snippet, if the sources have changed since it failed. */
  synchronized void follow(Outline outline) {
    for (Snippet.Key key : List.copyOf(waiting.keySet())) {
      if (!Objects.equals(waiting.get(key), outline.code().hashCode())) {
        waiting.remove(key);
        renewals.add(key);
      }
    }
  }

  synchronized Snippet renewed(Snippet snippet) {
    int count = renewals.isEmpty() ? 0 : renewals.count(snippet.key());
    return count == 0
        ? snippet
        : new Snippet(
            snippet.kind(),
            snippet.span(),
            snippet.source(),
            snippet.context() + SEPARATOR + count);
  }
}
