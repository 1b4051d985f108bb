package dev.previewnvim.preview.display.outside;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.page.Pages;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.support.RecordingContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When an outside viewer is started, left alone and ended. */
class ViewerDisplayIT {
  private static final String WHOLE = "%PDF-1.5\n%%EOF\n";
  private static final ViewerSettings COMMAND = command(false);

  @TempDir Path home;
  private Sample sample;
  private Outside outside;
  private Place cursor;
  private String pdf;

  private static ViewerSettings command(boolean detach) {
    return new ViewerSettings(null, List.of("reader", "--big"), detach, false, false, false, false);
  }

  @BeforeEach
  void prepare() throws IOException {
    Path main = Files.writeString(home.resolve("$(a) <line> 'b'.tex"), "");
    sample = new Sample(main, Files.writeString(home.resolve("-a; b.pdf"), WHOLE), Set.of(main));
    outside = new Outside(sample, home);
    cursor = new Place(main, 6, 2);
    pdf = sample.pdf().toString();
  }

  @AfterEach
  void close() {
    outside.close();
  }

  @Test
  void trueIsTheSystemsViewerOnceAndOnRequest() {
    outside.watch(new ViewerSettings(null, null, false, false, false, false, false));
    outside.save();
    assertThat(outside.context.openedWithSystem).containsExactly(pdf);
    outside.display.open(true);
    assertThat(outside.context.openedWithSystem).containsExactly(pdf, pdf);
  }

  @Test
  void aCommandGetsTheResultAndSigtermAtTheEnd() throws IOException {
    String traps = "trap ': > \"$0.term\"; exit' TERM; : > \"$0.up\"; /bin/sleep 120 & wait";
    StandIn reader = outside.install("reader", traps);
    outside.watch(COMMAND);
    assertThat(reader.call(1).arguments()).containsExactly("--big", pdf);
    soon().until(() -> Files.exists(Path.of(reader.program() + ".up")));
    outside.display.close();
    soon().until(() -> Files.exists(Path.of(reader.program() + ".term")));
  }

  @Test
  void oneThatHandsOverIsNotOpenedAgainByASave() throws IOException {
    StandIn reader = outside.install("reader", StandIn.HANDS_OVER);
    outside.watch(COMMAND);
    assertThat(reader.calls()).hasSize(1);
    outside.save();
    outside.display.focus();
    outside.display.follow(cursor);
    assertThat(reader.calls()).hasSize(1);
    outside.display.open(true);
    assertThat(reader.calls()).hasSize(2);
    assertThat(outside.context.warnings).isEmpty();
  }

  @Test
  void aDetachedOneOutlivesTheWatchAndIsNotOpenedAgainByTheNext() throws IOException {
    StandIn reader = outside.install("reader", StandIn.STAYS);
    outside.watch(command(true));
    StandIn.Call first = reader.call(1);
    try {
      outside.close();
      outside = new Outside(sample, home);
      outside.watch(command(true));
      assertThat(reader.calls()).containsExactly(first);
      assertThat(first.isRunning()).isTrue();
    } finally {
      ProcessHandle.of(first.pid()).ifPresent(ProcessHandle::destroy);
    }
  }

  @Test
  void aBrowserThatStillRunsIsGivenThePageAgain() throws IOException {
    StandIn reader = outside.install("reader", StandIn.SINGLE);
    RecordingContext context = outside.context;
    context.opening = COMMAND;
    Pages pages = new Pages(null, RecordingContext.LOOP);
    Display page = pages.start(context);
    context.onLoop(() -> page.open(true));
    assertThat(reader.call(1).arguments()).containsExactly("--big", context.url.join());
    context.onLoop(() -> page.open(true));
    assertThat(reader.call(2).arguments()).containsExactly("--big", context.url.join());
    context.onLoop(page::close);
    pages.shutDown();
  }

  @Test
  void aWindowIsBroughtUpOnRequestButNotDoubled() throws IOException {
    StandIn okular = outside.install("okular", StandIn.SINGLE);
    outside.watch("okular");
    assertThat(okular.calls()).hasSize(1);
    outside.display.open(true);
    assertThat(okular.calls()).hasSize(2);

    StandIn zathura = outside.install("zathura", StandIn.STAYS);
    outside.watch("zathura");
    outside.display.open(true);
    assertThat(zathura.calls()).hasSize(1);
  }

  @Test
  void aHalfWrittenPdfIsOpenedOnlyOnceItIsWhole() throws IOException {
    outside.watch(new ViewerSettings(null, null, false, false, false, false, false));
    outside.context.openedWithSystem.clear();
    outside.display.status(true, false, List.of());
    Files.writeString(sample.pdf(), "%PDF-1.5\n");
    outside.display.open(true);
    assertThat(outside.context.openedWithSystem).isEmpty();
    Files.writeString(sample.pdf(), WHOLE);
    outside.display.status(false, false, List.of());
    assertThat(outside.context.openedWithSystem).containsExactly(pdf);
  }

  @Test
  void aProvisionalPdfIsOpenedOnlyOnceItsFullBuildHasEnded() {
    outside.watch(new ViewerSettings(null, null, false, false, false, false, false));
    outside.context.openedWithSystem.clear();
    outside.build(sample.result().asProvisional());
    outside.display.status(true, false, List.of());
    outside.display.open(true);
    assertThat(outside.context.openedWithSystem).isEmpty();
    outside.save();
    assertThat(outside.context.openedWithSystem).containsExactly(pdf);
  }

  @Test
  void withoutAResultTheUserIsToldWhatToDo() throws IOException {
    outside.display.open(true);
    outside.save();
    Files.delete(sample.pdf());
    outside.display.open(true);
    assertThat(outside.context.openedWithSystem).isEmpty();
    assertThat(outside.context.warnings)
        .containsExactly(
            "there is no result yet: run :Preview compile",
            "-a; b.pdf is missing or incomplete: run :Preview compile");
  }

  @Test
  void aMissingViewerIsNamedOnceRatherThanOnEachSave() {
    outside.watch("qpdfview");
    outside.save();
    outside.watch(COMMAND);
    assertThat(outside.context.warnings)
        .containsExactly(
            "open = 'qpdfview': qpdfview was not found: install it, or add it to $PATH",
            "open: reader was not found: install it, or add it to $PATH");
  }

  @Test
  void aViewerThatFailsAtOnceIsReported() throws IOException {
    outside.install("mupdf", "exit 3");
    outside.context.env.keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
    outside.watch("mupdf");
    soon().until(() -> !outside.context.warnings.isEmpty());
    assertThat(outside.context.warnings)
        .singleElement()
        .asString()
        .startsWith("open: mupdf failed with exit code 3");
  }

  @Test
  void aSearchThatCannotBeDoneSaysWhy() throws IOException {
    for (String viewer : List.of("mupdf", "zathura")) {
      outside.install(viewer, StandIn.HANDS_OVER);
      outside.watch(viewer);
      outside.display.sync(cursor);
    }
    Files.writeString(home.resolve("-a; b.synctex"), "Input:1:other.tex\n");
    outside.display.sync(cursor);
    outside.context.opening = COMMAND;
    outside.display.sync(cursor);
    assertThat(outside.context.warnings)
        .satisfiesExactly(
            line -> assertThat(line).contains("mupdf has no forward search"),
            line -> assertThat(line).contains("has no SyncTeX file"),
            line -> assertThat(line).contains("is not among the TeX sources"),
            line -> assertThat(line).contains("set forward_search"));
  }

  @Test
  void theUsersOwnCommandsAreFilledInOnceAndAsText() throws IOException {
    StandIn reader = outside.install("reader", StandIn.STAYS);
    StandIn remote = outside.install("remote", StandIn.HANDS_OVER);
    outside.context.userCommands.put("refresh", List.of("remote", "<pid>", "<output>"));
    outside.context.userCommands.put(
        "forward_search", List.of("remote", "<line>:<col>:<file>", "%f"));
    outside.watch(new ViewerSettings(null, List.of("reader"), false, true, true, false, false));
    assertThat(remote.calls()).isEmpty();
    outside.save();
    assertThat(remote.call(1).arguments())
        .containsExactly(String.valueOf(reader.call(1).pid()), pdf);
    outside.display.sync(cursor);
    assertThat(remote.call(2).arguments()).containsExactly("7:3:" + sample.main(), "%f");
  }
}
