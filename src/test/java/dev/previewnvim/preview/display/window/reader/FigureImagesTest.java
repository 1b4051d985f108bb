package dev.previewnvim.preview.display.window.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import dev.previewnvim.support.FakeLoop;
import dev.previewnvim.support.RecordingContext;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which picture a figure shows while it is edited. Each picture is told by its width in cells. */
class FigureImagesTest {
  private final FakeLoop loop = new FakeLoop();

  @TempDir Path folder;
  private FigureImages images;

  @BeforeEach
  void open() {
    RecordingContext context = new RecordingContext(folder.resolve("a.md"));
    context.loop = loop;
    images = new FigureImages(context, Runnable::run);
    images.resize(
        new ReaderGeometry(1, Geometry.Graphics.KITTY, false, 22, 50, 10, 19, 42, false, 0, ""));
  }

  private static Figure diagram(int cells) {
    return new Figure(
        Figure.Kind.INK,
        Urls.data(MediaTypes.SVG, RenderedFile.svg(10 * cells).getBytes(UTF_8)),
        0,
        0);
  }

  /** Makes {@code figure} the document's only one, and returns the width that it shows at once. */
  private double edit(Figure figure) {
    var unused = images.update(List.of(figure));
    images.load(List.of(figure), new ReaderContent(List.of(), SourceMap.NONE, folder), List.of());
    return images.extentOf(figure).columns();
  }

  @Test
  void anEditedFigureShowsTheNewestPictureThatIsReady() {
    assertThat(edit(diagram(1))).isZero();
    finishAll();
    assertThat(edit(diagram(2))).isEqualTo(1);
    assertThat(edit(diagram(3))).isEqualTo(1);
    finishAll();
    assertThat(edit(diagram(3))).isEqualTo(2);
    finishAll();
    assertThat(edit(diagram(3))).isEqualTo(3);
    Figure broken = new Figure(Figure.Kind.INK, "", 0, 0);
    edit(broken);
    finishAll();
    assertThat(edit(broken)).isEqualTo(3);
  }

  private void finishAll() {
    while (loop.hasWork()) {
      loop.finishWork();
    }
  }
}
