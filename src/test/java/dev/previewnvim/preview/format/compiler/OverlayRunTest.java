package dev.previewnvim.preview.format.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.typst.Typst;
import dev.previewnvim.preview.source.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlayRunTest {
  private final Inputs inputs = new Inputs();
  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, Typst::new, "typst");
    inputs.addText(desk.write("doc/main", "main"));
    inputs.add(desk.write("img/figure", "figure"));
    desk.write("parts/one", "saved");
    desk.type("parts/one", "typed");
  }

  @Test
  @Tag("posix")
  void replacesAFileUnderEachOfItsNamesAndRemovesOnlyItself() throws IOException {
    Files.createSymbolicLink(desk.path("doc/linked"), desk.path("parts"));
    inputs.addText(desk.path("doc/linked/one"));
    Path folder;
    try (OverlayRun shadow = OverlayRun.of(desk.job("doc/main"), inputs)) {
      folder = shadow.of(desk.path("doc"));
      assertThat(folder.resolve("linked/one")).hasContent("typed");
      assertThat(folder.resolve("../parts/one")).hasContent("typed");
      assertThat(folder.resolve("../img/figure")).hasContent("figure");
    }
    assertThat(folder).doesNotExist();
    assertThat(desk.path("parts/one")).hasContent("saved");
    assertThat(desk.path("img/figure")).hasContent("figure");
  }
}
