package dev.previewnvim.preview.format.typst.snippet;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.typst.inputs.TypstInputs;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Digests the files that pieces of code read. It caches, so each job needs a new instance. */
final class TypstFileDigests {
  private final Path root;
  private final Sources sources;
  private final Inputs inputs = new Inputs();
  private final Map<Path, String> versions = new HashMap<>();

  TypstFileDigests(Path root, Sources sources) {
    this.root = root;
    this.sources = sources;
  }

  /**
   * Returns a short digest of the parts, which also depends on their order and on where each part
   * ends.
   */
  static String digest(List<String> parts) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    parts.forEach(part -> hasher.putInt(part.length()).putUnencodedChars(part));
    return hasher.hash().toString();
  }

  /** Returns a digest of the files that {@code code} in {@code file} reads, directly or not. */
  String readBy(String code, Path file) {
    if (code.indexOf('"') < 0) {
      return "";
    }
    Inputs read = TypstInputs.readBy(code, file, root, sources);
    read.texts().forEach(inputs::addText);
    List<String> parts = new ArrayList<>();
    for (Path input : read.all()) {
      inputs.add(input);
      parts.add(versions.computeIfAbsent(input, key -> version(key, read.texts().contains(key))));
    }
    return parts.isEmpty() ? "" : digest(parts);
  }

  private String version(Path file, boolean isText) {
    Optional<SourceText> text =
        isText || sources.unsaved().containsKey(FilePaths.real(file))
            ? sources.read(file)
            : Optional.empty();
    String content = text.map(SourceText::text).orElseGet(() -> Fingerprint.stamp(file));
    return digest(List.of(file.toString(), content));
  }

  /** The files that all code so far reads. */
  Inputs inputs() {
    return inputs;
  }
}
