package dev.previewnvim.preview.document;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.document.build.DocumentSnapshot;
import dev.previewnvim.preview.document.build.Failures;
import dev.previewnvim.preview.document.build.FileCommands;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.document.build.Scheduler;
import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.system.EventLoop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Tracks one document's unfinished exports. An export of a compiler's result waits for a build. If
 * that build is replaced by a newer one or is provisional, the export waits for the next build.
 * This class runs on the event loop.
 */
final class Exports {
  private record Export(ExportRequest request, DocumentSnapshot document) {}

  private final Path main;
  private final Scheduler scheduler;
  private final FileCommands commands;
  private final Reporter reporter;
  private final EventLoop loop;
  private final List<Export> awaitingBuild = new ArrayList<>();
  private int writing;

  /**
   * How often the exports have been stopped. A queued export gives up if this number has changed by
   * the time its turn comes.
   */
  private final AtomicInteger stops = new AtomicInteger();

  Exports(
      Path main, Scheduler scheduler, FileCommands commands, Reporter reporter, EventLoop loop) {
    this.main = main;
    this.scheduler = scheduler;
    this.commands = commands;
    this.reporter = reporter;
    this.loop = loop;
  }

  boolean isBusy() {
    return writing > 0 || !awaitingBuild.isEmpty();
  }

  /**
   * Exports the result of the next build that finishes without being cancelled. The caller requests
   * that build.
   */
  void afterBuild(ExportRequest request, DocumentSnapshot document) {
    awaitingBuild.add(new Export(request, document));
  }

  /** Exports a built-in renderer's document, which is rendered anew for the purpose. */
  void render(ExportRequest request, DocumentSnapshot document) {
    scheduler.submit(taskFor(new Export(request, document), null));
  }

  /** Writes the waiting exports before any later build can replace the result on disk. */
  void buildEnded(FinishedBuild built) {
    if (!built.result().provisional()) {
      Lists.reverse(takeWaiting()).forEach(export -> scheduler.submitFirst(taskFor(export, built)));
    }
  }

  /** Abandons the exports that wait for a build, if no build is running or queued. */
  void dropIfNoBuildIsPending() {
    if (scheduler.pending().findAny().isEmpty()) {
      takeWaiting()
          .forEach(export -> reporter.notExported(export.request().target(), "it was stopped"));
    }
  }

  /**
   * Gives up all exports that have not begun to be written. Call it after stopping the scheduler.
   */
  void stop() {
    stops.incrementAndGet();
    dropIfNoBuildIsPending();
  }

  private List<Export> takeWaiting() {
    List<Export> waiting = List.copyOf(awaitingBuild);
    awaitingBuild.clear();
    return waiting;
  }

  private Scheduler.Task taskFor(Export export, @Nullable FinishedBuild compiled) {
    writing++;
    Path target = export.request().target();
    int stopsBefore = stops.get();
    return runner -> {
      try {
        if (stops.get() != stopsBefore) {
          throw new CancellationException();
        }
        loop.execute(() -> reporter.exporting(target));
        List<Omission> omissions = new ArrayList<>();
        FinishedBuild built =
            commands.export(export.document(), export.request(), compiled, runner, omissions::add);
        SourceMap map = built.result().sourceMap();
        Findings omitted =
            Findings.of(
                Lists.transform(omissions, omission -> omission.toProblem(map, main)),
                built.sources());
        ended(() -> reporter.exported(target, built, omitted));
      } catch (IOException
          | RuntimeException
          | LinkageError
          | StackOverflowError
          | OutOfMemoryError e) {
        String why = Failures.isCancellation(e) ? "it was stopped" : Failures.of(e);
        ended(() -> reporter.notExported(target, why));
      }
    };
  }

  private void ended(Runnable report) {
    loop.execute(
        () -> {
          writing--;
          report.run();
        });
  }
}
