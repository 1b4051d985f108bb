package dev.previewnvim.preview.format.typst.copy;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.format.typst.markup.Marker;
import dev.previewnvim.preview.format.typst.markup.Markers;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.sourcemap.Passage;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds where one build printed each source line, by compiling a marked copy of the sources. This
 * takes as long as the build did, so it is put off until the first request. Any thread may ask, and
 * blocks until the answer is ready.
 */
final class Survey {
  private static final Logger LOG = LoggerFactory.getLogger(Survey.class);

  /** The markers, and their positions in the PDF. */
  record Found(List<Marker> markers, Positions positions) {}

  final TypstCopy copy;
  final Map<Path, SourceText> texts;
  final PdfDimensions dimensions;
  private final Runner runner;
  private final Supplier<Optional<Found>> found;
  private final Supplier<List<Passage>> passages = Suppliers.memoize(this::findPassages);

  /** Prepares a survey. {@code onStart} is given the survey's runner when the compile begins. */
  Survey(TypstCopy copy, PdfDimensions dimensions, Processes processes, Consumer<Runner> onStart) {
    this.copy = copy;
    this.texts = copy.texts();
    this.dimensions = dimensions;
    this.runner = new Runner(processes);
    this.found =
        Suppliers.memoize(
            () -> {
              onStart.accept(runner);
              return find();
            });
  }

  /**
   * Returns the markers' positions, or empty if the document does not compile with markers or the
   * survey was cancelled.
   */
  Optional<Found> found() {
    return found.get();
  }

  Processes processes() {
    return runner.processes();
  }

  boolean wasCancelled() {
    return runner.isCancelled();
  }

  List<Passage> passages() {
    return passages.get();
  }

  private List<Passage> findPassages() {
    return found().map(all -> new TextArea(all, dimensions).passages()).orElse(List.of());
  }

  /**
   * Compiles with markers everywhere. If that fails, or adds a page and so has changed the layout,
   * compiles again without markers in code.
   */
  private Optional<Found> find() {
    try {
      Optional<Found> all =
          find(copy, texts, true, runner)
              .filter(
                  each ->
                      dimensions.pages() == 0 || each.positions().pages() <= dimensions.pages());
      return all.isPresent() ? all : find(copy, texts, false, runner);
    } catch (IOException | StartFailure | CancellationException e) {
      LOG.debug("no places were found in {}", copy.job().main(), e);
      return Optional.empty();
    }
  }

  static Optional<Found> find(
      TypstCopy copy, Map<Path, SourceText> texts, boolean inCode, Runner runner)
      throws IOException {
    Markers markers = new Markers(inCode);
    Map<Path, String> marked = new HashMap<>();
    texts.forEach((file, text) -> marked.put(file, markers.mark(file, text)));
    return Positions.query(copy, marked, markers.all(), runner)
        .map(positions -> new Found(markers.all(), positions));
  }
}
