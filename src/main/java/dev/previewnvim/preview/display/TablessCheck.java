package dev.previewnvim.preview.display;

import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.WidgetCheck;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.process.Runner;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks a document's formulas and diagrams for errors while no tab is open to draw them. Runs on
 * the event loop.
 */
public final class TablessCheck {
  private static final Logger LOG = LoggerFactory.getLogger(TablessCheck.class);

  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final BooleanSupplier hasTabs;
  private final Consumer<List<Problem>> report;
  private final DisplayContext context;
  private final WidgetCheck widgets = new WidgetCheck();
  private Duration pause;
  private @Nullable Future<?> timer;
  private @Nullable Runner runner;

  /**
   * Creates a check.
   *
   * @param firstPause the delay before the first check
   * @param hasTabs whether a browser tab reports the errors instead
   */
  public TablessCheck(
      DisplayContext context,
      Duration firstPause,
      BooleanSupplier hasTabs,
      Consumer<List<Problem>> report) {
    this.pause = firstPause;
    this.hasTabs = hasTabs;
    this.report = report;
    this.context = context;
  }

  /**
   * Schedules a check of {@code blocks} after a delay. A newer call cancels it, so that the check
   * runs only when typing pauses.
   */
  public void check(List<Block> blocks, SourceMap map) {
    cancel();
    if (!blocks.isEmpty()) {
      timer = context.loop().schedule(pause, () -> start(blocks, map));
    }
  }

  private void start(List<Block> blocks, SourceMap map) {
    pause = PAUSE;
    if (hasTabs.getAsBoolean()) {
      return;
    }
    Runner mine = new Runner(context.processes());
    runner = mine;
    Project project = context.project();
    context
        .loop()
        .inBackground(
            () ->
                widgets.faultsIn(blocks, project, mine).stream()
                    .map(fault -> fault.toProblem(map, context.main()))
                    .toList(),
            (problems, thrown) -> {
              if (mine.isCancelled()) {
                return;
              } else if (problems == null) {
                LOG.debug("formulas and diagrams were not checked: {}", String.valueOf(thrown));
              } else if (!hasTabs.getAsBoolean()) {
                report.accept(problems);
              }
            });
  }

  public void cancel() {
    Optional.ofNullable(timer).ifPresent(waiting -> waiting.cancel(false));
    Optional.ofNullable(runner).ifPresent(Runner::cancel);
  }
}
