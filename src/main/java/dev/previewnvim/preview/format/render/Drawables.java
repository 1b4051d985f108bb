package dev.previewnvim.preview.format.render;

import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The snippets that a renderer has found in one version of a text. */
public interface Drawables {
  /** Returns all snippets, in any order. */
  List<Drawable.Placed> all();

  /** Returns the snippet for a range, which neither starts nor ends with white space. */
  Drawable.Placed select(int start, int end);

  /**
   * Returns the one snippet within a range, or else the figure around the range. A range that holds
   * several snippets gets a failure.
   */
  default Optional<Drawable.Placed> meantBy(int start, int end) {
    List<Drawable.Placed> held =
        all().stream()
            .filter(found -> found.start() >= start && found.end() <= end)
            .sorted(Comparator.comparingInt(Drawable.Placed::start))
            .toList();
    if (held.isEmpty()) {
      return all().stream()
          .filter(found -> found.start() <= start && found.end() >= end)
          .filter(found -> !found.drawable().kind().isFormula())
          .findFirst();
    }
    String several = "the range holds several formulas or figures: choose one";
    return Optional.of(
        held.stream().allMatch(found -> found.end() <= held.get(0).end())
            ? held.get(0)
            : Drawable.failure(Snippet.Kind.ON_REQUEST, several).at(start, end));
  }
}
