package dev.previewnvim.preview.provider.latex;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.provider.common.Folders;
import dev.previewnvim.preview.provider.common.Scratch;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A likeness of the project in a scratch folder: overlaid texts are files, the folders on the way
 * to them are folders, and all else is a link. It changes in place, under a running engine.
 */
final class Mirror {
  private static final Logger LOG = LoggerFactory.getLogger(Mirror.class);

  private final Scratch scratch;
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Set<Path> linked = new HashSet<>();
  private final Set<Path> copied = new HashSet<>();

  Mirror(Scratch scratch) {
    this.scratch = scratch;
  }

  /**
   * Makes it show what that build is to read.
   *
   * @param hidden files that it leaves out
   */
  void update(Build build, Set<Path> hidden) throws IOException {
    Map<Path, byte[]> texts = new HashMap<>(build.overlay());
    Set<Path> named = build.outline().files();
    for (Path file : named) {
      // The document may know a file by the name of a link.
      if (!texts.isEmpty() && texts.containsKey(FilePaths.real(file))) {
        texts.put(file, build.content(file));
      }
    }
    texts.keySet().removeAll(hidden);
    for (Path file : copied) {
      Files.deleteIfExists(scratch.inside(file));
    }
    copied.clear();
    Site home = build.home();
    Set<Path> starts = new HashSet<>(List.of(build.job().cwd(), home.folder()));
    Stream.of(texts.keySet(), build.outline().code().keySet())
        .flatMap(Set::stream)
        .forEach(file -> starts.add(FilePaths.folder(file)));
    Path top = top(build, named);
    for (Path start : starts) {
      makeFolder(start, top);
    }
    for (Map.Entry<Path, byte[]> text : texts.entrySet()) {
      put(text.getKey(), text.getValue());
    }
    if (!link(hidden)) {
      for (Path file : Iterables.concat(named, build.plan().configuration())) {
        if (Files.isRegularFile(file) && !copied.contains(file) && !hidden.contains(file)) {
          makeFolder(FilePaths.folder(file), top);
          put(file, Files.readAllBytes(file));
        }
      }
    }
  }

  /** Makes a hidden file's name lead to another file, where links can be made. */
  void divert(Path file, Path to) throws IOException {
    Files.deleteIfExists(scratch.inside(file));
    linked.remove(file);
    try {
      Files.createSymbolicLink(scratch.inside(file), to);
    } catch (IOException | UnsupportedOperationException e) {
      LOG.debug("no link for {}", file, e);
    }
  }

  /** The folder that holds all that the document is known to reach, and one more for the rest. */
  private static Path top(Build build, Set<Path> named) {
    Path top = FilePaths.folder(build.home().folder());
    for (Path path : Iterables.concat(named, List.of(build.job().project().root()))) {
      while (!path.startsWith(top) && top.getParent() != null) {
        top = FilePaths.folder(top);
      }
    }
    return top;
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

  private void put(Path file, byte[] content) throws IOException {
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

  /** False where links cannot be made, as for most accounts on Windows. */
  private boolean link(Set<Path> hidden) {
    try {
      for (Path folder : folders) {
        for (Path entry : Folders.list(folder)) {
          Path link = scratch.inside(entry);
          if (!linked.contains(entry)
              && !hidden.contains(entry)
              && !Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
            Files.createSymbolicLink(link, entry);
            linked.add(entry);
          }
        }
      }
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
