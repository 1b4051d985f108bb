package dev.previewnvim.preview.document;

import dev.previewnvim.preview.document.build.BuildTask;
import dev.previewnvim.preview.document.build.Builder;
import dev.previewnvim.preview.document.build.Failures;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.document.build.Scheduler;
import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.system.EventLoop;
import java.io.IOException;

/** One document's exports that are under way. It runs on the event loop. */
final class Exports {
  private final Scheduler scheduler;
  private final Builder builder;
  private final Reporter reporter;
  private final EventLoop loop;
  private int open;

  Exports(Scheduler scheduler, Builder builder, Reporter reporter, EventLoop loop) {
    this.scheduler = scheduler;
    this.builder = builder;
    this.reporter = reporter;
    this.loop = loop;
  }

  boolean isBusy() {
    return open > 0;
  }

  /** It has its turn after the builds that are under way. */
  void start(ExportRequest wish, BuildTask task) {
    open++;
    scheduler.chore(
        runner -> {
          try {
            FinishedBuild built = builder.export(task, wish, runner);
            loop.execute(
                () -> {
                  open--;
                  if (built.failure() == null && built.result().provisional()) {
                    start(wish, task);
                  } else {
                    reporter.exported(wish.target(), built);
                  }
                });
          } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
            loop.execute(
                () -> {
                  open--;
                  reporter.notExported(
                      wish.target(),
                      Failures.isCancellation(e) ? "it was stopped" : Failures.of(e));
                });
          }
        });
  }
}
