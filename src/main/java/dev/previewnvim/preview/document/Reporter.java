package dev.previewnvim.preview.document;

import dev.previewnvim.preview.problem.Findings;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Publisher;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the editor's view of one document true: its status, events, problems and messages. */
final class Reporter {
  private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);

  /** What the status says that is not the reporter's own. */
  interface State {
    Subject.Provider provider();

    /** The one whose provider is used comes first. */
    List<Integer> buffers();

    boolean compiling();

    boolean watching();
  }

  private final int id;
  private final Front front;
  private final State state;
  private Findings findings = Findings.NONE;
  private Findings pageFindings = Findings.NONE;
  private boolean failed;
  private @Nullable Path output;
  private @Nullable Duration took;
  private @Nullable String url;
  private Map<String, Object> lastSent = Map.of();

  Reporter(int id, Front front, State state) {
    this.id = id;
    this.front = front;
    this.state = state;
  }

  void started(Build build) {
    send(build.announced() ? event("CompileStarted", build.bufnr(), Map.of()) : Map.of());
  }

  void ended(Build build, Built built, Duration duration) {
    Outcome outcome = built.outcome();
    LOG.debug("{} ended with {} after {}: {}", build, outcome.code(), duration, outcome.command());
    failed = !built.succeeded();
    findings = built.findings();
    output = built.output() == null ? output : built.output();
    Map<String, Object> news = new HashMap<>();
    if (build.announced() || !state.provider().builtin()) {
      took = duration;
      news.put("result", Fields.resultOf(outcome));
    }
    if (!build.announced()) {
      publish(Publisher.News.TYPING);
    } else if (built.failure() != null) {
      publish(Publisher.News.FAILURE);
      news.putAll(
          event(
              "CompileFailed",
              build.bufnr(),
              Map.of("code", outcome.code(), "stderr", outcome.stderr())));
      news.putAll(Map.of("message", built.failure(), "level", Front.ERROR));
    } else {
      publish(
          findings.errors() + findings.warnings() > 0
              ? Publisher.News.WARNINGS
              : Publisher.News.SUCCESS);
      Path made = built.output();
      news.putAll(
          event("CompileSuccess", build.bufnr(), Map.of("output", made == null ? "" : made)));
      if (build.cause() == Cause.COMPILE) {
        String what = made == null ? "compiled" : "wrote " + FilePaths.name(made);
        news.putAll(
            Map.of("message", what + " in " + duration.toMillis() + " ms", "level", Front.INFO));
      }
    }
    send(news);
  }

  void cancelled(Build build, @Nullable Outcome soFar) {
    Map<String, Object> news = new HashMap<>();
    if (build.announced()) {
      news.putAll(event("CompileCancelled", build.bufnr(), Map.of()));
    }
    // What a compiler printed before it hung is worth reading, unless a newer build follows.
    if (soFar != null && !state.compiling()) {
      news.put("result", Fields.resultOf(soFar));
    }
    send(news);
  }

  void watchStarted(int bufnr) {
    send(event("WatchStarted", bufnr, Map.of()));
  }

  void watchStopped(int bufnr) {
    url = null;
    pageFindings(Findings.NONE);
    send(Map.of("event", "WatchStopped", "data", Map.of("bufnr", bufnr)));
  }

  void url(String address) {
    url = address;
    refresh();
  }

  /** The problems that the page found while drawing. */
  void pageFindings(Findings found) {
    if (!found.equals(pageFindings)) {
      pageFindings = found;
      publish(Publisher.News.TYPING);
      refresh();
    }
  }

  /** The result was removed. */
  void cleaned(String message) {
    output = null;
    send(Map.of("message", message, "level", Front.INFO));
  }

  void clearProblems() {
    findings = Findings.NONE;
    pageFindings = Findings.NONE;
    publish(Publisher.News.SUCCESS);
  }

  /** Sends the status, if it has changed. */
  void refresh() {
    send(Map.of());
  }

  private void publish(Publisher.News news) {
    Subject.Provider provider = state.provider();
    List<Problem> shown =
        provider.errors().equals("off") ? List.of() : findings.and(pageFindings).problems();
    front.publish(
        id,
        new Publisher.Batch(shown, provider.name(), provider.errors().equals("quickfix")),
        news);
  }

  private Map<String, Object> event(String name, int bufnr, Map<String, Object> more) {
    Map<String, Object> data = new HashMap<>(more);
    data.put("bufnr", bufnr);
    data.put("provider", state.provider().name());
    return Map.of("event", name, "data", data);
  }

  private void send(Map<String, Object> news) {
    Map<String, Object> status = new HashMap<>();
    status.put("compiling", state.compiling());
    status.put("watching", state.watching());
    status.put("provider", state.provider().name());
    status.put("failed", failed);
    status.put("errors", findings.errors() + pageFindings.errors());
    status.put("warnings", findings.warnings() + pageFindings.warnings());
    Optional.ofNullable(output).ifPresent(file -> status.put("output_file", file));
    Optional.ofNullable(took).ifPresent(time -> status.put("duration_ms", time.toMillis()));
    Optional.ofNullable(url).ifPresent(address -> status.put("url", address));
    Map<String, Object> now = Map.of("id", id, "buffers", state.buffers(), "status", status);
    if (!news.isEmpty() || !now.equals(lastSent)) {
      lastSent = now;
      Map<String, Object> update = new HashMap<>(news);
      update.putAll(now);
      front.send("inbox", "update", update);
    }
  }
}
