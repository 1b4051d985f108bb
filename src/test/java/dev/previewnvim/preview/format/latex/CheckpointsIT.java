package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static dev.previewnvim.preview.format.latex.TexProject.wasQuick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.ProcessState;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkpoints serve edit after edit, and what they make is what a new TeX would make. */
class CheckpointsIT {
  /** TeX code that prints a random number, which tells one run over its place from another. */
  private static final String STAMP =
      "\\ifdefined\\pdfsetrandomseed\\pdfsetrandomseed\\pdfelapsedtime"
          + "\\typeout{stamp \\pdfuniformdeviate999999999}\\fi";

  @TempDir Path temporary;

  /** Three paragraphs fill a page, and have 3,000 characters together. */
  private static String chapter(String name) {
    return "\\chapter{%s}\\label{%s}%s\n\n".formatted(name, name, STAMP)
        + IntStream.range(0, 33)
            .mapToObj(n -> name + n + ".\\rule{1pt}{2.2in}%" + "x".repeat(970) + "\n\n")
            .collect(Collectors.joining());
  }

  /** Returns a watched book of three chapters, whose table of contents comes last. */
  private TexProject book(String engine) {
    TexProject desk = LightTex.project(temporary, "my book", "latexmk");
    desk.typing = true;
    List.of("a", "b", "c").forEach(name -> desk.write(name + ".tex", chapter(name)));
    desk.write(
        "main.tex",
        "% !TEX program = "
            + engine
            + "\n"
            + article("", "\\include{a}\n\\include{b}\n\\include{c}\n\\tableofcontents")
                .replace("{article}", "{report}"));
    assertThat(desk.rebuild("main.tex").residentNote()).isEqualTo("with TeX checkpoints");
    return desk;
  }

  /** Builds an edit, and checks that its quick pages are those of the whole PDF. */
  private static Result rebuildWith(TexProject desk, String edit) {
    Result whole = desk.rebuild("main.tex");
    assertThat(wasQuick(whole) && whole.outcome().succeeded()).as(whole.outcome().text()).isTrue();
    assertThat(desk.drafts).hasSize(1);
    Splice pages = desk.drafts.get(0).pages();
    assertThat(desk.textOf(pages)).contains(edit).isEqualTo(desk.textUnder(pages, "main.pdf"));
    return whole;
  }

  /**
   * Returns the stamps of the chapters' first lines. One changes when TeX reads that line again.
   */
  private static List<String> stamps(Result result) {
    return Pattern.compile("stamp (\\d+)")
        .matcher(result.outcome().stdout())
        .results()
        .map(stamp -> stamp.group(1))
        .toList();
  }

  /** Returns the running processes that belong to the project's waiting TeX. */
  private static List<ProcessHandle> processes(TexProject desk) {
    return ProcessHandle.allProcesses()
        .filter(process -> new ProcessState(process).isRunning())
        .filter(
            process ->
                Disk.raw(Path.of("/proc/" + process.pid() + "/environ"))
                    .contains("PREVIEW_NVIM_SCRATCH=" + desk.cache))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pdflatex", "xelatex", "lualatex"})
  void aPdfFromCheckpointsIsThatOfAFullBuild(String engine) throws IOException {
    try (TexProject desk = book(engine)) {
      desk.edit("b.tex", "b20.", "First \\ref{c}.");
      rebuildWith(desk, "First 3.");
      desk.edit("b.tex", "First", "Second");
      rebuildWith(desk, "Second 3.");
      // This draft runs on through the table of contents, which the next run must find whole again.
      desk.edit("c.tex", "c32.", "Third.");
      rebuildWith(desk, "Third.");
      desk.edit("c.tex", "Third", "Fourth");
      assertThat(rebuildWith(desk, "Fourth.").provisional()).isFalse();

      String text = desk.text("main.pdf");
      List<String> places = placesOfLines(desk);
      assertThat(wasQuick(desk.compile("main.tex"))).isFalse();
      assertThat(text).contains("Contents").isEqualTo(desk.text("main.pdf"));
      assertThat(places).isEqualTo(placesOfLines(desk));
    }
  }

  /** Returns where SyncTeX puts a line of each chapter. */
  private static List<String> placesOfLines(TexProject desk) {
    return Stream.of("a.tex", "b.tex", "c.tex")
        .map(name -> desk.run("synctex", "view", "-i", "43:0:" + desk.path(name), "-o", "main.pdf"))
        .peek(answer -> assertThat(answer).contains("Page:"))
        .toList();
  }

  @Test
  void onlyTheTextBelowAnEditIsTypesetAgain() throws IOException {
    try (TexProject desk = book("pdflatex")) {
      desk.type("b.tex", "b20.", "One.");
      List<String> first = stamps(rebuildWith(desk, "One."));
      desk.type("b.tex", "b17.", "A page up.");
      List<String> up = stamps(rebuildWith(desk, "A page up."));
      assertThat(up).hasSize(3).startsWith(first.get(0), first.get(1)).doesNotContain(first.get(2));

      desk.type("c.tex", "c5.", "Further on.");
      rebuildWith(desk, "Further on.");
      desk.type("b.tex", "b17.", "Back again.");
      assertThat(stamps(rebuildWith(desk, "Back again."))).startsWith(first.get(0), first.get(1));

      for (int paragraph = 18; paragraph < 33; paragraph++) {
        desk.type("b.tex", "b" + paragraph + ".", "Moving down.");
        desk.rebuild("main.tex");
      }
      await().until(() -> processes(desk).size() <= 12);
      assertThat(processes(desk)).hasSizeGreaterThan(6);
      desk.release();
      assertThat(processes(desk)).isEmpty();
    }
  }

  @Test
  void whatTheTextAboveDependsOnIsNoticed() throws IOException {
    try (TexProject desk = book("pdflatex")) {
      desk.edit(
          "a.tex", "a1.", "\\def\\name{late}\\InputIfFileExists{\\name}{}{Missing} \\ref{new}.");
      desk.settle("main.tex", desk.rebuild("main.tex"));
      desk.edit("b.tex", "b20.", "One.");
      rebuildWith(desk, "Missing");

      desk.write("late.tex", "Appeared");
      desk.edit("b.tex", "One.", "Two.");
      rebuildWith(desk, "Appeared");
      desk.write("late.tex", "Changed");
      desk.edit("b.tex", "Two.", "Three.");
      rebuildWith(desk, "Changed");

      desk.edit("b.tex", "Three.", "\\label{new}Four.");
      Result labelled = desk.rebuild("main.tex");
      assertThat(labelled.provisional()).isTrue();
      desk.settle("main.tex", labelled);
      desk.edit("b.tex", "Four.", "Five.");
      assertThat(desk.rebuild("main.tex").provisional()).isFalse();
      assertThat(desk.text("main.pdf")).contains("Changed 2.", "Five.");
    }
  }

  @Test
  void aLoopACrashAndAFatalErrorLeaveTheCheckpointUsable() throws IOException {
    try (TexProject desk = book("pdflatex")) {
      desk.type("b.tex", "b20.", "One.");
      List<String> before = stamps(rebuildWith(desk, "One."));
      List<String> files = desk.files();

      Runner looping = desk.runner();
      CompletableFuture<Result> cancelled = startLoop(desk, "Two", looping);
      looping.cancel();
      assertThatThrownBy(cancelled::join).hasCauseInstanceOf(CancellationException.class);

      List<ProcessHandle> checkpoints = processes(desk);
      Runner crashing = desk.runner();
      CompletableFuture<Result> crashed = startLoop(desk, "Three", crashing);
      ProcessHandle copy =
          processes(desk).stream().filter(each -> !checkpoints.contains(each)).findAny().get();
      copy.destroyForcibly();
      await().until(() -> !copy.isAlive());
      crashing.cancel();
      assertThatThrownBy(crashed::join).hasCauseInstanceOf(CancellationException.class);

      desk.type("b.tex", "b20.", "\\def\\a{\\a x}\\a");
      assertThat(desk.problems(desk.rebuild("main.tex")))
          .anyMatch(problem -> problem.startsWith("b.tex:43") && problem.contains("capacity"));

      desk.type("b.tex", "b20.", "Four.");
      assertThat(stamps(rebuildWith(desk, "Four."))).startsWith(before.get(0), before.get(1));
      assertThat(desk.files()).isEqualTo(files);

      // Checkpoints that another program ends are made again.
      processes(desk).stream()
          .filter(each -> !each.parent().get().equals(ProcessHandle.current()))
          .forEach(ProcessHandle::destroyForcibly);
      await().until(() -> processes(desk).size() == 1);
      desk.type("b.tex", "b20.", "Five.");
      rebuildWith(desk, "Five.");
    }
  }

  /** Types an endless loop, and returns its build once TeX is in the loop. */
  private static CompletableFuture<Result> startLoop(TexProject desk, String name, Runner runner) {
    desk.type(
        "b.tex",
        "b20.",
        "\\immediate\\openout9=%s.sign \\immediate\\closeout9 \\def\\a{\\a}\\a".formatted(name));
    CompletableFuture<Result> build =
        CompletableFuture.supplyAsync(() -> desk.build("main.tex", Job.Kind.WATCH, runner));
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                Disk.filesBelow(desk.cache).stream()
                    .anyMatch(file -> file.endsWith(name + ".sign")));
    return build;
  }

  @Test
  void aPlaceWhereTexCannotPauseIsDraftedFromAnEarlierCheckpoint() throws IOException {
    try (TexProject desk = book("pdflatex")) {
      desk.edit("b.tex", "b19.", "\\long\\def\\grab#1STOP{#1}\\grab b19.");
      desk.edit("b.tex", "b20.", "b20.STOP");
      desk.rebuild("main.tex");
      desk.type("b.tex", "b20.", "Inside.");
      assertThat(rebuildWith(desk, "Inside.").slowBecause()).isNull();
    }
  }

  @Test
  void whereTheLibraryDoesNotLoadEachEditGetsANewTex() throws IOException {
    try (TexProject desk = LightTex.project(temporary, "pdflatex")) {
      desk.standIn(
          "pdflatex", "unset LD_PRELOAD\nexec '" + TestTools.program("pdflatex") + "' \"$@\"\n");
      desk.typing = true;
      desk.write("main.tex", article("", chapter("a").repeat(3).replace("\\chapter", "\\section")));
      desk.edit("main.tex", "\\end{document}", "Last.\n\\end{document}");
      desk.rebuild("main.tex");
      desk.type("main.tex", "Last.", "One.");
      Result first = desk.rebuild("main.tex");
      assertThat(wasQuick(first)).isTrue();
      assertThat(first.residentNote())
          .isEqualTo(
              "with a new TeX for each edit (the checkpoint library does not work with this TeX)");

      for (String edit : List.of("Two.", "Three.")) {
        desk.lookAt("main.tex", "Last.");
        desk.type("main.tex", "Last.", edit);
        rebuildWith(desk, edit);
      }
      desk.release();
      assertThat(Disk.list(desk.cache.resolve("scratch"))).isEmpty();
    }
  }
}
