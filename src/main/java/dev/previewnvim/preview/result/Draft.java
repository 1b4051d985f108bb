package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An early, partial result that covers only the edited part of a document. It is never written to a
 * file.
 *
 * @param pages the pages of the edited part, or null if that part has errors
 */
public record Draft(@Nullable Splice pages, List<Problem> errors) {}
