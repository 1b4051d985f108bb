package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An early, partial result that covers only the edited part of a document. It is never written to a
 * file.
 *
 * @param pages the pages of the edited part, or null if that part has errors
 * @param sources the texts that the lines of the errors refer to, or null until the build adds them
 */
public record Draft(@Nullable Splice pages, List<Problem> errors, @Nullable Sources sources) {
  public Draft(@Nullable Splice pages, List<Problem> errors) {
    this(pages, errors, null);
  }
}
