package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The project that a file belongs to, and the environment in which the file is built.
 *
 * @param root the nearest folder with {@code .git}, unless that is the home folder or above it;
 *     else the file's folder
 * @param env Neovim's current environment, with the provider's {@code env} added
 * @param cache a folder for disposable files, shared by all hosts, which may not exist yet
 */
public record Project(Path root, Map<String, String> env, Sources sources, Path cache) {
  /** How many folders above a file's own folder belong to its project if there is no repository. */
  private static final int LEVELS_WITHOUT_REPOSITORY = 3;

  public boolean isRepositoryOf(Path file) {
    return file.startsWith(root) && Files.exists(root.resolve(".git")) && !holdsHome(root);
  }

  /** Whether {@code folder} is the home folder or lies above it, and so cannot be a project. */
  public boolean holdsHome(Path folder) {
    return HomeFolder.isWithin(folder, env);
  }

  /**
   * Returns the file's folder, followed by the ancestors that belong to the file's project. In a
   * repository they go up to its top. Otherwise they go up a few levels, and stop below the home
   * folder and below any folder that all users can write to.
   */
  public List<Path> foldersAbove(Path file) {
    return climb(file, LEVELS_WITHOUT_REPOSITORY);
  }

  /**
   * Returns the folders to search for a file that marks a project's root, such as a site's
   * settings. They are those of {@link #foldersAbove(Path)}, but none if {@code file} is directly
   * in the home folder.
   *
   * @param levels how many ancestors of the file's folder are included if there is no repository
   */
  public List<Path> foldersAbove(Path file, int levels) {
    return holdsHome(FilePaths.folder(file)) ? List.of() : climb(file, levels);
  }

  private List<Path> climb(Path file, int levels) {
    boolean repository = isRepositoryOf(file);
    Path folder = FilePaths.folder(file);
    List<Path> folders = new ArrayList<>(List.of(folder));
    for (Path up = folder.getParent(); up != null; up = up.getParent()) {
      boolean belongs =
          repository ? up.startsWith(root) : folders.size() <= levels && !isOutsideAnyProject(up);
      if (!belongs) {
        break;
      }
      folders.add(up);
    }
    return folders;
  }

  private boolean isOutsideAnyProject(Path folder) {
    return holdsHome(folder) || Platform.isShared(folder);
  }
}
