package dev.previewnvim.preview.display.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer.SqlPlace;
import dev.previewnvim.preview.result.tables.Excerpt;

/** Translates between Neovim's bytes and the indexes of the SQL's text. */
final class SqlOffsets {
  private SqlOffsets() {}

  /** The index of the character that holds this byte. */
  static int indexOf(String text, int offset) {
    int index = 0;
    for (int bytes = 0; index < text.length(); ) {
      int point = text.codePointAt(index);
      // A lone surrogate stands for one byte that is not UTF-8.
      bytes +=
          point < 0x80 || Character.getType(point) == Character.SURROGATE
              ? 1
              : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
      if (bytes > offset) {
        break;
      }
      index += Character.charCount(point);
    }
    return index;
  }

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
