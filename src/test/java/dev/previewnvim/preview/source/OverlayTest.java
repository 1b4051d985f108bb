package dev.previewnvim.preview.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.process.HostId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlayTest {
  private Project project;
  private Path chapter;
  private Path figure;

  private Path write(String name, String text) throws IOException {
    Path file = project.root().resolve(name);
    DiskWrites.write(file, text.getBytes(UTF_8));
    return file;
  }

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    Path root = temp.toRealPath().resolve("project");
    project = new Project(root, Map.of(), Sources.onDisk(), root.resolveSibling("cache"));
    chapter = write("parts/one", "saved");
    figure = write("img/figure", "figure");
  }

  private void type(Overlay overlay, String text) throws IOException {
    Map<Path, byte[]> texts = text == null ? Map.of() : Map.of(chapter, text.getBytes(UTF_8));
    overlay.update(texts, Set.of(project.root()), Set.of(chapter, figure), Set.of());
  }

  @Test
  @Tag("posix")
  void followsTheTextInPlaceAndNeverWritesThroughALink() throws IOException {
    try (Scratch scratch = Scratch.in(project)) {
      Overlay overlay = new Overlay(scratch);
      for (String text : Arrays.asList(null, "typed", null, "again")) {
        type(overlay, text);
        assertThat(scratch.inside(chapter)).hasContent(text == null ? "saved" : text);
      }
      assertThat(overlay.divert(figure, chapter)).isFalse();
    }
    assertThat(chapter).hasContent("saved");
    assertThat(figure).hasContent("figure");
  }

  @Test
  void copiesTheKnownInputsWhereLinksAreNotAllowed() throws IOException {
    Overlay.Linker denied =
        (link, target) -> {
          throw new IOException("denied");
        };
    try (Scratch scratch = Scratch.in(project)) {
      type(new Overlay(scratch, denied), "typed");
      assertThat(scratch.inside(figure)).hasContent("figure");
      assertThat(scratch.inside(chapter)).hasContent("typed");
    }
  }

  @Test
  void removesWhatAKilledHostLeft() throws IOException {
    Path left =
        write(
                "../cache/scratch/"
                    + new HostId(HostId.CURRENT.namespace(), 999999999, 1).prefix()
                    + "1/file",
                "")
            .getParent();
    try (Scratch first = Scratch.in(project);
        Scratch second = Scratch.in(project)) {
      assertThat(left).doesNotExist();
      assertThat(List.of(first.folder(), second.folder())).allMatch(Files::isDirectory);
    }
  }
}
