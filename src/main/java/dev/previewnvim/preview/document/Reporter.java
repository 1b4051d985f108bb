package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.editor.Event;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.ProblemPublisher;
import dev.previewnvim.preview.editor.ProblemPublisher.Reason;
import dev.previewnvim.preview.editor.Provider;
import dev.previewnvim.preview.editor.Status;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one document's status, events, problems and messages to the editor. */
final class Reporter {
  private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);

  private final int id;
  private final Front front;

  private @Nullable Document document;
  private Findings findings = Findings.NONE;
  private Findings displayFindings = Findings.NONE;

  /** The warnings about what the last export lacks. They stay until the next build or export. */
  private Findings omissions = Findings.NONE;

  private boolean failed;

  /**
   * The warning that the running build has replaced a file of unknown origin, or null. The build's
   * success message is then left out, and an export's repeats the warning, so that neither hides
   * it.
   */
  private @Nullable String keptNotice;

  private @Nullable Path output;
  private @Nullable Duration took;
  private @Nullable String url;
  private @Nullable Status lastSent;
  private @Nullable String notice;
  private @Nullable String slowBecause;
  private @Nullable String residentNote;

  Reporter(int id, Front front) {
    this.id = id;
    this.front = front;
  }

  /** Sets the document to report on. This must be called before anything is reported. */
  void reportOn(Document subject) {
    document = subject;
  }

  void started(BuildRequest build) {
    // No progress message is shown after a save, where it would hide Neovim's own message, or for a
    // built-in renderer, which ends before the message could be read.
    boolean tells =
        (build.cause() == Cause.WATCH || build.cause() == Cause.COMPILE)
            && !document().provider().format().readsBuffer();
    String progress = tells ? "compiling " + FilePaths.name(document().realMain) : null;
    Event event = new Event(Event.Type.COMPILE_STARTED, build.bufnr(), Map.of(), progress);
    send(build.announced() ? event : null, null);
  }

  /**
   * Publishes the errors that the running build has found so far. They replace the earlier errors
   * until the build ends. No event fires.
   */
  void drafted(Draft draft) {
    if (findings.errors() + draft.errors().size() > 0) {
      findings = findings.withErrors(draft.errors());
      publish(Reason.TYPING);
      refresh();
    }
  }

  void ended(BuildRequest build, FinishedBuild finished, Duration duration) {
    Outcome outcome = finished.result().outcome();
    LOG.debug("{} ended with {} after {}: {}", build, outcome.code(), duration, outcome.command());
    failed = finished.failure() != null;
    findings = finished.findings();
    omissions = Findings.NONE;
    slowBecause = finished.result().slowBecause();
    residentNote = finished.result().residentNote();
    Path made = finished.result().output().orElse(null);
    output = made == null ? output : made;
    boolean counts = build.announced() || !document().provider().format().readsBuffer();
    took = counts ? duration : took;
    // Only the later of two messages stays visible. The converter's notice is therefore shown
    // before a failure message, which matters more, but after a success message.
    String latest = finished.result().notice();
    tell(failed ? latest : null);
    Event event = null;
    if (!build.announced()) {
      publish(Reason.TYPING);
    } else if (finished.failure() != null) {
      publish(Reason.FAILURE);
      event = Event.failure(build.bufnr(), outcome, finished.failure());
    } else {
      publish(findings.errors() + findings.warnings() > 0 ? Reason.WARNINGS : Reason.SUCCESS);
      String what = made == null ? "compiled" : "wrote " + FilePaths.name(made);
      String message = what + " in " + duration.toMillis() + " ms";
      event =
          Event.success(
              build.bufnr(),
              made,
              build.cause() == Cause.COMPILE && keptNotice == null ? message : null);
    }

    keptNotice = document().compiling() ? keptNotice : null;
    send(event, counts ? outcome : null);
    tell(latest);
  }

  private void tell(@Nullable String latest) {
    if (latest != null && !latest.equals(notice)) {
      notice = latest;
      front.inform(latest);
    }
  }

  /**
   * Reports a cancelled build. The compiler's output so far is kept for the user, since it may
   * explain a hang, unless a newer build follows.
   */
  void cancelled(BuildRequest build, @Nullable Outcome soFar) {
    send(
        build.announced() ? new Event(Event.Type.COMPILE_CANCELLED, build.bufnr()) : null,
        document().compiling() ? null : soFar);
  }

  /**
   * Tells the user that a result replaced a file which the plugin is not known to have written, and
   * that {@code copy} is the backup of that file.
   */
  void kept(Path copy, Map<String, String> env) {

    String place =
        FilePaths.resolve(copy, Platform.home(env))
            .filter(home -> home.getParent() != null && copy.startsWith(home) && !home.equals(copy))
            .map(home -> Path.of("~").resolve(home.relativize(copy)))
            .orElse(copy)
            .toString();
    keptNotice = "saved the old " + FilePaths.name(copy) + " as " + place;
    front.warn(keptNotice);
  }

  void watchStarted(int bufnr) {
    send(new Event(Event.Type.WATCH_STARTED, bufnr), null);
  }

  void watchStopped(int bufnr) {
    url = null;
    displayFindings(Findings.NONE);
    send(new Event(Event.Type.WATCH_STOPPED, bufnr), null);
  }

  void url(String address) {
    url = address;
    refresh();
  }

  /** Publishes the problems that a display found while drawing. */
  void displayFindings(Findings found) {
    if (!found.equals(displayFindings)) {
      displayFindings = found;
      publish(Reason.TYPING);
      refresh();
    }
  }

  void exporting(Path target) {
    refresh();
    front.progress(id, "exporting " + FilePaths.name(target));
  }

  /**
   * Reports the end of an export that was made from {@code built}. Outside a watch, that build's
   * problems become the document's problems.
   */
  void exported(Path target, FinishedBuild built, Findings omitted) {
    omissions = omitted;
    if (document().watching()) {
      publish(omitted.warnings() > 0 ? Reason.WARNINGS : Reason.TYPING);
    } else if (!document().buffers().isEmpty()) {
      findings = built.findings();
      publish(
          findings.errors() + findings.and(omitted).warnings() > 0
              ? Reason.WARNINGS
              : Reason.SUCCESS);
    }
    if (built.failure() != null) {
      notExported(target, built.failure());
      return;
    }
    int errors = findings.errors() + displayFindings.errors();
    tell(built.result().notice());
    String done =
        "exported "
            + FilePaths.name(target)
            + (errors == 0 ? "" : ", with " + ValueText.count(errors, "error"));
    done += omitted.warnings() > 0 ? ", but " + omitted.problems().get(0).message() : "";
    done +=
        omitted.warnings() > 1
            ? " (and " + ValueText.count(omitted.warnings() - 1, "more warning") + ")"
            : "";
    if (omitted.warnings() == 0 && keptNotice == null) {
      front.inform(done);
    } else {
      front.warn(keptNotice == null ? done : done + "; " + keptNotice);
    }
    keptNotice = null;
    refresh();
  }

  void notExported(Path target, String why) {
    String name = FilePaths.name(target);
    front.error(
        why.startsWith(name + " could not be written") ? why : name + " was not written: " + why);
    refresh();
  }

  /** Reports that the document's result was removed by a clean. */
  void cleaned(String message) {
    output = null;
    refresh();
    front.inform(message);
  }

  void clearProblems() {
    findings = Findings.NONE;
    displayFindings = Findings.NONE;
    omissions = Findings.NONE;
    publish(Reason.SUCCESS);
  }

  /** Sends the status, if it has changed. */
  void refresh() {
    send(null, null);
  }

  private void publish(Reason reason) {
    Provider provider = document().provider();
    List<Problem> shown =
        provider.errors() == Provider.Errors.OFF
            ? List.of()
            : findings.and(displayFindings).and(omissions).problems();
    boolean toQuickfix = provider.errors() == Provider.Errors.QUICKFIX;
    front.publish(id, new ProblemPublisher.Batch(shown, provider.name(), toQuickfix), reason);
  }

  private void send(@Nullable Event event, @Nullable Outcome outcome) {
    Document state = document();
    Status status =
        new Status(
            id,
            state.buffers(),
            state.provider().name(),
            state.compiling(),
            state.watching(),
            failed,
            findings.errors() + displayFindings.errors(),
            findings.warnings() + displayFindings.warnings() + omissions.warnings(),
            output,
            took,
            url,
            state.watching() ? slowBecause : null,
            state.watching() ? residentNote : null);
    // Fire no events for a file that is only viewed, such as a PDF that :edit opened. Loading such
    // a file is not a compile, and the file's own buffer shows any error.
    Event fired = state.provider().format().isViewed() ? null : event;
    if (fired != null || outcome != null || !status.isSameAs(lastSent)) {
      lastSent = status;
      front.update(status, fired, outcome);
    }
  }

  private Document document() {
    return requireNonNull(document);
  }
}
