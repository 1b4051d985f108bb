package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and draws the snippets of one LaTeX document. */
public final class TexSnippets implements SnippetConverter {
  private final SnippetPreset preset;
  private final Duration timeLimit;
  private final SnippetRuns runs;
  private final SourceScans scans = new SourceScans();
  private final UnnamedInputs unnamed = new UnnamedInputs();
  private final SnippetRetries retries = new SnippetRetries();

  /**
   * For each file, the snippets whose end TeX did not reach. Later runs leave these snippets out.
   */
  private final SetMultimap<Path, Snippet.Key> spoilers = HashMultimap.create();

  private PrintedReferences references = new PrintedReferences();

  public TexSnippets(SnippetPreset preset) {
    this(preset, TIME_LIMIT);
  }

  public TexSnippets(SnippetPreset preset, Duration timeLimit) {
    this.preset = preset;
    this.timeLimit = timeLimit;
    this.runs = new SnippetRuns(preset, timeLimit, unnamed);
  }

  @Override
  public Found find(Job job) {
    TexBuild build = survey(job);
    ScannedDocument document = new ScannedDocument(build, scans);
    retries.follow(build.outline());
    List<Snippet> snippets = new ArrayList<>();
    new SnippetContexts(build, document, unnamed)
        .all()
        .forEach(each -> snippets.add(retries.renewed(each)));
    snippets.addAll(
        PrintedReferences.find(
            job.file(),
            document.source.text(),
            document.source.code(),
            PrintedReferences.context(build)));
    snippets.sort(Snippet.BY_START);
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
    retries.follow(build.outline());
    return retries.renewed(
        new SnippetContexts(build, new ScannedDocument(build, scans), unnamed).select(range));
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
    List<Snippet> own =
        snippets.stream().filter(each -> !PrintedReferences.isReference(each)).toList();
    Iterator<Rendering> typeset =
        (own.isEmpty() ? List.<Rendering>of() : typeset(build, own)).iterator();
    List<Rendering> renderings = new ArrayList<>();
    for (Snippet snippet : snippets) {
      renderings.add(
          PrintedReferences.isReference(snippet)
              ? references.draw(build, snippet)
              : typeset.next());
    }
    return renderings;
  }

  private List<Rendering> typeset(TexBuild build, List<Snippet> snippets) throws IOException {
    ScannedDocument document = new ScannedDocument(build, scans);
    List<WantedSnippet> targets = new ArrayList<>();
    snippets.forEach(snippet -> targets.add(targetOf(targets.size(), snippet, document)));
    List<WantedSnippet> avoided =
        troublemakers(build, document)
            .filter(other -> targets.stream().noneMatch(other::overlaps))
            .toList();
    boolean needsAux =
        snippets.stream().anyMatch(snippet -> document.vocabulary.refers(snippet.source()));
    TexBatch batch =
        new TexBatch(runs.of(build, document, avoided, needsAux), build.outline(), timeLimit);
    List<Rendering> renderings = batch.draw(targets);
    batch
        .spoilers()
        .forEach(target -> spoilers.put(document.file, snippets.get(target.number()).key()));
    batch
        .hindered()
        .forEach(target -> retries.note(snippets.get(target.number()), build.outline()));
    return renderings;
  }

  /** Returns the snippets that stopped an earlier run of TeX, and those with unbalanced braces. */
  private Stream<WantedSnippet> troublemakers(TexBuild build, ScannedDocument document) {
    Set<Snippet.Key> known = spoilers.get(document.file);
    List<Snippet> all =
        known.isEmpty()
            ? List.of()
            : new SnippetContexts(build, document, unnamed)
                .all().stream().map(retries::renewed).toList();
    known.retainAll(all.stream().map(Snippet::key).collect(Collectors.toSet()));
    String code = document.source.code();
    return Stream.concat(
        all.stream()
            .filter(snippet -> known.contains(snippet.key()))
            .map(snippet -> targetOf(-1, snippet, document)),
        document.pieces().stream()
            .filter(piece -> piece.shape() != TexPiece.Shape.CONTAINER)
            .filter(piece -> !DelimiterCheck.pairsBraces(code, piece.start(), piece.end()))
            .map(piece -> WantedSnippet.of(-1, document, piece)));
  }

  private static WantedSnippet targetOf(int number, Snippet snippet, ScannedDocument document) {
    SourceText text = document.source.text();
    int start = snippet.span().startIn(text);
    return text.text().startsWith(snippet.source(), start)
        ? WantedSnippet.of(number, document, start, start + snippet.source().length())
        : new WantedSnippet(
            number, 0, 0, "", false, "", "The text has changed since the snippet was found");
  }

  @Override
  public void close() {
    runs.close();
    scans.clear();
    spoilers.clear();
    references = new PrintedReferences();
  }
}
