package dev.previewnvim.preview.format;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The user's {@code options} that concern the page. */
public record Options(
    int port, String theme, @Nullable Path css, boolean syncScroll, boolean follow) {}
