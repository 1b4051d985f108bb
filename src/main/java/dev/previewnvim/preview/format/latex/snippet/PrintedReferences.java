package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.collect.ImmutableSet;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.sourcemap.printed.PrintedPages;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Shows the place of the last PDF that a reference or a citation leads to. It runs no TeX, and
 * keeps the parsed PDF for as long as the file stays the same. One thread at a time may use an
 * instance.
 */
final class PrintedReferences {
  private record Loaded(String version, ReferencedPdf pdf, RecordedLabels labels) {}

  private @Nullable Loaded loaded;

  /**
   * Returns a snippet for each key of each reference and citation, in order. The snippets of a
   * command with several keys divide the command between them.
   *
   * @param liveCode the {@linkplain TexCode#live live code} of {@code text}
   */
  static List<Snippet> find(Path file, SourceText text, String liveCode, String context) {
    return ReferenceCommands.find(file, text, liveCode, context);
  }

  /** Whether {@link #find} made this snippet. */
  static boolean isReference(Snippet snippet) {
    return ReferenceCommands.isLabel(snippet) || ReferenceCommands.isCitation(snippet);
  }

  /** Returns a string that changes when the last PDF does. */
  static String context(TexBuild build) {
    return inputs(build).stream().map(Fingerprint::identity).collect(Collectors.joining(" "));
  }

  /** Returns the files on which {@link #context} depends. */
  static Set<Path> inputs(TexBuild build) {
    Path pdf = build.plan().result();
    return ImmutableSet.of(pdf, SyncTex.fileBeside(pdf));
  }

  /** Draws a snippet that {@link #find} made. */
  Rendering draw(TexBuild build, Snippet snippet) {
    try {
      Loaded last = load(build);
      String key = ReferenceCommands.keyOf(snippet);
      LabelSearch labels = new LabelSearch(build, last.pdf(), last.labels());
      return last.pdf()
          .render(
              ReferenceCommands.isCitation(snippet)
                  ? new CitationSearch(build, last.pdf(), labels).find(key)
                  : labels.find(key));
    } catch (Refusal refusal) {
      return new Rendering.Failure(String.valueOf(refusal.getMessage()));
    }
  }

  private Loaded load(TexBuild build) {
    Path file = build.plan().result();
    String version = file + " " + context(build);
    if (loaded != null && loaded.version().equals(version)) {
      return loaded;
    }
    loaded = null;
    String name = FilePaths.name(file);
    if (!Files.isRegularFile(file)) {
      throw new Refusal("there is no " + name + " yet; run :Preview compile");
    }
    if (!Disk.isWholePdf(file)) {
      throw new Refusal(name + " is incomplete; wait for the build, or run :Preview compile");
    }
    byte[] bytes = PrintedPages.bytesOf(file);
    if (bytes.length == 0) {
      throw new Refusal(name + " is too large to be held in memory, or cannot be read");
    }
    SyncTex syncTex = new SyncTex(SyncTex.bytesBeside(file), build.userPaths().folder());
    if (syncTex.lastPage() == 0) {
      throw new Refusal(name + " has no SyncTeX file; run :Preview compile");
    }
    loaded =
        new Loaded(
            version,
            new ReferencedPdf(file, bytes, syncTex),
            new RecordedLabels(build.userPaths(), file));
    return loaded;
  }
}
