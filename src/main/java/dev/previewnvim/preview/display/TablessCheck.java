package dev.previewnvim.preview.display.page;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.WidgetCheck;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Runner;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks a document's formulas and diagrams for errors while no tab is open to draw them. Runs on
 * the event loop.
 */
final class TablessCheck {
  private static final Logger LOG = LoggerFactory.getLogger(TablessCheck.class);

  /**
   * The delay before the first check. It is longer, as the user's browser may still be starting.
   */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(4);

  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final PageDisplay display;
  private final DisplayContext context;
  private final WidgetCheck widgets = new WidgetCheck();
  private Duration pause = FIRST_PAUSE;
  private @Nullable Future<?> timer;
  private @Nullable Runner runner;

  TablessCheck(PageDisplay display, DisplayContext context) {
    this.display = display;
    this.context = context;
  }

  /**
   * Schedules a check of {@code state} after a delay. A newer call cancels it, so that the check
   * runs only when typing pauses.
   */
  void check(PageState state) {
    cancel();
    if (state.view() instanceof PageState.Blocks blocks) {
      timer = context.loop().schedule(pause, () -> start(blocks.content().blocks(), state));
    }
  }

  private void start(List<Block> blocks, PageState state) {
    pause = PAUSE;
    if (display.hasTabs()) {
      return;
    }
    Runner mine = new Runner(context.processes());
    runner = mine;
    Project project = new Project(context.root(), context.env(), Sources.onDisk(), context.cache());
    context
        .loop()
        .inBackground(
            () ->
                widgets.faultsIn(blocks, project, mine).stream()
                    .map(fault -> state.problem(fault.line(), fault.message(), context.main()))
                    .toList(),
            (problems, thrown) -> {
              if (mine.isCancelled()) {
                return;
              } else if (problems == null) {
                LOG.debug("formulas and diagrams were not checked: {}", String.valueOf(thrown));
              } else if (!display.hasTabs()) {
                display.setPageProblems(problems);
              }
            });
  }

  void cancel() {
    Optional.ofNullable(timer).ifPresent(waiting -> waiting.cancel(false));
    Optional.ofNullable(runner).ifPresent(Runner::cancel);
  }
}
