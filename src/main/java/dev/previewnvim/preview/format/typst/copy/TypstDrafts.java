package dev.previewnvim.preview.format.typst.copy;

import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows the edited pages of one long document before its full build ends. For this it keeps a
 * {@link TypstExcerpt} of the pages around the cursor, which it builds in the background. Any
 * thread may call this class.
 */
final class TypstDrafts {
  private static final Logger LOG = LoggerFactory.getLogger(TypstDrafts.class);
  private static final Executor THREADS = Processes.threadPool("excerpt");

  /**
   * The minimum page count for an excerpt. A shorter document compiles about as quickly as an
   * excerpt does.
   */
  static final int MIN_PAGES = 40;

  /** After a failed search for an excerpt, the cursor must move this many lines before a retry. */
  private static final int RETRY_LINES = 100;

  /**
   * The result of a search for an excerpt.
   *
   * @param fault what in the document prevents an excerpt, or null if there is an excerpt or the
   *     cause lies elsewhere
   */
  record SearchResult(@Nullable TypstExcerpt excerpt, @Nullable String fault) {
    static final SearchResult NOTHING = new SearchResult(null, null);
  }

  /** The two steps that run typst, which a test can replace. */
  interface TypstSteps {
    default SearchResult search(Survey survey, Place place, Runner runner) throws IOException {
      Survey.Found found = survey.found().orElse(null);
      if (found == null) {
        return survey.wasCancelled()
            ? SearchResult.NOTHING
            : new SearchResult(null, "the document does not compile with markers in it");
      }
      ExcerptSearch search = new ExcerptSearch(survey, found, runner);
      OptionalInt page = search.pageOf(place);
      if (page.isEmpty()) {
        return SearchResult.NOTHING;
      }
      String fault =
          "page " + page.getAsInt() + " comes out differently without the text before it";
      return search
          .around(page.getAsInt())
          .map(excerpt -> new SearchResult(excerpt, null))
          .orElse(new SearchResult(null, fault));
    }

    /** Compiles a range of pages, such as "3-6", with {@code texts} in place of the sources. */
    default Outcome compile(
        TypstCopy copy, Map<Path, String> texts, String pages, Path pdf, Runner runner)
        throws IOException {
      return copy.run(texts, compileWords(copy, pages, pdf), runner, null);
    }
  }

  private final Executor background;
  private final TypstSteps typst;
  private final ResidentTypst resident;

  private @Nullable Survey survey;
  private @Nullable Place focus;
  private @Nullable TypstExcerpt excerpt;
  private @Nullable Runner searching;
  private @Nullable Place failedAt;

  /**
   * The last cursor position for which the search found no excerpt that shows that position, such
   * as a line in a file that only defines the layout. The search is not repeated for this position.
   */
  private @Nullable Place uncovered;

  private @Nullable String fault;
  private boolean tooOld;

  TypstDrafts(ResidentTypst resident) {
    this(THREADS, new TypstSteps() {}, resident);
  }

  TypstDrafts(Executor background, TypstSteps typst, ResidentTypst resident) {
    this.resident = resident;
    this.background = background;
    this.typst = typst;
  }

  /**
   * Returns why edited pages cannot be shown early, if the cause is the document or an old typst.
   * Otherwise returns null.
   */
  synchronized @Nullable String fault() {
    return tooOld ? "they need typst 0.12 or newer" : fault;
  }

  /**
   * Sets the {@link Survey} that tells where the latest build printed each source line, and
   * searches for an excerpt if one is needed.
   */
  synchronized void setSurvey(Survey latest) {
    survey = latest;
    searchIfNeeded();
  }

  synchronized void focusOn(Place cursor) {
    focus = new Place(FilePaths.real(cursor.file()), cursor.line(), 0);
    searchIfNeeded();
  }

  private void searchIfNeeded() {
    Survey base = survey;
    Place place = focus;
    if (base == null
        || place == null
        || searching != null
        || tooOld
        || base.dimensions.pages() < MIN_PAGES
        || !base.texts.containsKey(place.file())
        || place.equals(uncovered)
        || (excerpt != null && excerpt.covers(base.texts, place))
        || (failedAt != null
            && failedAt.file().equals(place.file())
            && Math.abs(failedAt.line() - place.line()) < RETRY_LINES)) {
      return;
    }
    Runner runner = new Runner(base.processes());
    searching = runner;
    background.execute(() -> search(base, place, runner));
  }

  private void search(Survey base, Place place, Runner runner) {
    SearchResult result = SearchResult.NOTHING;
    try {
      result = typst.search(base, place, runner);
    } catch (IOException | StartFailure | CancellationException e) {
      LOG.debug("no excerpt for {}", place, e);
    } finally {
      searchEnded(base, place, runner, result.excerpt(), result.fault());
    }
  }

  private synchronized void searchEnded(
      Survey base, Place place, Runner runner, @Nullable TypstExcerpt made, @Nullable String why) {
    if (!runner.isCancelled()) {
      searching = null;
      excerpt = made == null ? excerpt : made;
      fault = why;
      failedAt = why == null ? null : place;
      uncovered =
          base.wasCancelled() || (made != null && made.covers(base.texts, place)) ? null : place;
      if (!base.equals(survey) || !place.equals(focus)) {
        searchIfNeeded();
      }
    }
  }

  /**
   * Compiles the excerpt with this build's text, shows it as a draft, and returns whether that
   * succeeded. Compile errors are left for the full build to report.
   */
  boolean show(TypstCopy copy, Runner runner, Drafts drafts) throws IOException {
    TypstExcerpt current;
    synchronized (this) {
      current = tooOld ? null : excerpt;
    }
    Map<Path, String> texts = current == null ? null : current.of(copy.texts()).orElse(null);
    if (current == null || texts == null) {
      return false;
    }
    int first = current.first() - current.shift();
    byte[] pdf = compile(copy, texts, first + "-" + (first + TypstExcerpt.PAGES - 1), runner);
    if (pdf.length > 0) {
      drafts.show(new Draft(new Splice(pdf, current.first(), TypstExcerpt.PAGES), List.of()));
    }
    return pdf.length > 0;
  }

  /** Returns the PDF of a range of the excerpt's pages, or no bytes if the compile fails. */
  private byte[] compile(TypstCopy copy, Map<Path, String> texts, String pages, Runner runner)
      throws IOException {
    ResidentTypst.Command command =
        (root, pdf) -> copy.command(compileWords(copy, pages, pdf), root);
    Optional<byte[]> quick = resident.pages(copy.with(texts), command, runner);
    if (quick.isPresent()) {
      return quick.get();
    }
    try (Scratch scratch = Scratch.in(copy.job().project())) {
      Path pdf = scratch.folder().resolve("excerpt.pdf");
      Outcome outcome = typst.compile(copy, texts, pages, pdf, runner);
      synchronized (this) {
        tooOld = outcome.code() == Positions.USAGE_ERROR;
      }
      return outcome.succeeded() ? Disk.whole(pdf) : new byte[0];
    }
  }

  private static List<String> compileWords(TypstCopy copy, String pages, Path pdf) {
    return List.of("compile", copy.job().main().toString(), pdf.toString(), "--pages", pages);
  }

  synchronized void release() {
    Optional.ofNullable(searching).ifPresent(Runner::cancel);
    searching = null;
    survey = null;
    excerpt = null;
    failedAt = null;
    uncovered = null;
    fault = null;
    tooOld = false;
  }
}
