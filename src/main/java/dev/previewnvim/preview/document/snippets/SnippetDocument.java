package dev.previewnvim.preview.document.snippets;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.document.Candidate;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.Failures;
import dev.previewnvim.preview.document.build.JobFactory;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The snippet converter of one main file, with the renderings that it has made. Thread-safe, and
 * its methods block.
 */
final class SnippetDocument {
  private static final Logger LOG = LoggerFactory.getLogger(SnippetDocument.class);

  private static final long KEPT_BYTES = 48 << 20;

  /** A rendering, with its share of the memory that its batch takes. */
  private record Kept(Rendering rendering, int bytes) {}

  /** A job, with the snippets that were found in it. */
  record Scanned(Job job, SnippetConverter.Found found) {}

  private final JobFactory jobs;
  private final Supplier<SnippetConverter> converter;
  private final Processes processes = new Processes();

  /** The lock on drawing is fair, so that a hover window cannot starve the inline pictures. */
  private final Lock drawing = new ReentrantLock(true);

  private final Cache<Snippet.Key, Kept> renderings =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(KEPT_BYTES)
          .<Snippet.Key, Kept>weigher((key, kept) -> kept.bytes + 2 * key.source().length())
          .build();

  /** The real paths of the files whose unsaved text the snippets may depend on. */
  private Set<Path> unsavedParts = Set.of();

  SnippetDocument(Format format, Fields fields) {
    this.jobs = new JobFactory(format, fields, env -> {}, kept -> {});
    this.converter = Suppliers.memoize(() -> format.newConverter().snippets());
  }

  /** Reads the settings and the unsaved text from Neovim, and finds the buffer's snippets. */
  synchronized Scanned scan(Candidate main, Cause cause) {
    JobFactory.SnippetJob made =
        jobs.forSnippets(main.context(), main.path(), unsavedParts, cause, newRunner());
    SnippetConverter.Found found = converter.get().find(made.job());
    Set<Path> missed = made.leftOut().stream().map(FilePaths::real).collect(Collectors.toSet());
    if (!missed.isEmpty()) {
      missed.retainAll(found.inputs().stream().map(FilePaths::real).collect(Collectors.toSet()));
    }
    if (unsavedParts.containsAll(missed)) {
      return new Scanned(made.job(), found);
    }
    unsavedParts = Set.copyOf(Sets.union(unsavedParts, missed));
    return scan(main, cause);
  }

  synchronized Snippet select(Job job, TextRange range) {
    return converter.get().select(job, range.in(job.file()));
  }

  Runner newRunner() {
    return new Runner(processes);
  }

  /** Returns a rendering for each snippet, and draws only those that have none yet. */
  List<Rendering> draw(Job job, List<Snippet> snippets, Runner runner) {
    drawing.lock();
    try {
      runner.checkCancelled();
      Map<Snippet.Key, Rendering> made = new HashMap<>();
      Map<Snippet.Key, Snippet> missing = new LinkedHashMap<>();
      for (Snippet snippet : snippets) {
        Kept kept = renderings.getIfPresent(snippet.key());
        if (kept != null) {
          made.put(snippet.key(), kept.rendering);
        } else {
          missing.putIfAbsent(snippet.key(), snippet);
        }
      }
      if (!missing.isEmpty()) {
        Iterator<Rendering> drawn = drawAnew(job, List.copyOf(missing.values()), runner).iterator();
        missing.keySet().forEach(key -> made.put(key, drawn.next()));
        missing.keySet().forEach(key -> keep(key, requireNonNull(made.get(key)), missing.size()));
      }
      return snippets.stream().map(snippet -> requireNonNull(made.get(snippet.key()))).toList();
    } finally {
      drawing.unlock();
    }
  }

  private List<Rendering> drawAnew(Job job, List<Snippet> snippets, Runner runner) {
    try {
      return converter.get().draw(job, snippets, runner);
    } catch (IOException | RuntimeException e) {
      runner.checkCancelled();
      return Collections.nCopies(snippets.size(), new Rendering.Failure(Failures.of(e)));
    } finally {
      if (!job.settings().cmd().isEmpty() && !job.settings().resident()) {
        closeConverter();
      }
    }
  }

  /** Keeps a rendering, unless it has a fault, which installing a package or a build may cure. */
  private void keep(Snippet.Key key, Rendering rendering, int batchSize) {
    long bytes = 0;
    if (rendering instanceof Rendering.PdfPart part) {
      bytes = part.pdf().sizeIfKnown().or(0L) / batchSize;
    } else if (rendering instanceof Rendering.Image image) {
      bytes = image.content().sizeIfKnown().or(0L);
    }
    if (!(rendering instanceof Rendering.Failure) && rendering.warning().isEmpty()) {
      renderings.put(key, new Kept(rendering, Ints.saturatedCast(bytes + 1000)));
    }
  }

  /** Ends the compilers, and deletes their files. */
  void close() {
    processes.close();
    drawing.lock();
    try {
      closeConverter();
    } finally {
      drawing.unlock();
    }
  }

  private void closeConverter() {
    try {
      converter.get().close();
    } catch (IOException | RuntimeException e) {
      LOG.debug("a snippet converter was not closed", e);
    }
  }
}
