package dev.previewnvim.preview.provider;

import dev.previewnvim.preview.text.Sources;
import java.nio.file.Path;
import java.util.Map;

/**
 * A file's surroundings.
 *
 * @param root the nearest folder with {@code .git}, else the file's folder
 * @param env Neovim's environment at this moment, with the provider's {@code env} added
 * @param cache a folder for disposable files, shared by all documents and hosts; may not exist yet
 */
public record Project(Path root, Map<String, String> env, Sources sources, Path cache) {}
