package dev.previewnvim.preview.format.typst.snippet;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.typst.copy.TimedTypst;
import dev.previewnvim.preview.format.typst.inputs.TypstInputs;
import dev.previewnvim.preview.format.typst.markup.TypstOutline;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Finds and draws the snippets of one Typst document. */
public final class TypstSnippets implements SnippetConverter {
  private static final int MAX_OUTLINE_CHARS = 8 << 20;
  private static final int MAX_FAULTS = 100;

  /** How long the project root is reused, since finding it takes a scan of the whole document. */
  private static final Duration ROOT_LIFE = Duration.ofSeconds(2);

  /** How long a statement counts as broken. The cause may pass, as a failed download does. */
  private static final Duration FAULT_LIFE = Duration.ofSeconds(30);

  private final LoadingCache<String, TypstOutline> outlines =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MAX_OUTLINE_CHARS)
          .weigher((String text, TypstOutline outline) -> text.length() + MAX_OUTLINE_CHARS / 100)
          .build(CacheLoader.from(TypstOutline::of));
  private final Cache<CommandLine, Path> roots =
      CacheBuilder.newBuilder().expireAfterWrite(ROOT_LIFE).build();
  private final Cache<String, String> faults =
      CacheBuilder.newBuilder().maximumSize(MAX_FAULTS).expireAfterWrite(FAULT_LIFE).build();
  private final TimedTypst typst = new TimedTypst();
  private final Duration limit;

  public TypstSnippets() {
    this(TIME_LIMIT);
  }

  TypstSnippets(Duration limit) {
    this.limit = limit;
  }

  @Override
  public Found find(Job job) {
    TypstSurroundings surroundings = surroundingsOf(job);
    List<Snippet> snippets =
        surroundings.file().outline.pieces().stream()
            .map(piece -> snippet(surroundings, piece))
            .toList();
    // A range that the user chooses may need any statement, so the files of all are inputs.
    surroundings.file().readAllStatements();
    return new Found(snippets, surroundings.inputs().all());
  }

  @Override
  public Snippet select(Job job, Span range) {
    TypstSurroundings surroundings = surroundingsOf(job);
    SourceText text = surroundings.file().text;
    int from = range.startIn(text);
    String chosen = text.text().substring(from, range.endIn(text));
    int start = from + chosen.length() - chosen.stripLeading().length();
    // A formula or a call that is chosen with the space around it is drawn as if it had been found.
    return surroundings
        .file()
        .outline
        .pieceAt(start, start + chosen.strip().length())
        .map(piece -> snippet(surroundings, piece))
        .orElseGet(
            () -> snippet(surroundings, Snippet.Kind.ON_REQUEST, from, from + chosen.length()));
  }

  @Override
  public List<Rendering> draw(Job job, List<Snippet> snippets, Runner runner) throws IOException {
    TypstSurroundings surroundings = surroundingsOf(job);
    TypstFile file = surroundings.file();
    List<TypstFragment> fragments = new ArrayList<>();
    for (Snippet snippet : snippets) {
      int start = snippet.span().startIn(file.text);
      TypstFragment fragment =
          TypstFragment.of(snippet.kind(), snippet.source(), start, file.outline);
      // Computing the context collects the files that the overlay must show.
      var unused = file.contextOf(fragment.source(), fragment.region().scope());
      fragments.add(fragment);
    }
    TypstFaults known = new TypstFaults(surroundings, faults.asMap());
    return new TypstBatch(surroundings, known, typst, limit, runner).draw(fragments);
  }

  @Override
  public void close() {
    typst.release();
    outlines.invalidateAll();
    roots.invalidateAll();
    faults.invalidateAll();
  }

  private TypstSurroundings surroundingsOf(Job job) {
    Path root =
        roots.asMap().computeIfAbsent(job.command(List.of()), key -> TypstInputs.of(job).root());
    return TypstSurroundings.of(job, root, outlines::getUnchecked);
  }

  private static Snippet snippet(TypstSurroundings surroundings, TypstOutline.Piece piece) {
    return snippet(surroundings, surroundings.file().kindOf(piece), piece.start(), piece.end());
  }

  private static Snippet snippet(
      TypstSurroundings surroundings, Snippet.Kind kind, int start, int end) {
    TypstFile file = surroundings.file();
    String source = file.text.text().substring(start, end);
    TypstOutline.Region region = file.outline.regionAt(start);
    List<String> context =
        List.of(
            surroundings.digest(),
            file.contextOf(source, region.scope()),
            kind.isFormula() ? "" : region.mode().name(),
            new TypstFragment(kind, source, start, region, false).caveat());
    Span span = Span.between(surroundings.job().file(), file.text, start, end);
    return new Snippet(kind, span, source, TypstFileDigests.digest(context));
  }
}
