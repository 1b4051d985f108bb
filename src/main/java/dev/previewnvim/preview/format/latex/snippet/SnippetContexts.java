package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.source.Spans;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Makes the snippets of one version of a file, each with its context. */
final class SnippetContexts {
  private final ScannedDocument document;
  private final SourceText text;
  private final long seed;
  private final String auxVersion;
  private final Spans spans;

  SnippetContexts(TexBuild build, ScannedDocument document, UnnamedInputs unnamed) {
    this.document = document;
    this.text = document.source.text();
    Job job = build.job();
    this.spans = new Spans(job.file(), text);
    Settings settings = job.settings();
    List<Object> setup =
        Arrays.asList(
            job.main(),
            TexEngine.requested(job),
            settings.cmd(),
            settings.args(),
            settings.extraArgs(),
            build.plan().configuration().stream().map(Fingerprint::identity).toList());
    this.seed = TextDigest.mix(unnamed.hash(job.sources(), document.file), setup.toString());
    this.auxVersion = auxVersion(build);
  }

  /**
   * Returns the main .aux and .bbl files. A change to either shows that a build may have changed
   * the document's labels or citations.
   */
  static List<Path> auxFiles(TexBuild build) {
    return List.of(build.userPaths().file("aux"), build.userPaths().file("bbl"));
  }

  static String auxVersion(TexBuild build) {
    return auxFiles(build).stream()
        .map(file -> file + Fingerprint.identity(file))
        .collect(Collectors.joining());
  }

  /** Returns a snippet for each of the document's pieces, in their order. */
  List<Snippet> all() {
    ScannedDocument.Prefix prefix = document.prefix(seed);
    List<Snippet> snippets = new ArrayList<>();
    for (TexPiece piece : document.pieces()) {
      snippets.add(
          snippet(
              piece.shape().kind,
              piece.start(),
              piece.end(),
              prefix.hashFor(piece.start(), piece.end())));
    }
    return snippets;
  }

  Snippet select(Span range) {
    int start = range.startIn(text);
    int end = range.endIn(text);
    TexPiece around = WantedSnippet.around(document.pieces(), start, end);
    long hash =
        document
            .prefix(seed)
            .hashFor(around != null && around.isFormula() ? around.start() : start, end);
    if (around != null && around.start() == start && around.end() == end) {
      return snippet(around.shape().kind, start, end, hash);
    }
    return snippet(
        Snippet.Kind.ON_REQUEST,
        start,
        end,
        TextDigest.mix(hash, around == null ? "" : around.shape().name()));
  }

  private Snippet snippet(Snippet.Kind kind, int start, int end, long hash) {
    String source = text.text().substring(start, end);
    long context = document.vocabulary.refers(source) ? TextDigest.mix(hash, auxVersion) : hash;
    return new Snippet(kind, spans.between(start, end), source, Long.toHexString(context));
  }
}
