package dev.previewnvim.preview.document.snippets;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.display.SnippetSource;
import dev.previewnvim.preview.document.Candidate;
import dev.previewnvim.preview.document.PreviewedFiles;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.Failures;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.view.SnippetLink;
import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The snippets of one buffer, for one display. It finds the buffer's main file at the first scan,
 * and from then on follows the files that the snippets depend on.
 */
final class BufferSnippets implements SnippetSource {
  private final BufferContext context;
  private final SnippetLink link;
  private final SnippetDocuments documents;
  private final PreviewedFiles previewed;
  private final DiskWatcher.Subscription subscription;

  /** The main files that the buffer may belong to, with the likeliest first. */
  private final Supplier<List<Candidate>> candidates;

  private @Nullable Candidate main;
  private @Nullable SnippetDocument document;
  private Set<Path> followed = Set.of();
  private boolean closed;

  /**
   * Creates the source.
   *
   * @param known the main file of the document that the buffer already belongs to, if any
   */
  BufferSnippets(
      BufferContext context,
      Optional<Path> known,
      SnippetLink link,
      SnippetDocuments documents,
      PreviewedFiles previewed,
      DiskWatcher.Subscription subscription) {
    this.context = context;
    this.link = link;
    this.documents = documents;
    this.previewed = previewed;
    this.subscription = subscription;
    this.candidates =
        Suppliers.memoize(
            () ->
                Candidate.known(context)
                    .or(() -> known.map(file -> new Candidate(file, FilePaths.real(file), context)))
                    .map(List::of)
                    .orElseGet(() -> Candidate.search(List.of(context))));
  }

  @Override
  public Optional<Scan> scan(boolean isAutomatic, boolean wasTyped) {
    try {
      main = main != null ? main : chooseMain(isAutomatic).orElse(null);
      return Optional.ofNullable(main)
          .map(chosen -> scan(chosen, wasTyped ? Cause.TYPING : Cause.DISK));
    } catch (RuntimeException | StackOverflowError | LinkageError | OutOfMemoryError e) {
      throw Failures.isCancellation(e) ? new CancellationException() : new Refusal(Failures.of(e));
    }
  }

  private Optional<Candidate> chooseMain(boolean isAutomatic) {
    boolean compiles = context.format() instanceof Format.Compiler;
    if (isAutomatic && compiles) {
      return previewed.isEmpty()
          ? Optional.empty()
          : candidates.get().stream().filter(each -> previewed.contains(each.real())).findFirst();
    }
    List<Candidate> all = candidates.get();
    Path chosen =
        all.size() == 1
            ? all.get(0).path()
            : link.chooseMain(all.stream().map(Candidate::path).toList())
                .orElseThrow(CancellationException::new);
    Optional<Candidate> found = all.stream().filter(each -> each.path().equals(chosen)).findFirst();
    found.filter(any -> compiles).ifPresent(each -> previewed.add(each.real()));
    return found;
  }

  private Scan scan(Candidate chosen, Cause cause) {
    SnippetDocument used = documentOf(chosen);
    SnippetDocument.Scanned scanned = used.scan(chosen, cause);
    follow(scanned.found().inputs());
    return new DocumentScan(used, scanned, chosen.real() + " " + context.format().name());
  }

  private synchronized SnippetDocument documentOf(Candidate chosen) {
    if (closed) {
      throw new CancellationException();
    } else if (document == null) {
      document = documents.use(chosen);
    }
    return document;
  }

  private synchronized void follow(Set<Path> inputs) {
    if (!closed && !inputs.equals(followed)) {
      followed = inputs;
      subscription.follow(inputs);
    }
  }

  /** Stops following the files, and gives the document up. This accesses the disk. */
  synchronized void close() {
    closed = true;
    subscription.close();
    Optional.ofNullable(document).ifPresent(documents::release);
  }

  private record DocumentScan(
      SnippetDocument owner, SnippetDocument.Scanned scanned, String document) implements Scan {
    @Override
    public List<Snippet> snippets() {
      return scanned.found().snippets();
    }

    @Override
    public Snippet select(TextRange range) {
      return owner.select(scanned.job(), range);
    }

    @Override
    public Project project() {
      return scanned.job().project();
    }

    @Override
    public Runner newRunner() {
      return owner.newRunner();
    }

    @Override
    public List<Rendering> draw(List<Snippet> snippets, Runner runner) {
      return owner.draw(scanned.job(), snippets, runner);
    }
  }
}
