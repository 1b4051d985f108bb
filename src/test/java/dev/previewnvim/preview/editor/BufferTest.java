package dev.previewnvim.preview.editor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.nvim.Binder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BufferTest {
  @Test
  void itsRealPathIsJavasAndNotNeovims(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.tex");
    Map<String, Object> sent =
        Map.of(
            "number",
            3,
            "file",
            file.toString(),
            "real",
            "//server/share/a.tex",
            "is_file",
            true,
            "kind",
            "tex",
            "readers",
            List.of());
    assertThat(Binder.bind(sent, Buffer.class))
        .isEqualTo(
            new Buffer(3, file, folder.toRealPath().resolve("a.tex"), true, "tex", List.of()));
  }
}
