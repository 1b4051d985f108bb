package dev.previewnvim.preview.provider.common;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.provider.typst.Typst;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShadowTest {
  private final Inputs inputs = new Inputs();
  private Desk desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new Desk(temp, Typst::new, "typst");
    inputs.addText(desk.write("doc/main", "main"));
    inputs.add(desk.write("img/figure", "figure"));
    desk.write("parts/one", "saved");
    desk.type("parts/one", "typed");
  }

  @Test
  void replacesAFileUnderEachOfItsNamesAndRemovesOnlyItself() throws IOException {
    Files.createSymbolicLink(desk.path("doc/linked"), desk.path("parts"));
    inputs.addText(desk.path("doc/linked/one"));
    Path folder;
    try (Shadow shadow = Shadow.of(desk.job("doc/main"), inputs)) {
      folder = shadow.of(desk.path("doc"));
      assertThat(folder.resolve("linked/one")).hasContent("typed");
      assertThat(folder.resolve("../parts/one")).hasContent("typed");
      assertThat(folder.resolve("../img/figure")).hasContent("figure");
    }
    assertThat(folder).doesNotExist();
    assertThat(desk.path("parts/one")).hasContent("saved");
    assertThat(desk.path("img/figure")).hasContent("figure");
  }

  @Test
  void copiesTheKnownInputsWhereLinksAreNotAllowed() throws IOException {
    Shadow.Linker denied =
        (link, target) -> {
          throw new IOException("denied");
        };
    try (Shadow shadow = Shadow.of(desk.job("doc/main"), inputs, List.of(), denied)) {
      assertThat(shadow.of(desk.path("img/figure"))).hasContent("figure");
      assertThat(shadow.of(desk.path("parts/one"))).hasContent("typed");
    }
  }

  @Test
  void removesWhatAKilledHostLeft() throws IOException {
    Path left = desk.write("../cache/scratch/999999999-1/file", "").getParent();
    try (Scratch first = Scratch.in(desk.job("doc/main").project());
        Scratch second = Scratch.in(desk.job("doc/main").project())) {
      assertThat(left).doesNotExist();
      assertThat(List.of(first.folder(), second.folder())).allMatch(Files::isDirectory);
    }
  }
}
