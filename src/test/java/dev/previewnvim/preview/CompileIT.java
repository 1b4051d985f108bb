package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One compile, from the command to its problems and events. */
class CompileIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"0.12", "0.10"})
  void markdownNeedsNoConfigurationAndNoCompiler(String version) throws IOException {
    try (Editor editor = Editor.in(folder).version(version).start()) {
      int bufnr = editor.edit("notes.md", "# Saved\n");
      editor.setText("# Not saved\n");
      assertThat(editor.process().children()).isEmpty();

      assertThat(editor.lua("vim.cmd('Preview compile') return require('preview').statusline()"))
          .isEqualTo("compiling");
      editor.settle();

      Path result = folder.toRealPath().resolve("notes.html");
      assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileSuccess");
      assertThat(editor.events().get(1).data())
          .isEqualTo(
              Map.of("bufnr", (long) bufnr, "provider", "markdown", "output", result.toString()));
      assertThat(Files.readString(result)).contains("Not saved", "<style");
      assertThat(folder.resolve("notes.md")).hasContent("# Saved");
      assertThat(editor.opened()).isEmpty();

      editor.command("Preview clean");
      editor.until("the result is removed", () -> !Files.exists(result));
    }
  }
}
