package dev.previewnvim.preview.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.support.Jobs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Which of a document's displays get a result. */
class DisplaysTest {
  private final List<String> heard = new ArrayList<>();

  /** A kind of display that notes what happens to it. */
  private final class Noting implements DisplayKind, Display {
    private final String name;
    private final boolean chosen;
    private final Set<Content.Kind> takes;

    Noting(String name, boolean chosen, Content.Kind... takes) {
      this.name = name;
      this.chosen = chosen;
      this.takes = Set.of(takes);
    }

    @Override
    public Set<Content.Kind> takes() {
      return takes;
    }

    @Override
    public boolean isChosen(Content.Kind content, ViewerSettings opening, boolean watching) {
      return chosen;
    }

    @Override
    public boolean readsOutputFile() {
      return name.equals("default");
    }

    @Override
    public Display start(DisplayContext context) {
      return this;
    }

    @Override
    public void show(Result result) {
      heard.add(name + " " + FilePaths.name(result.outputs().get(0)));
    }

    @Override
    public void status(boolean compiling, boolean failed, List<Problem> problems) {}

    @Override
    public void open(boolean askedByUser) {
      heard.add(name + " opens");
    }

    @Override
    public void focus() {}

    @Override
    public void follow(Place cursor) {}

    @Override
    public void sync(Place cursor) {}

    @Override
    public void close() {
      heard.add(name + " closes");
    }
  }

  private final FakeEditor editor = new FakeEditor();
  private final BufferContext owner =
      FakeEditor.context(1, new Format.Compiler(null, "Custom", false));
  private final Path main = owner.buffer().file();
  private final Displays displays =
      displaysOf(
          new Noting("default", false, Content.Kind.values()),
          new Noting("left", true, Content.Kind.PDF),
          new Noting("right", true, Content.Kind.PDF, Content.Kind.SVG));

  private Displays displaysOf(DisplayKind... kinds) {
    return new Displays(
        List.of(kinds),
        new DocumentContext(
            main,
            owner,
            editor.loop,
            editor.front,
            new Fields(editor),
            new Reporter(1, editor.front)));
  }

  private FinishedBuild failedWithPdf() {
    Result result =
        new Result(
            Outcome.withoutProgram(main, 1, ""),
            new Content.Written(List.of(Path.of("/cache/a.pdf"))),
            List.of(main.resolveSibling("a.pdf")),
            List.of(),
            Set.of(),
            SourceMap.NONE);
    return new FinishedBuild(result, Findings.NONE, "an error", Sources.onDisk());
  }

  @Test
  void aFailedBuildsPdfOpensTheDisplaysAndIsForgottenWithTheWatch() {
    displays.openFirstResult(false);
    displays.buildEnded(failedWithPdf(), true);
    assertThat(heard).containsExactly("left a.pdf", "right a.pdf", "left opens", "right opens");
    assertThat(displays.hasResult(true)).isTrue();
    displays.close();
    assertThat(displays.hasResult(false)).isFalse();
  }

  @Test
  void aViewerOfTheOutputFileGetsNoFailedBuildsPdf() {
    Displays outside = displaysOf(new Noting("default", false, Content.Kind.PDF));
    outside.openFirstResult(false);
    outside.buildEnded(failedWithPdf(), true);
    assertThat(heard).isEmpty();
    assertThat(outside.hasResult(true)).isFalse();
  }

  private void show(String name, boolean watching) {
    displays.show(
        Jobs.compiled(main, main.resolveSibling(name), Set.of(), Sources.onDisk()), watching);
  }

  @Test
  void everyChosenDisplayThatTakesTheContentGetsItAndElseTheFirstThatCan() {
    show("a.pdf", true);
    show("a.svg", true);
    show("a.html", true);
    assertThat(heard)
        .containsExactly(
            "left a.pdf",
            "right a.pdf",
            "left closes",
            "right a.svg",
            "right closes",
            "default a.html");
  }

  @Test
  void withoutAWatchNoneStartsUntilTheUserAsks() {
    show("a.svg", false);
    assertThat(heard).isEmpty();
    displays.act(display -> display.open(true), false);
    assertThat(heard).containsExactly("right a.svg", "right opens");
  }
}
