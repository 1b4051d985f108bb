package dev.previewnvim.preview.display.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer.SqlPlace;
import dev.previewnvim.preview.result.tables.Excerpt;

/** Translates character indexes in SQL text to Neovim's lines and byte columns. */
final class SqlOffsets {
  private SqlOffsets() {}

  static SqlPlace placeOf(Excerpt excerpt) {
    String text = excerpt.whole();
    return new SqlPlace(
        lineOf(text, excerpt.start()),
        columnOf(text, excerpt.start()),
        lineOf(text, excerpt.end()),
        columnOf(text, excerpt.end()));
  }

  private static int lineOf(String text, int index) {
    return CharMatcher.is('\n').countIn(text.subSequence(0, index));
  }

  private static int columnOf(String text, int index) {
    return text.substring(text.lastIndexOf('\n', index - 1) + 1, index).getBytes(UTF_8).length;
  }
}
