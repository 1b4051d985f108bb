package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.resident.EngineSource.Purpose.DRAFT;
import static dev.previewnvim.preview.format.latex.resident.EngineSource.Purpose.PASS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.resident.FakeTex;
import dev.previewnvim.preview.format.latex.resident.PausedEngine.Status;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which kind of build runs, and which engines wait afterwards. No TeX runs. */
class BuildStrategyTest {
  private static final String TEXT_ERROR = "Undefined control sequence.";
  private static final String NOT_YET = "a full build has to succeed first";

  private FakeTex tex;
  private BuildStrategy strategy;
  private Runnable duringFullBuild = () -> {};

  @BeforeEach
  void open(@TempDir Path temporary) {
    tex = new FakeTex(temporary);
    tex.write("main.tex", FakeTex.document(9));
    TexConverter compiler =
        new TexConverter() {
          @Override
          Plan plan(Job job, Runner runner, Optional<String> engine) {
            throw new AssertionError("each build comes with its plan");
          }

          @Override
          boolean fixesEngine(Job job) {
            return true;
          }

          @Override
          Outcome compile(TexBuild build, BuildFolder folder, HelperPrograms helpers) {
            duringFullBuild.run();
            return tex.run(build, build.pathsIn(folder), "full");
          }
        };
    strategy = new BuildStrategy(compiler, tex, tex.ticker);
  }

  /** Builds once, and expects these events of {@link FakeTex} in this order. */
  private Result build(Job.Kind kind, String... events) throws IOException {
    int before = tex.events.size();
    Result result = strategy.build(tex.build(kind), tex);
    assertThat(tex.events.subList(before, tex.events.size())).containsExactly(events);
    return result;
  }

  private Result save(String... events) throws IOException {
    return build(Job.Kind.WATCH, events);
  }

  @Test
  void aShownFailureSettlesAndItsFixIsConfirmedByAFullBuild() throws IOException {
    tex.showFailed = true;
    save("full");
    tex.error = TEXT_ERROR;
    Result failed = save("pass");
    assertThat(failed.isPrivate()).isTrue();
    assertThat(failed.provisional()).isFalse();

    tex.aux = "\\newlabel";
    assertThat(save("pass").provisional()).isTrue();
    assertThat(build(Job.Kind.FOLLOW_UP, "full", "full").isPrivate()).isTrue();
    assertThat(save("pass").provisional()).isFalse();

    tex.error = null;
    assertThat(save("pass").provisional()).isTrue();
  }

  @Test
  void aFailureThatStoppedTexIsNeitherFinishedNorShown() throws IOException {
    tex.showFailed = true;
    tex.error = "Emergency stop.";
    Result result = save("full");
    assertThat(result.content()).isNull();
    assertThat(result.slowBecause()).isEqualTo(NOT_YET);
  }

  @Test
  void afterOneFullBuildEachSaveTakesOnePassUntilTheWatchEnds() throws IOException {
    assertThat(save("full").slowBecause()).isNull();
    FakeTex.Engine first = tex.only(PASS);
    assertThat(save("pass").provisional()).isFalse();
    assertThat(tex.only(PASS)).isNotSameAs(first);
    save("pass");

    strategy.release();
    strategy.anticipate(tex.line(4));
    assertThat(tex.engines).allMatch(engine -> engine.closed);
    save("full");
  }

  @Test
  void changedReferencesKeepResultsProvisionalUntilTheFollowUp() throws IOException {
    save("full");
    tex.aux = "\\newlabel{a}";
    assertThat(save("pass").provisional()).isTrue();
    assertThat(save("pass").provisional()).isTrue();
    assertThat(build(Job.Kind.FOLLOW_UP, "full").provisional()).isFalse();
    assertThat(tex.interruptible).isFalse();
    assertThat(save("pass").provisional()).isFalse();
  }

  @Test
  void noEngineWaitsAfterASingleCompileOrWhereTheSettingsForbidIt() throws IOException {
    build(Job.Kind.ONCE, "full");
    strategy.anticipate(tex.line(4));
    tex.resident = false;
    assertThat(save("full").slowBecause()).isEqualTo("`resident` is off");
    tex.resident = true;
    tex.plainCommand = false;
    assertThat(save("full").slowBecause()).startsWith("the command is more than a plain run");
    assertThat(tex.engines).isEmpty();
  }

  @Test
  void noEngineWaitsWhileTheDocumentForbidsIt() throws IOException {
    tex.write("head.tex", "\\documentclass{article}\\begin{document}\n");
    tex.write("main.tex", "\\def\\a{head}\\input{\\a}\nOther.\n\\end{document}\n");
    assertThat(save("full").slowBecause()).startsWith("no source has \\begin{document}");
    tex.shellEscape = true;
    tex.write("main.tex", "\\immediate\\write18{true}" + FakeTex.document(1));
    assertThat(save("full").slowBecause()).startsWith("the preamble runs a program");
    assertThat(tex.engines).isEmpty();

    tex.shellEscape = false;
    assertThat(save("full").slowBecause()).isNull();
    save("pass");
  }

  @Test
  void aFailedPassIsFinalOnlyIfItsErrorsAreInTheText() throws IOException {
    save("full");
    tex.error = TEXT_ERROR;
    Result failed = save("pass");
    assertThat(failed.outcome().succeeded()).isFalse();
    assertThat(failed.provisional()).isFalse();
    tex.error = null;
    assertThat(save("pass").provisional()).isFalse();

    tex.error = "LaTeX Error: File `a.pdf' not found.";
    assertThat(save("pass", "full").slowBecause()).isEqualTo(NOT_YET);
  }

  @Test
  void aFullBuildThatFailsOutsideTheTextBlocksPassesUntilItsCauseIsGone() throws IOException {
    tex.error = TEXT_ERROR;
    assertThat(save("full").slowBecause()).isEqualTo(NOT_YET);
    assertThat(tex.engines).isEmpty();
    tex.error = null;
    save("full");

    tex.error = "";
    assertThat(build(Job.Kind.FOLLOW_UP, "full").slowBecause()).isEqualTo(NOT_YET);
    assertThat(tex.running(PASS)).hasSize(1);
    tex.error = TEXT_ERROR;
    assertThat(save("full").slowBecause()).isNull();
    tex.error = null;
    assertThat(save("pass").provisional()).isTrue();
  }

  @Test
  void aCancelledPassLeavesANewEngineAndACancelledFullBuildIsStillDue() throws IOException {
    save("full");
    tex.meanwhile = () -> tex.runner.cancel();
    assertThatThrownBy(this::save).isInstanceOf(CancellationException.class);
    tex.meanwhile = () -> {};
    assertThat(save("pass").provisional()).isFalse();

    duringFullBuild = () -> tex.runner.cancel();
    assertThatThrownBy(() -> build(Job.Kind.FOLLOW_UP)).isInstanceOf(CancellationException.class);
    assertThat(save("pass").provisional()).isTrue();
  }

  @Test
  void aChangedDatabaseNeedsAFullBuildEvenIfItChangedDuringOne() throws IOException {
    tex.edit("p000", "\\bibliography{refs}");
    tex.write("refs.bib", "a");
    save("full");
    save("pass");
    tex.write("refs.bib", "ab");
    duringFullBuild = () -> tex.write("refs.bib", "abc");
    assertThat(save("full").provisional()).isFalse();
    duringFullBuild = () -> {};
    save("full");
    save("pass");
  }

  @Test
  void anEngineThatCannotServeIsReplaced() throws IOException {
    save("full");
    tex.only(PASS).stale = true;
    save("full");
    tex.only(PASS).suits = false;
    save("full");
    tex.only(PASS).suits = false;
    build(Job.Kind.FOLLOW_UP, "full");
    tex.only(PASS).status = Status.STOPPED;
    strategy.anticipate(tex.line(4));
    save("pass");

    tex.only(PASS).status = Status.MISSED_BREAKPOINT;
    assertThat(save("full").slowBecause()).startsWith("TeX could not be paused");
    tex.only(PASS).status = Status.STARTING;
    assertThat(save("pass").slowBecause()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"29, 900, false", "30, 0, true", "1, 1100, true"})
  void onlyALongOrSlowDocumentGetsDrafts(int pages, int millis, boolean isLong) throws IOException {
    tex.pages = pages;
    tex.passTime = Duration.ofMillis(millis);
    save("full");
    save("pass");
    strategy.anticipate(tex.line(12));
    assertThat(tex.running(DRAFT)).hasSize(isLong ? 1 : 0);

    tex.edit("p005", "new");
    save(isLong ? new String[] {"draft", "pass"} : new String[] {"pass"});
    build(Job.Kind.FOLLOW_UP, "full");
    assertThat(tex.interruptible).isEqualTo(isLong);
    strategy.release();
    assertThat(tex.engines).allMatch(engine -> engine.closed);
  }

  @ParameterizedTest
  @CsvSource({"200, 1", "400, 2", "1100, 3"})
  void theLongerAPassTakesTheMoreEnginesStartBesideIt(int millis, int most) throws IOException {
    tex.pages = 30;
    save("full");
    tex.edit("p005", "new");
    tex.passTime = Duration.ofMillis(millis);
    List<Integer> running = new ArrayList<>();
    tex.meanwhile = () -> running.add(tex.running(PASS).size() + tex.running(DRAFT).size());
    save("draft", "pass");
    assertThat(running).endsWith(most);
  }

  @Test
  void aSlowDraftIsAwaitedOnlyAfterAFailedPass() throws IOException {
    tex.pages = 30;
    tex.draftTime = Duration.ofSeconds(5);
    save("full");
    tex.edit("p005", "new");
    save("pass");
    tex.edit("new", "newer");
    tex.error = TEXT_ERROR;
    save("pass", "draft");
  }

  @Test
  void withShellEscapeNoDraftEngineStartsWhileABuildIsDue() throws IOException {
    tex.pages = 30;
    tex.shellEscape = true;
    save("full");
    tex.aux = "\\newlabel{a}";
    save("pass");
    strategy.anticipate(tex.line(12));
    assertThat(tex.running(DRAFT)).isEmpty();
    build(Job.Kind.FOLLOW_UP, "full");
    assertThat(tex.running(DRAFT)).hasSize(1);
  }

  @Test
  void withCheckpointsEveryEditIsDraftedBeforeItsPassAndThePassWaitsForAPause() throws IOException {
    tex.checkpoints = true;
    tex.typing = true;
    tex.draftTime = Duration.ofSeconds(5);
    assertThat(save("full").residentNote()).isEqualTo("with TeX checkpoints");
    strategy.anticipate(tex.line(12));
    assertThat(tex.prepared).containsExactly(12);
    assertThat(tex.running(DRAFT)).isEmpty();
    tex.edit("p005", "new");
    save("draft", "pause before FULL_BUILD", "pass");
  }

  @ParameterizedTest
  @CsvSource({"false, true, true", "true, false, true", "true, true, false"})
  void aShortDocumentIsDraftedOnlyFromCheckpointsAndForKeysThatADisplayShows(
      boolean checkpoints, boolean typing, boolean pagesShown) throws IOException {
    tex.checkpoints = checkpoints;
    tex.typing = typing;
    tex.pagesShown = pagesShown;
    assertThat(save("full").residentNote())
        .isEqualTo(
            checkpoints ? "with TeX checkpoints" : "with a new TeX for each edit (no library)");
    tex.edit("p005", "new");
    save("pass");
  }

  @Test
  void aCheckpointDraftsBeforeAFullBuildUnlessThePreambleHasChanged() throws IOException {
    tex.checkpoints = true;
    tex.pages = 30;
    save("full");
    tex.error = "";
    build(Job.Kind.FOLLOW_UP, "full");
    tex.edit("p005", "new");
    save("draft", "full");
    assertThat(tex.interruptible).isTrue();

    tex.preambleChanged = true;
    tex.edit("new", "newer");
    save("full");
  }

  @Test
  void afterAChangeOfThePreambleCheckpointsAreMadeBesideAFullBuildThatTypingCancels()
      throws IOException {
    tex.checkpoints = true;
    tex.typing = true;
    save("full");
    strategy.anticipate(tex.line(12));
    tex.preambleChanged = true;
    tex.prepared.clear();
    duringFullBuild =
        () -> {
          assertThat(tex.prepared).containsExactly(12);
          assertThat(tex.interruptible).isTrue();
        };
    save("pause before FULL_BUILD", "full");
  }
}
