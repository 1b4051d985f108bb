package dev.previewnvim.preview.format.typst.copy;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.sourcemap.PassageMap;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Provides the two features that come from compiling altered copies of a Typst document: exact
 * jumps between the source and the PDF, and quick pages, which show the edited pages before the
 * whole build ends. It also keeps the {@link ResidentTypst}, which compiles a short document or the
 * excerpt of a long one. Any thread may call {@link #anticipate}. The other methods belong to the
 * builds.
 */
public final class Copies {
  private final ResidentTypst resident = new ResidentTypst();
  private final TypstDrafts quickPages = new TypstDrafts(resident);

  /** Whether the last PDF had so many pages that the resident typst is kept for the excerpt. */
  private volatile boolean isLong;

  /**
   * The runner of the latest survey, the run that finds where the source's text lands in the PDF.
   * Starting a survey cancels the previous one.
   */
  private final AtomicReference<@Nullable Runner> surveying = new AtomicReference<>();

  /** Shows the edited pages as a draft, and returns whether that was possible. */
  @CanIgnoreReturnValue
  public boolean draft(TypstCopy copy, Runner runner, Drafts drafts) throws IOException {
    return copy.canBeMade() && quickPages.show(copy, runner, drafts);
  }

  /**
   * Compiles a short document in the typst process that stays between keys. Returns empty if the
   * document is long or that process is not ready, and the caller must then start a new typst.
   */
  public Optional<ResidentTypst.Compiled> compileResident(
      TypstCopy copy, ResidentTypst.Command command, Runner runner, Drafts drafts) {
    return copy.canBeMade() && !isLong
        ? resident.compile(copy, command, runner, drafts)
        : Optional.empty();
  }

  /** Ends the resident typst. The next key starts another. */
  public void endResident() {
    resident.release();
  }

  public void anticipate(Place cursor) {
    quickPages.focusOn(cursor);
  }

  /** Returns the result with a source map that is made from markers in a copy of the document. */
  public Result mapped(TypstCopy copy, Result result, Runner runner) {
    if (result.content() == null || !copy.canBeMade()) {
      return result;
    }
    Job job = copy.job();
    Path pdf = Arguments.output(job);
    Survey survey = new Survey(copy, PdfDimensions.of(pdf), runner.processes(), this::surveyWith);
    boolean wasLong = isLong;
    isLong = survey.dimensions.pages() >= TypstDrafts.MIN_PAGES;
    if (isLong && !wasLong) {
      // The document has become long, so from now on only an excerpt is compiled while typing. The
      // running typst is ended to free the memory of the whole document's layout.
      resident.release();
    }
    if (job.kind() != Job.Kind.ONCE && job.settings().resident()) {
      quickPages.setSurvey(survey);
    }
    return result
        .withSourceMap(
            new PassageMap(pdf, job.main(), result.inputs(), job.sources(), survey::passages))
        .withSlowBecause(quickPages.fault());
  }

  private void surveyWith(@Nullable Runner next) {
    Optional.ofNullable(surveying.getAndSet(next)).ifPresent(Runner::cancel);
  }

  public void release() {
    quickPages.release();
    surveyWith(null);
    resident.release();
  }
}
