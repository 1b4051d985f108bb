package dev.previewnvim.preview.render;

import dev.previewnvim.preview.process.Runner;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A buffer to render.
 *
 * @param file absolute, and need not exist; an unnamed buffer has a made-up name in Neovim's folder
 * @param root the nearest folder with {@code .git}, else the file's folder
 * @param text with {@code \n} after each line
 * @param env Neovim's environment, for a program that draws a fence
 * @param theme {@code options.theme}
 * @param css {@code options.css}
 */
public record Source(
    Path file,
    Path root,
    String text,
    Map<String, String> env,
    Runner runner,
    String theme,
    @Nullable Path css) {}
