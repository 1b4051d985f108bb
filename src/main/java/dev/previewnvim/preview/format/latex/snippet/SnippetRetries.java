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
 * Gives a new context to each snippet that other text has kept TeX from drawing properly, as soon
 * as the document changes. That text may be something that contexts leave out, such as another
 * formula. Thread-safe.
 */
final class SnippetRetries {
  private static final char SEPARATOR = '+';

  /** For each snippet that waits for a change, the hash of the sources with which it failed. */
  private final Map<Snippet.Key, Integer> waiting = new HashMap<>();

  private final Multiset<Snippet.Key> renewals = HashMultiset.create();

  synchronized void note(Snippet snippet, Outline outline) {
    String context = snippet.context();
    String first = context.substring(0, (context + SEPARATOR).indexOf(SEPARATOR));
    waiting.put(
        new Snippet.Key(snippet.kind(), snippet.source(), first), outline.code().hashCode());
  }

  /** Renews the snippets that failed with other sources than those of {@code outline}. */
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
