package dev.previewnvim.preview.editor;

import java.nio.file.Path;

/**
 * The Neovim that this host serves.
 *
 * @param program the value of {@code v:progpath}
 * @param server the value of {@code v:servername}
 * @param plugin the plugin's folder, which contains {@code lua/}
 */
public record NeovimInstance(String program, String server, Path plugin) {}
