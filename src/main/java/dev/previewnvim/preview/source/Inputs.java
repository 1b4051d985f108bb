package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.FilePaths;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * The files that a document reads or looks for, in the order in which a scan of its text finds
 * them.
 */
public final class Inputs {
  private static final int MAX_FILES = 5_000;
  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]{1,30}:|//|#");

  private final Set<Path> texts = new LinkedHashSet<>();
  private final Set<Path> named = new LinkedHashSet<>();
  private final Set<Path> guessed = new LinkedHashSet<>();
  private final Deque<Path> unread = new ArrayDeque<>();

  /**
   * Returns the file that a reference names, or empty if the reference is a URL or cannot be a file
   * name.
   */
  public static Optional<Path> local(Path folder, String name) {
    return name.isBlank() || name.length() > 1024 || URL.matcher(name).lookingAt()
        ? Optional.empty()
        : FilePaths.resolve(folder, name);
  }

  /** Adds a file that the compiler reads as UTF-8 text, and returns whether the file is new. */
  public boolean addText(Path file) {
    add(file);
    return named.contains(file) && texts.add(file);
  }

  /** Adds a text file that may name further files, and queues it for {@link #readParts}. */
  public void addPart(Path file) {
    if (addText(file)) {
      unread.add(file);
    }
  }

  /**
   * Calls {@code reader} with the text of {@code main}, and then with the text of each included
   * file that {@code reader} queues through {@link #addPart}.
   */
  public void readParts(Path main, Sources sources, BiConsumer<Path, SourceText> reader) {
    addPart(main);
    readParts(sources, reader);
  }

  /** Calls {@code reader} with the text of each queued file, until no more files are queued. */
  public void readParts(Sources sources, BiConsumer<Path, SourceText> reader) {
    while (!unread.isEmpty()) {
      Path file = unread.remove();
      reader.accept(file, sources.text(file));
    }
  }

  /** Adds a file that the document names, whether it exists or not. */
  public void add(Path file) {
    if (named.size() < MAX_FILES) {
      named.add(file);
    }
  }

  /** Adds a file that the compiler might read, provided that the file exists. */
  public void guess(Path file) {
    if (guessed.size() < MAX_FILES && !guessed.contains(file) && Files.isRegularFile(file)) {
      guessed.add(file);
    }
  }

  public Set<Path> texts() {
    return Collections.unmodifiableSet(texts);
  }

  public Set<Path> named() {
    return Collections.unmodifiableSet(named);
  }

  /**
   * Returns the files to watch for changes: those that the document names, and those that the
   * compiler might read. Folders are left out.
   */
  public Set<Path> all() {
    Set<Path> all = new LinkedHashSet<>(named);
    all.addAll(guessed);

    all.removeIf(Files::isDirectory);
    return all;
  }
}
