package dev.previewnvim.preview.format.latex.snippet;

import java.util.Comparator;
import java.util.Iterator;
import java.util.ArrayList;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.resident.Breakpoint;
import java.time.Duration;
import java.util.function.Function;
import java.util.HashSet;
import java.io.IOException;
import dev.previewnvim.preview.format.Job;
import java.util.List;
import java.util.Map;
import dev.previewnvim.preview.format.latex.project.Outline;
import java.nio.file.Path;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.system.process.Runner;
import java.util.Set;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.latex.resident.SnippetEngine;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.util.stream.Stream;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.resident.Watchdog;
/** Finds and draws the snippets of one LaTeX document. */
public final class TexSnippets implements SnippetConverter {
  private final SnippetPreset preset;
  private final Watchdog.Limit limit;
  private final SnippetEngine engine;
  private final SourceScans scans = new SourceScans();
  private final UnnamedInputs unnamed = new UnnamedInputs();

  /** The snippets that have proved endless. TeX skips them on its way to others. */
  private final Set<Snippet.Key> endless = new HashSet<>();

  private PrintedReferences references = new PrintedReferences();
  private AuxFiles aux = AuxFiles.NONE;
  private String auxVersion = "";

  public TexSnippets(SnippetPreset preset) {
    this(preset, TIME_LIMIT);
  }

  public TexSnippets(SnippetPreset preset, Duration timeLimit) {
    this.preset = preset;
    this.limit = new Watchdog.Limit(timeLimit, TexTranscript::isProgress);
    this.engine = new SnippetEngine(limit);
  }

  @Override
  public Found find(Job job) {
    TexBuild build = survey(job);
    ScannedDocument document = new ScannedDocument(build, scans);
    List<Snippet> snippets = new ArrayList<>(new SnippetContexts(build, document, unnamed).all());
    snippets.addAll(PrintedReferences.find(job.file(), document.source.text(), document.source.code(), PrintedReferences.context(build)));
    snippets.sort(Comparator.comparingInt((Snippet each) -> each.span().line()).thenComparingInt(each -> each.span().column()));
    Set<Path> inputs = new HashSet<>(build.outline().files());
    inputs.addAll(build.plan().configuration());
    inputs.addAll(SnippetContexts.auxFiles(build));
    inputs.addAll(PrintedReferences.inputs(build));
    inputs.addAll(unnamed.files());
    return new Found(snippets, inputs);
  }

  @Override
  public Snippet select(Job job, Span range) {
    TexBuild build = survey(job);
    return new SnippetContexts(build, new ScannedDocument(build, scans), unnamed).select(range);
  }

  /** Returns a build that tells about the job's files, and cannot be run. */
  private TexBuild survey(Job job) {
    Plan plan = preset.guess(job);
    Outline outline = new Outline(plan.paths().source(), plan.paths().folder(), job.sources());
    return new TexBuild(job, new Runner(new Processes()), plan, outline, Map.of());
  }

  @Override
  public List<Rendering> draw(Job job, List<Snippet> snippets, Runner runner) throws IOException {
    TexBuild build = preset.prepare(job, runner);
    List<Snippet> own = snippets.stream().filter(each -> !PrintedReferences.isReference(each)).toList();
    Iterator<Rendering> typeset = (own.isEmpty() ? List.<Rendering>of() : typeset(build, own)).iterator();
    List<Rendering> renderings = new ArrayList<>();
    for (Snippet snippet : snippets) {
      renderings.add(PrintedReferences.isReference(snippet) ? references.draw(build, snippet) : typeset.next());
    }
    return renderings;
  }

  private List<Rendering> typeset(TexBuild build, List<Snippet> snippets) throws IOException {
    if (!auxVersion.equals(SnippetContexts.auxVersion(build))) {
      auxVersion = SnippetContexts.auxVersion(build);
      aux = AuxFiles.read(build.userPaths());
    }
    ScannedDocument document = new ScannedDocument(build, scans);
    List<WantedSnippet> targets = new ArrayList<>();
    snippets.forEach(snippet -> targets.add(targetOf(targets.size(), snippet, document)));
    List<WantedSnippet> avoided =
        endless.isEmpty()
            ? List.of()
            : new SnippetContexts(build, document, unnamed).all().stream()
                .filter(snippet -> endless.contains(snippet.key()))
                .map(snippet -> targetOf(-1, snippet, document))
                .filter(target -> targets.stream().noneMatch(wanted -> wanted.start() < target.end() && target.start() < wanted.end()))
                .toList();
    boolean needsAux = snippets.stream().anyMatch(snippet -> document.vocabulary.refers(snippet.source()));
    Runs runs = new Runs(build, document, avoided, needsAux);
    TexBatch batch = new TexBatch(runs, limit.time());
    List<Rendering> renderings = batch.draw(targets);
    batch.stalled().forEach(target -> endless.add(snippets.get(target.number()).key()));
    return renderings;
  }

  private static WantedSnippet targetOf(int number, Snippet snippet, ScannedDocument document) {
    SourceText text = document.source.text();
    int start = SnippetContexts.offsetOf(text, snippet.span().line(), snippet.span().column());
    return text.text().startsWith(snippet.source(), start)
        ? WantedSnippet.of(number, document, start, start + snippet.source().length())
        : new WantedSnippet(number, 0, 0, "", false, "", "The text has changed since the snippet was found");
  }

  /** The runs of TeX for one batch. */
  private final class Runs implements TexBatch.Typesetter {
    private final ScannedDocument document;
    private final List<WantedSnippet> avoided;
    private final boolean needsAux;
    private TexBuild build;

    Runs(TexBuild build, ScannedDocument document, List<WantedSnippet> avoided, boolean needsAux) {
      this.build = build;
      this.document = document;
      this.avoided = avoided;
      this.needsAux = needsAux;
    }

    @Override
    public SnippetEngine.Output run(List<WantedSnippet> targets, List<WantedSnippet> broken, boolean moved) throws IOException {
      MarkedSources text = new MarkedSources(build, document, Stream.concat(avoided.stream(), broken.stream()).toList());
      SnippetEngine.Output output = run(text, targets, moved);
      unnamed.note(build, output.read());
      TexTranscript transcript = new TexTranscript(output.output());
      List<String> errors = transcript.preambleMessages();
      if ((!errors.isEmpty() || !transcript.reachedBody()) && preset.switchEngine(build, errors, output.output())) {
        build = preset.prepare(build.job(), build.runner());
        return run(targets, broken, moved);
      }
      return output;
    }

    private SnippetEngine.Output run(MarkedSources text, List<WantedSnippet> targets, boolean moved) throws IOException {
      TexBuild unmarked = text.unmarked();
      Breakpoint body = Breakpoint.atBody(unmarked);
      int line = document.source.text().lineAt(targets.get(0).start());
      Breakpoint above = Breakpoint.before(unmarked, document.file, line);
      Breakpoint target = above == null && (moved || !build.outline().code().containsKey(document.file)) ? body : above;
      Function<Breakpoint, TexBuild> rest = at -> moved ? text.below(at, targets) : text.inPlace(targets);
      if (target == null || build.plan().engine() == null) {
        return FreshRun.of(target == null ? text.inPlace(targets) : rest.apply(target), aux, preset, limit);
      }
      return engine.run(new SnippetEngine.Request(unmarked, aux, needsAux, target, rest, TexTranscript::isHopeless));
    }
  }

  @Override
  public void close() {
    engine.close();
    scans.clear();
    endless.clear();
    references = new PrintedReferences();
  }
}
