package dev.previewnvim.support;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No test can pass over an error that nobody was waiting for. */
class EditorIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"0.12", "0.10"})
  void closingReportsErrorsInLuaAndInHandlers(String version) throws IOException {
    Editor editor = Editor.in(folder).version(version).start();
    editor.command("Preview restart");
    editor.host();
    editor.lua(
        """
        vim.schedule(function() error('in a callback') end)
        vim.defer_fn(function() error('in a timer') end, 0)
        vim.rpcnotify(require('preview.host').channel(), 'preview.cursor', 'no number')
        """);
    editor.untilTold("preview.cursor failed");
    editor.until("vim.fn.execute('messages'):find('in a timer')");
    editor.expectError("in a timer");

    assertThatThrownBy(editor::close)
        .extracting(thrown -> thrown.getMessage().replaceFirst("(?s).*these elements did not", ""))
        .asString()
        .contains("in a callback", "preview.cursor failed")
        .doesNotContain("in a timer");
  }
}
