package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a build knows of the edited part, long before it has made the whole. No file holds it.
 *
 * @param pages null if that part has errors
 */
public record Draft(@Nullable Splice pages, List<Problem> errors) {}
