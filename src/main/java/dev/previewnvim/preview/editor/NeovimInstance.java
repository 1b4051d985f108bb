package dev.previewnvim.preview.editor;

import java.nio.file.Path;

/**
 * This Neovim: {@code v:progpath}, {@code v:servername}, and the folder that holds {@code lua/}.
 */
public record NeovimInstance(String program, String server, Path plugin) {}
