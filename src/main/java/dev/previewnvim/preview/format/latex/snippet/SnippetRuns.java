package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.resident.Breakpoint;
import dev.previewnvim.preview.format.latex.resident.SnippetEngine;
import dev.previewnvim.preview.format.latex.resident.Watchdog;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs TeX on a document with marked snippets, in a waiting engine where that is possible. */
final class SnippetRuns {
  private final SnippetPreset preset;
  private final Watchdog.Limit limit;
  private final SnippetEngine engine;
  private final UnnamedInputs unnamed;

  /** The auxiliary files of the user's last build. */
  private AuxFiles aux = AuxFiles.NONE;

  private String auxVersion = "";

  SnippetRuns(SnippetPreset preset, Duration timeLimit, UnnamedInputs unnamed) {
    this.preset = preset;
    this.limit = new Watchdog.Limit(timeLimit, TexTranscript::isProgress);
    this.engine = new SnippetEngine(limit);
    this.unnamed = unnamed;
  }

  /**
   * Returns the typesetter for one batch.
   *
   * @param avoided the broken snippets outside the batch, which are replaced by code that only
   *     steps their counters
   * @param needsAux whether a snippet prints something from the auxiliary files
   */
  TexBatch.Typesetter of(
      TexBuild first, ScannedDocument document, List<WantedSnippet> avoided, boolean needsAux) {
    String version = SnippetContexts.auxVersion(first);
    if (!version.equals(auxVersion)) {
      auxVersion = version;
      aux = AuxFiles.read(first.userPaths());
    }
    return new TexBatch.Typesetter() {
      private TexBuild build = first;

      @Override
      public SnippetEngine.Output run(
          List<WantedSnippet> targets, List<WantedSnippet> broken, boolean moved)
          throws IOException {
        MarkedSources sources =
            new MarkedSources(
                build, document, Stream.concat(avoided.stream(), broken.stream()).toList());
        SnippetEngine.Output output = typeset(sources, document, targets, moved, needsAux);
        unnamed.note(build, output.read());
        TexTranscript transcript = new TexTranscript(output.output(), build.outline());
        List<String> errors = transcript.preambleMessages();
        if ((!errors.isEmpty() || !transcript.reachedBody())
            && preset.switchEngine(build, errors, output.output())) {
          build = preset.prepare(build.job(), build.runner());
          return run(targets, broken, moved);
        }
        return output;
      }
    };
  }

  private SnippetEngine.Output typeset(
      MarkedSources sources,
      ScannedDocument document,
      List<WantedSnippet> targets,
      boolean moved,
      boolean needsAux)
      throws IOException {
    TexBuild unmarked = sources.unmarked();
    int line = document.source.text().lineAt(targets.get(0).start());
    Breakpoint target = Breakpoint.before(unmarked, document.file, line);
    if (target == null && (moved || !unmarked.outline().code().containsKey(document.file))) {
      target = Breakpoint.atBody(unmarked);
    }
    if (target == null) {
      return FreshRun.of(sources.inPlace(targets), aux, preset, limit);
    }
    Function<Breakpoint, TexBuild> rest =
        at -> moved ? sources.below(at, targets) : sources.inPlace(targets);
    return unmarked.plan().engine() == null
        ? FreshRun.of(rest.apply(target), aux, preset, limit)
        : engine.run(
            new SnippetEngine.Request(
                unmarked, aux, needsAux, target, rest, TexTranscript::isHopeless));
  }

  void close() {
    engine.close();
    aux = AuxFiles.NONE;
    auxVersion = "";
  }
}
