package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.source.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditsTest {
  private static Scratch project;

  /** The document exists, since resolving a missing path takes a large part of a small render. */
  @BeforeContainer
  static void createProject() throws IOException {
    project = Scratch.temporary();
    Files.createFile(project.folder().resolve("doc.md"));
  }

  @AfterContainer
  static void removeProject() throws IOException {
    project.close();
  }

  @Property(tries = 280, seed = "4", shrinking = ShrinkingMode.OFF)
  void withManyMoreSeries(@ForAll long seed, @ForAll Dialect dialect) {
    anySeriesOfEditsGivesWhatAFreshRenderGives(seed, dialect);
  }

  @Property(tries = 70, seed = "5", shrinking = ShrinkingMode.OFF)
  void anySeriesOfEditsGivesWhatAFreshRenderGives(@ForAll long seed, @ForAll Dialect dialect) {
    Edits edits = new Edits(seed, Math.floorMod(seed, 40));
    RenderedFile edited = in(dialect);
    for (int step = 0; step < 40; step++) {
      String text = edits.next();
      assertThat(edited.render(text)).as(text).isEqualTo(in(dialect).render(text));
    }
  }

  private static RenderedFile in(Dialect dialect) {
    RenderedFile buffer = new RenderedFile(project.folder(), "doc.md");
    buffer.options.put("dialect", dialect.name());
    return buffer;
  }

  @Test
  void anEditLeavesTheOtherBlocksUnparsed(@TempDir Path folder) {
    RenderedFile buffer = new RenderedFile(folder, "doc.md");
    String rest = "\n\n## Part\n\nA [link] and a note[^1].\n".repeat(50) + "\n[link]: a.md\n";
    List<Block> before = buffer.blocks("Top" + rest);
    List<Block> after = buffer.blocks("Top\nline" + rest);
    assertThat(after).hasSize(101);
    for (int i = 1; i < after.size(); i++) {
      assertThat(after.get(i).html()).isSameAs(before.get(i).html());
      assertThat(after.get(i).line()).isEqualTo(before.get(i).line() + 1);
    }
  }
}
