package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A possible main file for a command.
 *
 * @param real the path with symbolic links resolved
 * @param context the command's buffer, with the settings of this main file's provider
 */
public record Candidate(Path path, Path real, BufferContext context) {
  /** Returns the buffer's main file if it is known without searching the disk. */
  public static Optional<Candidate> known(BufferContext context) {
    if (context.main() == null
        && context.format() instanceof Format.Compiler compiler
        && compiler.hasParts()) {
      return Optional.empty();
    }
    Path main = requireNonNullElse(context.main(), context.buffer().file()).normalize();
    Path real = context.main() == null ? context.buffer().real() : FilePaths.real(main);
    return Optional.of(new Candidate(main, real, context));
  }

  /**
   * Searches the disk for the buffer's possible main files. Main files that have a built result
   * come first, ordered from the newest result to the oldest.
   */
  public static List<Candidate> search(List<BufferContext> contexts) {
    Buffer buffer = contexts.get(0).buffer();
    List<Candidate> found = new ArrayList<>();
    contexts.forEach(
        context -> found.addAll(known(context).map(List::of).orElseGet(() -> search(context))));
    // A file with no provider of its own can only be part of a document, never its main file.
    found.removeIf(main -> !buffer.readers().isEmpty() && main.real().equals(buffer.real()));
    if (found.isEmpty()) {
      String kinds =
          contexts.stream()
              .map(context -> context.provider().name())
              .sorted()
              .collect(Collectors.joining(" or "));
      throw new Refusal(
          "no %s document nearby reads %s: name it in `main`"
              .formatted(kinds, FilePaths.name(buffer.file())));
    }
    if (found.size() > 1) {
      Map<Path, Instant> built = new HashMap<>();
      found.forEach(main -> built.put(main.path(), main.built()));
      found.sort(
          Comparator.comparing((Candidate main) -> built.getOrDefault(main.path(), Instant.MIN))
              .reversed()
              .thenComparing(Candidate::path));
    }
    return found;
  }

  private static List<Candidate> search(BufferContext context) {
    Path file = context.buffer().file();
    List<Path> mains = context.format().newConverter().mainsOf(file, context.project());
    return (mains.isEmpty() ? List.of(file) : mains)
        .stream().map(main -> new Candidate(main, FilePaths.real(main), context)).toList();
  }

  private Instant built() {
    Path result = context.format().newConverter().layout(path, context.project()).output();
    return result != null && Files.exists(result) ? Fingerprint.written(result) : Instant.MIN;
  }
}
