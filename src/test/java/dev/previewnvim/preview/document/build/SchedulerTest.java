package dev.previewnvim.preview.document.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Rounds;
import dev.previewnvim.preview.result.Draft;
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

  /** What the next build does before it looks whether it was cancelled. */
  private BiConsumer<Runner, Rounds<FinishedBuild>> script = (runner, rounds) -> {};

  @Override
  public Scheduler.Work prepare(BuildRequest build) {
    return (runner, rounds) -> {
      var steps = script;
      script = (next, unused) -> {};
      steps.accept(runner, rounds);
      runner.checkCancelled();
      return DONE;
    };
  }

  @Override
  public long timeout() {
    return timeout;
  }

  @Override
  public void started(BuildRequest build) {
    heard.add(build.cause().name());
  }

  @Override
  public void ended(BuildRequest build, FinishedBuild finished, Duration took) {
    heard.add(finished.failure());
  }

  @Override
  public void cancelled(BuildRequest build, Outcome soFar) {
    heard.add("cancelled");
  }

  @Override
  public void died() {
    heard.add("died");
  }

  @Override
  public void choreFailed(String why) {
    heard.add("chore " + why);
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
        (runner, rounds) -> {
          rounds.drafts().show(new Draft(null, List.of()));
          rounds.drafts().setInterruptible(interruptible);
          loop.drain();
        };
    request(cause);
    request(Cause.TYPING);
    loop.finishWork();
    assertThat(heard).startsWith(cause.name(), "drafted", end).hasSize(4);
  }

  @Test
  void theDraftOfACancelledBuildIsDropped() {
    script = (runner, rounds) -> rounds.drafts().show(new Draft(null, List.of()));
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
    String next = stuck == Cause.FOLLOW_UP ? "TYPING" : stuck.name();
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

  @Test
  void aResidentCommandIgnoresSavesUnlessItsRoundIsStuck() {
    script =
        (runner, rounds) -> {
          rounds.ended(DONE);
          loop.pass(Duration.ofHours(1));
          request(Cause.SAVE);
          rounds.started();
          loop.drain();
          request(Cause.SAVE);
          loop.pass(Duration.ofSeconds(4));
          assertThat(runner.isCancelled()).isFalse();
          heard.add("waited");
          loop.pass(Duration.ofSeconds(1));
        };
    request(Cause.WATCH);
    loop.finishWork();
    assertThat(heard).containsExactly("WATCH", "done", "DISK", "waited", "cancelled", "WATCH");
  }

  @Test
  void aResidentCommandThatEndsHasDied() {
    script = (runner, rounds) -> rounds.ended(DONE);
    request(Cause.WATCH);
    loop.finishWork();
    assertThat(heard).containsExactly("WATCH", "done", "DISK", "done", "died");
  }

  @Test
  void theTimeoutLeavesOutTheWaitForNeovim() {
    timeout = 2000;
    script =
        (runner, rounds) ->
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
    scheduler.chore(Runner::checkCancelled);
    finishAfter(2);
    assertThat(heard)
        .containsExactly(
            "COMPILE",
            "done",
            "COMPILE",
            "the build timed out after 2000 ms",
            "chore timed out after 2000 ms");
  }

  @Test
  void aStopDropsWhatWaitsAndSparesChores() {
    measure(1);
    request(Cause.SAVE);
    request(Cause.TYPING);
    scheduler.chore(runner -> heard.add("chore"));
    scheduler.stop(false);
    finishAfter(60);
    loop.finishWork();
    assertThat(heard).containsExactly("SAVE", "cancelled", "chore");
    assertThat(scheduler.open()).isEmpty();
  }

  @Override
  public void drafted(Draft draft) {
    heard.add("drafted");
  }
}
