package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexInputs;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The user's files that TeX has read for snippets although no source names them, as with a name
 * that a macro produces. Thread-safe.
 */
final class UnnamedInputs {
  /** The version that each file had when TeX first read it. */
  private final Map<Path, String> versions = new ConcurrentSkipListMap<>();

  void note(TexBuild build, Set<Path> read) {
    Set<Path> named = build.outline().files();
    for (Path file : read) {
      if (!named.contains(file)
          && !versions.containsKey(file)
          && !TexInputs.isInstalled(file, build.userPaths())
          && !TexInputs.isMadeByProgram(file)
          && !Artifacts.isCarriedOver(file)
          && Files.isRegularFile(file)) {
        versions.put(file, ScannedDocument.versionOf(build.job().sources(), file));
      }
    }
  }

  Set<Path> files() {
    return Set.copyOf(versions.keySet());
  }

  /**
   * Returns a hash of the files that have changed since TeX first read them. Learning of a file
   * thus changes no snippet's context.
   *
   * @param own the file that holds the snippets, which is left out
   */
  long hash(Sources sources, Path own) {
    long hash = 0;
    for (Map.Entry<Path, String> known : versions.entrySet()) {
      String version = ScannedDocument.versionOf(sources, known.getKey());
      if (!known.getKey().equals(own) && !version.equals(known.getValue())) {
        hash = TextDigest.mix(TextDigest.mix(hash, known.getKey().toString()), version);
      }
    }
    return hash;
  }
}
