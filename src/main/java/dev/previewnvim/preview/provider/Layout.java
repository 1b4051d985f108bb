package dev.previewnvim.preview.provider;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a compiler runs, and the result that is expected of it. */
public record Layout(Path cwd, @Nullable Path output) {}
