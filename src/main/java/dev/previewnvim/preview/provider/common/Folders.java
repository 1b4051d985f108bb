package dev.previewnvim.preview.provider.common;

import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Questions about the folders around a document. */
public final class Folders {
  /** A folder with more entries is an archive, of which nobody waits to have all read. */
  private static final int MAX_ENTRIES = 20_000;

  /** How far a project reaches above a file when no repository says so. */
  private static final int LEVELS_WITHOUT_REPOSITORY = 3;

  private Folders() {}

  /** The entries by name; none if the folder cannot be read. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.limit(MAX_ENTRIES).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  public static boolean inRepository(Path file, Project project) {
    return file.startsWith(project.root()) && Files.exists(project.root().resolve(".git"));
  }

  /**
   * The file's folder, then those above it that belong to its project: up to the repository's top,
   * or else a few, short of the home folder and of any that other users can write to.
   */
  public static List<Path> upwards(Path file, Project project) {
    boolean repository = inRepository(file, project);
    Path folder = FilePaths.folder(file);
    List<Path> folders = new ArrayList<>(List.of(folder));
    for (Path up = folder.getParent(); up != null; up = up.getParent()) {
      boolean belongs =
          repository
              ? up.startsWith(project.root())
              : folders.size() <= LEVELS_WITHOUT_REPOSITORY && !isCommon(up, project);
      if (!belongs) {
        break;
      }
      folders.add(up);
    }
    return folders;
  }

  private static boolean isCommon(Path folder, Project project) {
    String home = project.env().getOrDefault("HOME", System.getProperty("user.home"));
    if (FilePaths.resolve(folder, home).filter(h -> h.startsWith(folder)).isPresent()) {
      return true;
    }
    try {
      return folder.getParent() == null
          || Files.getPosixFilePermissions(folder).contains(PosixFilePermission.OTHERS_WRITE);
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
