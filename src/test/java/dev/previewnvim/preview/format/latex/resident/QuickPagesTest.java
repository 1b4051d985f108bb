package dev.previewnvim.preview.format.latex.resident;

import static dev.previewnvim.preview.format.latex.resident.EngineSource.Purpose.DRAFT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.resident.PausedEngine.Status;
import dev.previewnvim.preview.source.Place;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the engine for drafts waits, and when an edit gets a draft. No TeX runs. */
class QuickPagesTest {
  private FakeTex tex;
  private QuickPages quickPages;

  @BeforeEach
  void open(@TempDir Path temporary) {
    tex = new FakeTex(temporary);
    tex.write("main.tex", FakeTex.document(40));
    quickPages = new QuickPages(tex, tex.ticker);
    quickPages.built(build(), Set.of());
  }

  private TexBuild build() {
    return tex.build(Job.Kind.WATCH);
  }

  private FakeTex.Engine restAt(int line) {
    quickPages.focusOn(tex.line(line));
    quickPages.prepare(build(), AuxFiles.NONE, true);
    return tex.only(DRAFT);
  }

  private void save(String from, String to) {
    tex.edit(from, to);
    quickPages.begin(build(), AuxFiles.NONE, tex);
  }

  @Test
  void theEngineWaitsALittleAboveTheCursorAndStaysWhileThatIsNear() {
    quickPages.focusOn(new Place(tex.folder.resolve("other.tex"), 22, 0));
    quickPages.prepare(build(), AuxFiles.NONE, true);
    assertThat(tex.engines).isEmpty();

    FakeTex.Engine first = restAt(22);
    assertThat(first.breakpoint().line()).isEqualTo(17);
    assertThat(restAt(18)).isSameAs(first);
    assertThat(restAt(48)).isSameAs(first);
    assertThat(restAt(50).breakpoint().line()).isEqualTo(45);
    assertThat(restAt(44).breakpoint().line()).isEqualTo(39);
    assertThat(restAt(2).breakpoint().opensBody()).isTrue();
  }

  @Test
  void anEngineWithOldReferencesIsReplacedOnceTheyHaveSettled() {
    FakeTex.Engine first = restAt(22);
    tex.write("main.aux", "\\newlabel{a}");
    AuxFiles newer = AuxFiles.read(build().plan().paths());
    quickPages.prepare(build(), newer, false);
    assertThat(tex.only(DRAFT)).isSameAs(first);
    quickPages.prepare(build(), newer, true);
    assertThat(tex.only(DRAFT).initialAux()).isSameAs(newer);

    tex.only(DRAFT).suits = false;
    quickPages.prepare(build(), newer, false);
    assertThat(tex.only(DRAFT).suits).isTrue();
  }

  @Test
  void theEditNearestTheCursorIsDraftedOnceAndTypingCannotInterruptThat() {
    FakeTex.Engine engine = restAt(22);
    tex.draftTime = Duration.ofMillis(20);
    List<Boolean> interruptible = new ArrayList<>();
    tex.meanwhile = () -> interruptible.add(tex.interruptible);
    tex.edit("p030", "far");
    save("p011", "near");

    assertThat(engine.draftLine).isEqualTo(24);
    assertThat(engine.closed).isTrue();
    assertThat(interruptible).containsOnly(false);
    assertThat(tex.interruptible).isTrue();
    quickPages.begin(build(), AuxFiles.NONE, tex);
    assertThat(tex.events).containsExactly("draft");
    assertThat(tex.engines).hasSize(1);
  }

  @Test
  void anEngineThatHasReadOrMayYetReadTheOldTextIsReplaced() {
    restAt(22).stale = true;
    save("p010", "a");
    restAt(22).status = Status.STARTING;
    save("p002", "b");

    assertThat(tex.engines)
        .map(engine -> engine.breakpoint().line() + " for " + engine.draftLine)
        .containsExactly("17 for -1", "21 for 22", "17 for -1", "5 for 6");
    assertThat(tex.events).containsExactly("draft", "draft");
  }

  @Test
  void aSavedEditHoldsTheBuildBackOnlyBrieflyAndALateEngineIsKept() {
    tex.arrival = Status.STARTING;
    FakeTex.Engine engine = restAt(22);
    save("p010", "a");
    assertThat(Duration.ofNanos(tex.ticker.read())).isEqualTo(Duration.ofMillis(300));
    assertThat(quickPages.isBusy()).isTrue();
    quickPages.end();
    assertThat(tex.only(DRAFT).claimed).isFalse();

    save("p011", "b");
    engine.status = Status.READY;
    quickPages.finish();
    assertThat(tex.events).containsExactly("draft");
    assertThat(tex.engines).containsExactly(engine);
  }

  @Test
  void anEngineThatTurnsOutStaleOrIsStillWorkingAtTheEndIsDropped() {
    tex.arrival = Status.STARTING;
    save("p010", "a");
    tex.only(DRAFT).stale = true;
    tex.only(DRAFT).status = Status.READY;
    quickPages.advance();
    assertThat(quickPages.isBusy()).isFalse();

    tex.arrival = Status.READY;
    tex.draftTime = Duration.ofSeconds(5);
    save("p011", "b");
    quickPages.end();
    assertThat(tex.engines).hasSize(2).allMatch(engine -> engine.closed);
    assertThat(tex.events).isEmpty();
  }

  @Test
  void aTypedEditHoldsTheBuildBackUntilItsDraftIsShown() {
    tex.draftTime = Duration.ofSeconds(5);
    tex.unsaved.put(tex.folder.resolve("main.tex"), FakeTex.document(40).replace("p010", "a"));
    quickPages.begin(build(), AuxFiles.NONE, tex);
    assertThat(tex.events).containsExactly("draft");
  }

  @Test
  void withShellEscapeOnlyAnEngineThatAlreadyWaitsIsUsedAndItRunsAlone() {
    tex.shellEscape = true;
    tex.draftTime = Duration.ofSeconds(5);
    save("p010", "a");
    assertThat(tex.engines).isEmpty();
    restAt(22);
    save("p011", "b");
    assertThat(tex.events).containsExactly("draft");

    tex.edit("p030", "\\immediate\\write18{true}");
    quickPages.prepare(build(), AuxFiles.NONE, true);
    assertThat(tex.running(DRAFT)).isEmpty();
    assertThat(quickPages.fault()).contains("runs programs of its own");
  }

  @Test
  void theReasonForAMissingDraftIsKeptUntilOneSucceeds() {
    tex.arrival = Status.MISSED_BREAKPOINT;
    save("p010", "a");
    assertThat(quickPages.fault()).isEqualTo("TeX could not be paused at main.tex:22");
    tex.arrival = Status.READY;
    restAt(22).refusal = "no pages";
    save("p011", "b");
    assertThat(quickPages.fault()).isEqualTo("no pages");
    assertThat(tex.events).isEmpty();
    save("p012", "c");
    assertThat(quickPages.fault()).isNull();
  }

  @Test
  void anEditInThePreambleGetsNoDraft() {
    save("{book}", "{report}");
    assertThat(tex.engines).isEmpty();
    assertThat(quickPages.isBusy()).isFalse();
  }

  @Test
  void typingMayCancelADraftFromACheckpointOnlyOnceItTakesUnusuallyLong() {
    tex.checkpoints = true;
    assertThat(millisUntilInterruptible("p010", 3000)).isBetween(2000L, 2020L);
    assertThat(millisUntilInterruptible("p011", 10_000)).isBetween(9000L, 9050L);
  }

  @Test
  void steadyTypingDoesNotKeepASlowDraftFromBeingShown() {
    tex.checkpoints = true;
    tex.draftTime = Duration.ofSeconds(7);
    tex.meanwhile =
        () -> {
          if (tex.interruptible) {
            tex.runner.cancel();
          }
        };
    for (String edited : List.of("p010", "xp010")) {
      assertThatThrownBy(() -> save(edited, "x" + edited))
          .isInstanceOf(CancellationException.class);
      quickPages.end();
    }
    save("xxp010", "last");
    assertThat(tex.events).containsExactly("draft");
  }

  private long millisUntilInterruptible(String edited, int draftMillis) {
    tex.draftTime = Duration.ofMillis(draftMillis);
    long began = tex.ticker.read();
    List<Long> times = new ArrayList<>();
    tex.meanwhile = () -> times.add(tex.interruptible ? tex.ticker.read() - began : Long.MAX_VALUE);
    save(edited, "x" + edited);
    return Duration.ofNanos(Collections.min(times)).toMillis();
  }
}
