package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The user's files as one build sees them: unsaved text where the build was given some, else the
 * disk. Each file is read once, so an instance must not outlive its build.
 */
public final class Sources {
  /** Larger files are data rather than text that someone edits. */
  private static final long MAX_BYTES = 64L << 20;

  private final Map<Path, String> unsaved;
  private final Map<Path, Optional<SourceText>> read = new ConcurrentHashMap<>();

  private final Set<Path> parts = ConcurrentHashMap.newKeySet();

  /** Takes buffers' texts by {@linkplain FilePaths#real real path}. */
  public Sources(Map<Path, String> unsaved) {
    this.unsaved = Map.copyOf(unsaved);
  }

  public static Sources onDisk() {
    return new Sources(Map.of());
  }

  /** These sources as they are on disk now, with further texts in place of their files. */
  public Sources with(Map<Path, String> texts) {
    Map<Path, String> all = new HashMap<>(unsaved);
    all.putAll(texts);
    return new Sources(all);
  }

  /** The texts that must be used in place of their files. Those files are never written. */
  public Map<Path, String> unsaved() {
    return unsaved;
  }

  /** The file's text, or empty if it is missing, unreadable, huge or no regular file. */
  public Optional<SourceText> read(Path file) {
    return read.computeIfAbsent(file, this::load);
  }

  /** The same, but if the file has been read by another name, it is the text of that time. */
  public Optional<SourceText> readByAnyName(Path file) {
    if (read.containsKey(file)) {
      return read(file);
    }
    Path real = FilePaths.real(file);
    return read(
        read.keySet().stream()
            .filter(name -> FilePaths.real(name).equals(real))
            .findFirst()
            .orElse(file));
  }

  private Optional<SourceText> load(Path file) {
    String text = unsaved.isEmpty() ? null : unsaved.get(FilePaths.real(file));
    if (text != null) {
      return Optional.of(SourceText.of(text));
    }
    try {
      return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
          ? Optional.of(SourceText.of(Files.readAllBytes(file)))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The file's text, which is empty if it cannot be read. */
  public SourceText text(Path file) {
    return read(file).orElseGet(() -> SourceText.of(""));
  }

  /** Notes that this file's text is a part of the document, so that later builds get it unsaved. */
  public void notePart(Path real) {
    parts.add(real);
  }

  public Set<Path> parts() {
    return parts;
  }
}
