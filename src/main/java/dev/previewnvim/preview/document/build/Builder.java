package dev.previewnvim.preview.document.build;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.PresetCompiler;
import dev.previewnvim.preview.format.ReloadCommand;
import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens one document's converter, runs builds with it, and closes it. Its methods run on workers,
 * one at a time, and block.
 */
public final class Builder {
  private final JobFactory jobs;
  private final OutputLocks locks;
  private final DiskWatcher disk;
  private final Executor workers;
  private final Front front;
  private final ConverterLink link;
  private final Consumer<PreviousPdf> onPreviousPdf;

  /**
   * The files that the last build read. After a failed build, the set also keeps the files of
   * earlier builds.
   */
  private volatile Set<Path> inputs = Set.of();

  /** The job of the running or the last build, or null while the converter is closed. */
  private @Nullable PreparedJob current;

  /** The user's own {@code reload} command, which runs in place of the converter. */
  private @Nullable WatchProcess reload;

  /**
   * @param onPreviousPdf gets the PDF to show during a watch's first build, if there is one
   */
  public Builder(
      JobFactory jobs,
      ConverterLink link,
      OutputLocks locks,
      DiskWatcher disk,
      Executor workers,
      Front front,
      Consumer<PreviousPdf> onPreviousPdf) {
    this.onPreviousPdf = onPreviousPdf;
    this.jobs = jobs;
    this.link = link;
    this.locks = locks;
    this.disk = disk;
    this.workers = workers;
    this.front = front;
  }

  public Set<Path> inputs() {
    return inputs;
  }

  public FinishedBuild build(DocumentSnapshot document, Runner runner) throws IOException {
    if (current != null && document.cause() == Cause.CONVERTER) {
      // A program that rebuilds by itself, such as `typst watch`, keeps the settings that it was
      // started with, so the provider's fields are not read again.
      return finish(current, convert(current.with(current.job().current()), runner), runner);
    }
    Set<Path> unsaved = new HashSet<>(document.members());
    if (document.context().provider().followsTyping() && !jobs.format().readsBuffer()) {
      unsaved.add(FilePaths.real(document.main()));
      inputs.forEach(file -> unsaved.add(FilePaths.real(file)));
    }
    Fields.Purpose purpose = document.watching() ? Fields.Purpose.WATCH : Fields.Purpose.BUILD;
    while (true) {
      PreparedJob prepared = jobs.prepare(document, purpose, unsaved, runner);
      requireOnDisk(prepared.job());
      if (document.cause() == Cause.WATCH && current == null) {
        offerPreviousPdf(prepared.job(), document.context().provider().opening());
      }
      Result result = convert(prepared, runner);
      // If the build turns out to read a modified buffer whose unsaved text it was not given, the
      // build is repeated with that text.
      List<Path> leftOut = prepared.resolved().leftOut().stream().map(FilePaths::real).toList();
      if (leftOut.isEmpty()
          || link.followsChanges()
          || !unsaved.addAll(
              result.inputs().stream().map(FilePaths::real).filter(leftOut::contains).toList())) {
        return finish(prepared, result, runner);
      }
    }
  }

  /**
   * Only the page and a window get the old PDF. An outside viewer could not say that it is being
   * rebuilt, and a custom provider's files have no mark that shows their origin.
   */
  private void offerPreviousPdf(Job job, ViewerSettings opening) {
    if ((opening.isBrowser() || opening.isSplit())
        && jobs.converter() instanceof PresetCompiler preset) {
      PreviousPdf.of(job, preset.producer()).ifPresent(onPreviousPdf);
    }
  }

  private void requireOnDisk(Job job) {
    Path folder = FilePaths.folder(job.file());
    if (jobs.format().readsBuffer()) {
      if (job.output() != null && !Files.isDirectory(folder)) {
        throw new Refusal("the folder " + folder + " does not exist");
      }
    } else if (!Files.exists(job.main())
        && !job.sources().unsaved().containsKey(FilePaths.real(job.main()))) {
      String cause =
          jobs.format().isViewed() ? " does not exist" : " is not on disk: save it first";
      throw new Refusal(FilePaths.name(job.main()) + cause);
    }
  }

  private Result convert(PreparedJob prepared, Runner runner) throws IOException {
    if (current == null) {
      jobs.converter().open(link);
    }
    current = prepared;
    link.finishDraftsWith(prepared::finish);
    Job job = prepared.job();
    try {
      locks.take(job, link, runner);
      prepared.requireSoundOutput(jobs.format());
      Path output = job.output();
      if (output != null
          && !jobs.format().isCustom()
          && !Files.isDirectory(FilePaths.folder(output))) {
        Files.createDirectories(FilePaths.folder(output));
      }
      List<String> command = job.settings().reload();
      return command == null
          ? jobs.converter().build(job, runner)
          : awaitReload(prepared, command, runner);
    } finally {
      if (!link.followsChanges()) {
        locks.release(link);
      }
    }
  }

  /**
   * Waits for the next rebuild by the user's {@code reload} command, and returns its result. Starts
   * the command first if it is not running.
   */
  private Result awaitReload(PreparedJob prepared, List<String> command, Runner runner)
      throws IOException {
    Job job = prepared.job();
    Path output = job.output();
    Producer producer =
        jobs.converter() instanceof PresetCompiler preset ? preset.producer() : null;
    if (reload == null) {
      if (producer != null && output != null) {
        job.files().makeWayFor(producer, output);
      }
      reload =
          new WatchProcess(link, runner, (own, rounds) -> follow(prepared, command, own, rounds));
    }
    Result result = reload.awaitRound(runner);
    if (producer != null && result.content() != null) {
      job.files().record(producer, result.outputs(), true);
    }
    return result;
  }

  private Outcome follow(
      PreparedJob prepared, List<String> command, Runner runner, WatchProcess rounds) {
    boolean ownParser = prepared.resolved().parses();
    Function<String, List<Problem>> parser =
        text -> {
          Job job = prepared.job().current();
          return ownParser
              ? prepared.with(job).parse(text)
              : jobs.converter() instanceof PresetCompiler preset
                  ? preset.problemsIn(text, job)
                  : List.of();
        };
    return new ReloadCommand(prepared.job(), command, rounds, parser, ownParser)
        .run(runner, disk, workers);
  }

  private FinishedBuild finish(PreparedJob prepared, Result result, Runner runner) {
    // A program that rebuilds by itself may have read the files long after its job was made, so use
    // a job with the current source texts.
    Job job = link.followsChanges() ? prepared.job().current() : prepared.job();
    FinishedBuild built =
        runner.clock().without(() -> prepared.with(job).finish(result, front::error));
    // Source jumps compare the built texts with later edits, so the built texts are cached here
    // before the files can change.
    String type = FilePaths.extension(job.main());
    Stream.concat(Stream.of(job.main()), result.inputs().stream())
        .filter(
            file ->
                jobs.format() instanceof Format.Compiler && FilePaths.extension(file).equals(type))
        .forEach(job.sources()::read);
    inputs =
        built.failure() == null
            ? result.inputs()
            : Sets.union(inputs, result.inputs()).immutableCopy();
    return built;
  }

  /** Renders the document for an export, with its pictures embedded. No file is written. */
  FinishedBuild renderForExport(PreparedJob prepared, Runner runner) throws IOException {
    return finish(prepared, jobs.converter().build(prepared.job().forExport(), runner), runner);
  }

  /** Lets the converter get ready for an edit at this place. */
  public void anticipate(Place cursor) throws IOException {
    jobs.converter().anticipate(cursor);
  }

  /** Closes the converter, which ends its processes. The next build opens it again. */
  public void close() throws IOException {
    Optional.ofNullable(reload).ifPresent(WatchProcess::stop);
    reload = null;
    current = null;
    try {
      jobs.converter().close();
    } finally {
      link.setFollowsChanges(false);
      locks.release(link);
    }
  }
}
