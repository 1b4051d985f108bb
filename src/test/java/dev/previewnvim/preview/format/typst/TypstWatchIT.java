package dev.previewnvim.preview.format.typst;

import static dev.previewnvim.support.Patience.soon;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Rounds;
import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"0.11", "0.15"})
class TypstWatchIT {
  private final Processes processes = new Processes();
  private final Runner runner = new Runner(processes);
  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  @Parameter private String version;
  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, Typst::new, TestTools.typst(version).toString(), "compile");
  }

  @AfterEach
  void close() {
    runner.cancel();
    processes.close();
  }

  private FutureTask<Outcome> watch(String name) {
    Job job = desk.job(name);
    assertThat(desk.tool().watchesItself(job)).isTrue();
    Rounds<Result> rounds =
        new Rounds<>() {
          @Override
          public void started() {
            events.add("started");
          }

          @Override
          public void ended(Result report) {
            events.add(report.outcome().code() + " " + desk.problems(report));
          }
        };
    FutureTask<Outcome> watch = new FutureTask<>(() -> desk.tool().watch(job, runner, rounds));
    new Thread(watch).start();
    return watch;
  }

  private String next() throws InterruptedException {
    String event = events.poll(30, SECONDS);
    assertThat(event).isNotNull();
    return event;
  }

  /** Typst may take one write for two. One that comes before it listens must count as well. */
  private void saveUntil(String name, String text, String end) throws Exception {
    desk.write(name, text);
    soon().pollInSameThread().until(() -> next().equals(end));
  }

  @Test
  void reportsEachRoundAndOutlivesAChangeOfRoot() throws Exception {
    Files.delete(desk.path(".git"));
    desk.write("doc/a.typ", "#include \"b.typ\"");
    desk.write("doc/b.typ", "Fine");
    desk.write("lib.typ", "Library");
    FutureTask<Outcome> watch = watch("doc/a.typ");
    assertThat(List.of(next(), next())).containsExactly("started", "0 []");

    saveUntil("doc/b.typ", "#ebb", "1 [doc/b.typ:1:1 [ebb] error: unknown variable: ebb]");
    saveUntil("doc/b.typ", "#include \"../lib.typ\"", "0 []");
    assertThat(desk.artifacts("doc/a.typ")).containsExactly("doc/a.pdf");

    runner.cancel();
    assertThatThrownBy(watch::get).hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void rebuildsWhenAMissingFileAppears() throws Exception {
    desk.write("a.typ", "#include \"later/b.typ\"");
    FutureTask<Outcome> watch = watch("a.typ");
    assertThat(next() + next()).startsWith("started1 [a.typ:1:9");
    saveUntil("later/b.typ", "Here", "0 []");
    assertThat(watch).isNotDone();
  }

  @Test
  void readsTheRoundsOfNewerVersionsAndReturnsWhenTheyDie() throws Exception {
    desk.write("a.typ", "#ebb **");
    desk.standIn(
        """
        status() { printf 'watching a.typ\\nwriting to a.pdf\\n\\n[14:03:09] %s\\n\\n' "$1"; }
        {
          status 'compiling ...'; status 'compiled with errors'
          printf 'a.typ:1:1: error: first\\na.typ:1:5: warning: second\\n'
          status 'compiling ...'; status 'compiled successfully in 734 µs'
          status 'compiling ...'; status 'compiled with warnings in 4 min 2.5 s'
          printf 'a.typ:1:5: warning: second\\n'
        } >&2
        exit 3
        """,
        "compile");
    assertThat(watch("a.typ").get().code()).isEqualTo(3);
    assertThat(desk.standInArguments()).startsWith("watch");
    assertThat(events)
        .containsExactly(
            "started",
            "1 [a.typ:1:1 error: first, a.typ:1:5 warning: second]",
            "started",
            "0 []",
            "started",
            "0 [a.typ:1:5 warning: second]");
  }

  @Test
  void leavesTypingPicturesAndOtherEncodingsToSingleBuilds() throws IOException {
    desk.write("a.typ", "Text");
    desk.write("old.typ", Saving.LATIN_1.of("Marée"));
    assertThat(desk.tool().watchesItself(desk.job("old.typ"))).isFalse();
    assertThat(desk.tool().watchesItself(desk.output("a.png").job("a.typ"))).isFalse();
    assertThat(desk.tool().watchesItself(desk.output("a.pdf").type("a.typ", "").job("a.typ")))
        .isFalse();
  }
}
