package dev.previewnvim.preview.source;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Lets a compiler see text that differs from the disk, without writing any of the user's files. The
 * overlay mirrors the project in a scratch folder: the replaced texts are real files, their parent
 * folders are real folders, and everything else is a symbolic link. The overlay can be updated
 * while a compiler runs.
 */
public final class Overlay {
  /** Makes a symbolic link, which Windows allows only some accounts. */
  interface Linker {
    void link(Path link, Path target) throws IOException;
  }

  private final Scratch scratch;
  private final Linker linker;
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Set<Path> linked = new HashSet<>();
  private final Set<Path> copied = new HashSet<>();

  public Overlay(Scratch scratch) {
    this(scratch, (link, target) -> Files.createSymbolicLink(link, target));
  }

  Overlay(Scratch scratch, Linker linker) {
    this.scratch = scratch;
    this.linker = linker;
  }

  /**
   * Updates the overlay to show {@code texts} in place of their files.
   *
   * @param starts the folders against which the compiler resolves relative names
   * @param reached all paths that the compiler is known to use, whose files are copied if links
   *     cannot be made
   * @param hidden the files that are left out
   */
  public void update(Map<Path, byte[]> texts, Set<Path> starts, Set<Path> reached, Set<Path> hidden)
      throws IOException {
    Map<Path, byte[]> shown = new HashMap<>(texts);
    // The document may refer to a file through a symbolic link, so the replacement text is shown
    // under the link's name too.
    for (Path file : texts.isEmpty() ? Set.<Path>of() : reached) {
      shown.computeIfAbsent(file, name -> texts.get(FilePaths.real(name)));
    }
    shown.keySet().removeAll(hidden);
    for (Path file : copied) {
      Files.deleteIfExists(scratch.inside(file));
    }
    copied.clear();
    Path top = reached.stream().reduce(Overlay::commonFolder).orElseThrow();
    for (Path start : starts) {
      makeFolder(start, top);
    }
    for (Map.Entry<Path, byte[]> text : shown.entrySet()) {
      put(text.getKey(), text.getValue(), top);
    }
    if (!link(hidden)) {
      for (Path file : reached) {
        if (Files.isRegularFile(file) && !copied.contains(file) && !hidden.contains(file)) {
          put(file, Disk.readAll(file), top);
        }
      }
    }
  }

  /**
   * Makes {@code name} in the overlay a link to {@code to}, which need not exist yet, and returns
   * whether that was possible.
   */
  @CanIgnoreReturnValue
  public boolean divert(Path name, Path to) throws IOException {
    // The parent must be a real folder of the overlay. Any other folder is a link into the project,
    // so the deletion below would remove the user's own file.
    if (!folders.contains(FilePaths.folder(name)) || copied.contains(name)) {
      return false;
    }
    Files.deleteIfExists(scratch.inside(name));
    linked.remove(name);
    return tryLink(name, to);
  }

  private static Path commonFolder(Path one, Path other) {
    Path parent = one.getParent();
    return other.startsWith(one) || parent == null ? one : commonFolder(parent, other);
  }

  /**
   * Creates a folder in the overlay, from the root down. Links are removed first, so that nothing
   * is created in the user's folders through a link.
   */
  private void makeFolder(Path folder, Path top) throws IOException {
    if (folder.getParent() != null && !folders.contains(folder)) {
      makeFolder(FilePaths.folder(folder), top);
      unlink(folder);
      Files.createDirectories(scratch.inside(folder));
    }
    if (folder.startsWith(top)) {
      folders.add(folder);
    }
  }

  private void put(Path file, byte[] content, Path top) throws IOException {
    makeFolder(FilePaths.folder(file), top);
    unlink(file);
    Files.write(
        scratch.inside(file),
        content,
        LinkOption.NOFOLLOW_LINKS,
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING);
    copied.add(file);
  }

  private void unlink(Path path) throws IOException {
    if (linked.remove(path)) {
      Files.deleteIfExists(scratch.inside(path));
    }
  }

  /**
   * Links every folder entry that the overlay still lacks, and returns whether all links could be
   * made.
   */
  private boolean link(Set<Path> hidden) {
    for (Path folder : folders) {
      for (Path entry : Disk.list(folder)) {
        if (!linked.contains(entry)
            && !hidden.contains(entry)
            && !Files.exists(scratch.inside(entry), LinkOption.NOFOLLOW_LINKS)) {
          if (!tryLink(entry, entry)) {
            return false;
          }
          linked.add(entry);
        }
      }
    }
    return true;
  }

  private boolean tryLink(Path name, Path to) {
    try {
      linker.link(scratch.inside(name), to);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
