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
 * Shows a compiler other text than is on disk, and writes no file of the user's. It is a likeness
 * of the project in a scratch folder: the overlaid texts are files, the folders on the way to them
 * are folders, and all else is a link. It can be updated under a running compiler.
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
   * Makes it show these texts in place of their files.
   *
   * @param starts the folders in which relative names start
   * @param reached all that the compiler is known to reach, which is copied if links cannot be made
   * @param hidden the files that are left out
   */
  public void update(Map<Path, byte[]> texts, Set<Path> starts, Set<Path> reached, Set<Path> hidden)
      throws IOException {
    Map<Path, byte[]> shown = new HashMap<>(texts);
    // The document may know a file by the name of a link.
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

  /** Makes a name lead to a file that need not exist yet, and says whether it could. */
  @CanIgnoreReturnValue
  public boolean divert(Path name, Path to) throws IOException {
    // Any other folder is a link, through which the user's own file would be deleted.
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

  /** Goes from the root down and takes links away first, so that nothing is made through one. */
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

  /** Links all that is not there yet, and says whether it could. */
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
