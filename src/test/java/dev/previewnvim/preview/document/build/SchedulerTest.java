package dev.previewnvim.preview.document.build;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Preconditions;
import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.TypingPauses;
import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.FakeLoop;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The rules for when builds run, on a fake clock. */
class SchedulerTest implements Scheduler.Listener {
  private static final Path MAIN = Path.of("/nowhere/main");
  private static final FinishedBuild DONE =
      FinishedBuild.failed(Outcome.withoutProgram(MAIN, 0, ""), "done");

  private final FakeLoop loop = new FakeLoop();
  private final Scheduler scheduler = new Scheduler(MAIN, new Processes(), loop, this);
  private final List<String> heard = new ArrayList<>();
  private long timeout;
  private boolean faulty;

  /** What the next build does before it looks whether it was cancelled. */
  private BiConsumer<Runner, ConverterListener> script = (runner, link) -> {};

  private FinishedBuild result = DONE;

  @Override
  public Scheduler.Work started(BuildRequest build) {
    Preconditions.checkState(!faulty);
    heard.add(build.cause().name());
    return runner -> {
      var steps = script;
      script = (next, unused) -> {};
      steps.accept(runner, scheduler.link());
      runner.checkCancelled();
      return result;
    };
  }

  @Override
  public long timeout() {
    return timeout;
  }

  @Override
  public void closeConverter() {
    heard.add("closed");
  }

  @Override
  public void ended(BuildRequest build, FinishedBuild finished, Duration took) {
    Preconditions.checkState(!faulty);
    heard.add(finished.failure());
  }

  @Override
  public void cancelled(BuildRequest build, Outcome soFar) {
    heard.add("cancelled");
  }

  @Override
  public void watchProcessExited() {
    heard.add("died");
  }

  @Override
  public void taskFailed(String why) {
    heard.add("task " + why);
  }

  private void request(Cause cause) {
    scheduler.request(new BuildRequest(cause, 1));
  }

  private void finishAfter(int seconds) {
    loop.pass(Duration.ofSeconds(seconds));
    loop.finishWork();
  }

  /** Has a first build take so long, and forgets its events. */
  private void measure(int seconds) {
    request(Cause.WATCH);
    finishAfter(seconds);
    heard.clear();
  }

  @Test
  void aSaveCancelsTheBuildThatItOvertakesAndTypingWaitsAsOne() {
    request(Cause.TYPING);
    request(Cause.SAVE);
    loop.finishWork();
    request(Cause.TYPING);
    request(Cause.TYPING);
    loop.finishWork();
    loop.finishWork();
    assertThat(heard).containsExactly("TYPING", "cancelled", "SAVE", "done", "TYPING", "done");
    assertThat(loop.hasWork()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "SAVE, true, cancelled",
    "FOLLOW_UP, true, cancelled",
    "SAVE, false, done",
    "COMPILE, true, done"
  })
  void typingEndsABuildThatHasShownItsDraft(Cause cause, boolean interruptible, String end) {
    script =
        (runner, link) -> {
          link.show(new Draft(null, List.of()));
          link.setInterruptible(interruptible);
          loop.drain();
        };
    request(cause);
    request(Cause.TYPING);
    loop.finishWork();
    assertThat(heard).startsWith(cause.name(), "drafted", end).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"false, done", "true, cancelled"})
  void aSaveWaitsForAProtectedDraft(boolean draftEnds, String end) {
    script =
        (runner, link) -> {
          link.protect();
          loop.drain();
          request(Cause.SAVE);
          assertThat(runner.isCancelled()).isFalse();
          if (draftEnds) {
            link.setInterruptible(false);
            loop.drain();
          }
        };
    request(Cause.SAVE);
    loop.finishWork();
    assertThat(heard).containsExactly("SAVE", end, "SAVE");
  }

  @Test
  void typingLeavesOneBuildWaitingEvenWithTasksInBetween() {
    request(Cause.TYPING);
    for (int key = 0; key < 3; key++) {
      request(Cause.TYPING);
      scheduler.submit(runner -> {});
    }
    assertThat(scheduler.pending()).hasSize(2);
  }

  @Test
  void aFaultInTheListenerDoesNotBlockTheQueue() {
    faulty = true;
    request(Cause.SAVE);
    scheduler.submit(runner -> heard.add("task"));
    assertThatThrownBy(loop::finishWork).isInstanceOf(IllegalStateException.class);
    loop.finishWork();
    assertThat(heard).endsWith("task");
  }

  @Test
  void theDraftOfACancelledBuildIsDropped() {
    script = (runner, link) -> link.show(new Draft(null, List.of()));
    request(Cause.SAVE);
    request(Cause.SAVE);
    loop.finishWork();
    assertThat(heard).containsExactly("SAVE", "cancelled", "SAVE");
  }

  @ParameterizedTest
  @EnumSource
  void anyStuckBuildGivesWayToNewerTextAndKeepsItsPurpose(Cause stuck) {
    measure(1);
    request(stuck);
    request(Cause.TYPING);
    finishAfter(5);
    String next = stuck.compareTo(Cause.TYPING) < 0 ? "TYPING" : stuck.name();
    assertThat(heard).containsExactly(stuck.name(), "cancelled", next);
  }

  @Test
  void aSlowBuildIsLeftAloneWhileNothingNewerWaits() {
    measure(1);
    request(Cause.SAVE);
    finishAfter(3600);
    assertThat(heard).containsExactly("SAVE", "done");
  }

  @Test
  void aFirstBuildGetsHalfAMinute() {
    request(Cause.WATCH);
    request(Cause.TYPING);
    finishAfter(30);
    request(Cause.TYPING);
    finishAfter(59);
    assertThat(heard).containsExactly("WATCH", "cancelled", "WATCH", "done", "TYPING");
  }

  @Test
  void aQuickFailureDoesNotStarveASlowDocument() {
    measure(30);
    measure(0);
    request(Cause.TYPING);
    request(Cause.TYPING);
    finishAfter(119);
    assertThat(heard).containsExactly("TYPING", "done", "TYPING");
  }

  @Test
  void theLimitDoublesUntilABuildEnds() {
    measure(0);
    request(Cause.TYPING);
    for (int seconds : List.of(5, 10, 1, 5)) {
      request(Cause.TYPING);
      finishAfter(seconds);
    }
    assertThat(heard)
        .filteredOn(word -> !word.equals("TYPING"))
        .containsExactly("cancelled", "cancelled", "done", "cancelled");
  }

  @Test
  void aChangeOnDiskReplacesOnlyAStuckBuild() {
    measure(1);
    for (int seconds : List.of(1, 5)) {
      request(Cause.SAVE);
      scheduler.replaceIfStuck(new BuildRequest(Cause.DISK, 1));
      finishAfter(seconds);
    }
    assertThat(heard).containsExactly("SAVE", "done", "SAVE", "cancelled", "SAVE");
  }

  /** Starts a watch whose converter has a process that follows changes by itself. */
  private void startWatchProcess() {
    script = (runner, link) -> link.setFollowsChanges(true);
    measure(1);
  }

  private void startRound() {
    scheduler.link().requestBuild();
    loop.drain();
  }

  @Test
  void aWatchProcessIsLeftToSeeSavesItselfUnlessItsRoundIsStuck() {
    startWatchProcess();
    request(Cause.SAVE);
    assertThat(loop.hasWork()).isFalse();
    startRound();
    request(Cause.SAVE);
    finishAfter(4);
    assertThat(heard).containsExactly("CONVERTER", "done");

    startRound();
    request(Cause.SAVE);
    finishAfter(16);
    loop.finishWork();
    assertThat(heard).endsWith("done", "CONVERTER", "cancelled", "closed", "SAVE");
  }

  @Test
  void aCompileStartsTheWatchProcessAnewAndAStopSparesAnIdleOne() {
    startWatchProcess();
    scheduler.stop();
    assertThat(loop.hasWork()).isFalse();
    request(Cause.COMPILE);
    startRound();
    loop.finishWork();
    loop.finishWork();
    assertThat(heard).containsExactly("closed", "COMPILE", "done");
    assertThat(loop.hasWork()).isFalse();
  }

  @Test
  void theExitOfAWatchProcessIsAFailureThatEndsTheWatch() {
    startWatchProcess();
    script =
        (runner, link) -> {
          throw new WatchProcess.Exited(Outcome.withoutProgram(MAIN, 4, ""), null);
        };
    startRound();
    loop.finishWork();
    assertThat(heard)
        .containsExactly(
            "CONVERTER",
            "the build exited with code 4, which ends the watch: see :Preview output",
            "died");
  }

  @Test
  void aProvisionalResultIsCompletedAtOnceAfterASaveAndAfterTheConvertersPauseAfterTyping() {
    scheduler.link().setTypingPauses(new TypingPauses(Duration.ZERO, Duration.ofSeconds(2)));
    result =
        new FinishedBuild(
            DONE.result().asProvisional(), Findings.NONE, "provisional", Sources.onDisk());
    for (int key = 0; key < 3; key++) {
      request(Cause.TYPING);
      loop.finishWork();
      loop.pass(Duration.ofSeconds(1));
    }
    assertThat(heard).doesNotContain("FOLLOW_UP");
    loop.pass(Duration.ofSeconds(1));
    assertThat(heard).endsWith("provisional", "FOLLOW_UP");

    request(Cause.SAVE);
    loop.finishWork();
    loop.finishWork();
    assertThat(heard).endsWith("cancelled", "SAVE", "provisional", "FOLLOW_UP");
  }

  @Test
  void onlyABuildThatTypingStartedWaitsForAPauseAndTheNextKeyCancelsIt() throws Exception {
    scheduler.link().setTypingPauses(new TypingPauses(Duration.ofDays(1), Duration.ZERO));
    BiConsumer<Runner, ConverterListener> pausing =
        (runner, link) -> link.awaitTypingPause(TypingPauses.Step.DRAFT);
    script = pausing;
    request(Cause.SAVE);
    loop.finishWork();

    script = pausing;
    request(Cause.TYPING);
    Thread worker = new Thread(loop.takeWork());
    worker.setDaemon(true);
    worker.start();
    soon().until(() -> worker.getState() == Thread.State.TIMED_WAITING);
    loop.drain();
    request(Cause.TYPING);
    worker.join();
    loop.drain();
    assertThat(heard).containsExactly("SAVE", "done", "TYPING", "cancelled", "TYPING");
  }

  @Test
  void theTimeoutLeavesOutTheWaitForNeovim() {
    timeout = 2000;
    script =
        (runner, link) ->
            runner
                .clock()
                .without(
                    () -> {
                      loop.pass(Duration.ofMinutes(1));
                      return true;
                    });
    request(Cause.COMPILE);
    finishAfter(1);
    request(Cause.COMPILE);
    finishAfter(2);
    scheduler.submit(Runner::checkCancelled);
    finishAfter(2);
    assertThat(heard)
        .containsExactly(
            "COMPILE",
            "done",
            "COMPILE",
            "the build timed out after 2000 ms",
            "task timed out after 2000 ms");
  }

  @Test
  void aStopDropsWhatWaitsAndSparesTasks() {
    measure(1);
    request(Cause.SAVE);
    request(Cause.TYPING);
    scheduler.submit(runner -> heard.add("task"));
    scheduler.stop();
    finishAfter(60);
    loop.finishWork();
    assertThat(heard).containsExactly("SAVE", "cancelled", "task");
    assertThat(scheduler.pending()).isEmpty();
  }

  @Override
  public void drafted(Draft draft) {
    heard.add("drafted");
  }
}
