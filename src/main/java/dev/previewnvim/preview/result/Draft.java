package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An early, partial result that covers only the edited part of a document. It is never written to a
 * file.
 *
 * @param pages the pages of the edited part, or null if errors keep them from being shown
 * @param map the source map of the pages, or null if the last result's map has to serve for them
 * @param sources the texts that the lines of the errors and of the map refer to, or null until the
 *     build adds them
 */
public record Draft(
    @Nullable Splice pages,
    @Nullable DraftMap map,
    List<Problem> errors,
    @Nullable Sources sources) {
  public Draft(@Nullable Splice pages, List<Problem> errors) {
    this(pages, null, errors, null);
  }
}
