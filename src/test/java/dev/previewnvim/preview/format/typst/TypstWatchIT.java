package dev.previewnvim.preview.format.typst;

import static dev.previewnvim.support.Patience.soon;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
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
  private final Semaphore requests = new Semaphore(0);
  private final AtomicBoolean followsChanges = new AtomicBoolean();
  @Parameter private String version;
  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, Typst::new, TestTools.typst(version).toString(), "compile");
    desk.tool()
        .open(
            new ConverterListener() {
              @Override
              public void setFollowsChanges(boolean follows) {
                followsChanges.set(follows);
              }

              @Override
              public void requestBuild() {
                requests.release();
              }
            });
  }

  @AfterEach
  void close() throws IOException {
    desk.tool().close();
    processes.close();
  }

  /** Builds, and returns the exit code and the problems. */
  private String build(String name) throws IOException {
    Result result = desk.tool().build(desk.watchJob(name), runner);
    assertThat(followsChanges).isTrue();
    return result.outcome().code() + " " + desk.problems(result);
  }

  /** Builds once the converter has asked for that. */
  private String nextRound(String name) throws Exception {
    assertThat(requests.tryAcquire(90, SECONDS)).isTrue();
    return build(name);
  }

  /** Typst may take one write for two. One that comes before it listens must count as well. */
  private void saveUntil(String main, String name, String text, String end) throws Exception {
    desk.write(name, text);
    soon().pollInSameThread().until(() -> nextRound(main).equals(end));
  }

  @Test
  void reportsEachRoundAndOutlivesAChangeOfRoot() throws Exception {
    Files.delete(desk.path(".git"));
    desk.write("doc/a.typ", "#include \"b.typ\"");
    desk.write("doc/b.typ", "Fine");
    desk.write("lib.typ", "Library");
    assertThat(build("doc/a.typ")).isEqualTo("0 []");

    saveUntil(
        "doc/a.typ", "doc/b.typ", "#ebb", "1 [doc/b.typ:1:1 [ebb] error: unknown variable: ebb]");
    saveUntil("doc/a.typ", "doc/b.typ", "#include \"../lib.typ\"", "0 []");
    assertThat(desk.artifacts("doc/a.typ")).containsExactly("doc/a.pdf");

    runner.cancel();
    desk.write("doc/b.typ", "Last");
    assertThatThrownBy(() -> nextRound("doc/a.typ"))
        .hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void rebuildsWhenAMissingFileAppears() throws Exception {
    desk.write("a.typ", "#include \"later/b.typ\"");
    assertThat(build("a.typ")).startsWith("1 [a.typ:1:9");
    saveUntil("a.typ", "later/b.typ", "Here", "0 []");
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
    assertThat(List.of(build("a.typ"), nextRound("a.typ"), nextRound("a.typ")))
        .containsExactly(
            "1 [a.typ:1:1 error: first, a.typ:1:5 warning: second]",
            "0 []",
            "0 [a.typ:1:5 warning: second]");
    assertThatThrownBy(() -> nextRound("a.typ"))
        .isInstanceOfSatisfying(
            WatchProcess.Exited.class, exited -> assertThat(exited.outcome.code()).isEqualTo(3));
    assertThat(desk.standInArguments()).startsWith("watch");
  }

  @Test
  void leavesTypingPicturesAndOtherEncodingsToSingleBuilds() throws IOException {
    desk.write("a.typ", "Text");
    desk.write("old.typ", Saving.LATIN_1.of("Marée"));
    assertThat(new Typst().suitsTypstWatch(desk.watchJob("a.typ"))).isTrue();
    assertThat(new Typst().suitsTypstWatch(desk.watchJob("old.typ"))).isFalse();
    assertThat(new Typst().suitsTypstWatch(desk.output("a.png").watchJob("a.typ"))).isFalse();
    assertThat(
            new Typst().suitsTypstWatch(desk.output("a.pdf").type("a.typ", "").watchJob("a.typ")))
        .isFalse();
  }
}
