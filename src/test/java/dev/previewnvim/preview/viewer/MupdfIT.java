package dev.previewnvim.preview.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real mupdf, whose title tells how many pages it has read. */
class MupdfIT {
  @TempDir Path folder;

  private Sample build(int pages) throws IOException {
    String text = "Page\n" + "#pagebreak()\nPage\n".repeat(pages - 1);
    return Sample.typst(Files.writeString(folder.resolve("my notes.typ"), text));
  }

  @Test
  void opensReloadsComesBackAndEnds() throws IOException {
    try (Desktop desktop = new Desktop(folder);
        Outside outside = new Outside(build(1), folder)) {
      outside.stage.env.put("PATH", TestTools.env().get("PATH"));
      outside.stage.env.putAll(desktop.variables);
      outside.watch("mupdf");
      // A signal that came before its handler would kill it.
      outside.save();
      String window = desktop.awaitWindow("mupdf", "1/1");

      outside.build(build(3).result());
      assertThat(desktop.awaitWindow("mupdf", "1/3")).isEqualTo(window);

      desktop.quit("mupdf");
      outside.build(build(2).result());
      outside.display.open(true);
      desktop.awaitWindow("mupdf", "1/2");

      outside.display.close();
      desktop.awaitNoWindow("mupdf");
      assertThat(outside.stage.warnings).isEmpty();
    }
  }
}
