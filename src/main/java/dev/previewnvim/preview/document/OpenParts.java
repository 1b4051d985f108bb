package dev.previewnvim.preview.document;

import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferTexts;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Follows the open buffers whose text a built-in renderer includes in its document, such as an
 * embedded note. These buffers do not share the document's watch, and may have their own. This
 * class runs on the event loop.
 */
final class OpenParts {
  private final BufferTexts texts;
  private final Runnable onChange;
  private final Map<Integer, Path> followed = new HashMap<>();
  private Set<Path> wanted = Set.of();

  OpenParts(BufferTexts texts, Runnable onChange) {
    this.texts = texts;
    this.onChange = onChange;
  }

  /** Sets the real paths of the files that the document includes. */
  void setWanted(Set<Path> files) {
    wanted = files;
  }

  void follow(Collection<Buffer> loaded) {
    if (wanted.isEmpty() && followed.isEmpty()) {
      return;
    }
    Map<Integer, Path> now = new HashMap<>();
    loaded.stream()
        .filter(buffer -> wanted.contains(buffer.real()))
        .forEach(buffer -> now.put(buffer.number(), buffer.real()));
    for (int bufnr : List.copyOf(followed.keySet())) {
      if (!Objects.equals(followed.get(bufnr), now.get(bufnr))) {
        texts.stopReading(bufnr, onChange);
        // The closed buffer may have held unsaved text, so the document is rendered again.
        if (wanted.contains(followed.remove(bufnr))) {
          onChange.run();
        }
      }
    }
    now.forEach(
        (bufnr, file) -> {
          if (followed.putIfAbsent(bufnr, file) == null) {
            texts.read(bufnr, onChange);
          }
        });
  }

  Map<Path, List<String>> lines() {
    Map<Path, List<String>> all = new HashMap<>();
    followed.forEach(
        (bufnr, file) ->
            Optional.ofNullable(texts.lines(bufnr)).ifPresent(lines -> all.put(file, lines)));
    return all;
  }

  void end() {
    wanted = Set.of();
    follow(List.of());
  }
}
