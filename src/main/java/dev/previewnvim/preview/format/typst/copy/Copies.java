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
 * What one document gains from its copies: exact jumps, and quick pages. Any thread may call it.
 */
public final class Copies {
  private final TypstDrafts quickPages = new TypstDrafts();

  /** Runs the latest survey that was asked for. An older one is of no more use then. */
  private final AtomicReference<@Nullable Runner> surveying = new AtomicReference<>();

  /** Shows the edited pages, and says whether it could. */
  @CanIgnoreReturnValue
  public boolean draft(TypstCopy copy, Runner runner, Drafts drafts) throws IOException {
    return copy.canBeMade() && quickPages.show(copy, runner, drafts);
  }

  public void anticipate(Place cursor) {
    quickPages.focusOn(cursor);
  }

  /** Gives a build's PDF the map by markers. */
  public Result mapped(TypstCopy copy, Result result, Runner runner) {
    if (result.content() == null || !copy.canBeMade()) {
      return result;
    }
    Job job = copy.job();
    Path pdf = Arguments.output(job);
    Survey survey = new Survey(copy, Paper.of(pdf), runner.processes(), this::surveyWith);
    if (job.kind() != Job.Kind.ONCE && job.settings().resident()) {
      quickPages.built(survey);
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
  }
}
