package dev.previewnvim.preview.display.window.snippets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SnippetChoiceTest {
  private static final Snippet FIRST = snippet(Snippet.Kind.INLINE_FORMULA, 0, 4, 0, 7);
  private static final Snippet TABLE = snippet(Snippet.Kind.FIGURE, 2, 2, 4, 13);
  private static final Snippet CELL = snippet(Snippet.Kind.INLINE_FORMULA, 3, 6, 3, 9);
  private static final Snippet REFERENCE = snippet(Snippet.Kind.ON_REQUEST, 6, 0, 6, 7);
  private static final List<Snippet> ALL = List.of(FIRST, TABLE, CELL, REFERENCE);

  private static Snippet snippet(Snippet.Kind kind, int line, int column, int endLine, int end) {
    return new Snippet(kind, new Span(Path.of("a"), line, column, endLine, end), "text", "");
  }

  @Test
  void theInnermostSnippetAtTheCursorIsChosen() {
    assertThat(SnippetChoice.at(ALL, 3, 6, false)).contains(CELL);
    assertThat(SnippetChoice.at(ALL, 3, 9, false)).contains(TABLE);
    assertThat(SnippetChoice.at(ALL, 2, 0, false)).as("in the indentation").contains(TABLE);
    assertThat(SnippetChoice.at(ALL, 0, 7, false)).isEmpty();
    assertThat(SnippetChoice.at(ALL, 0, 7, true)).contains(FIRST);
  }

  @Test
  void anEditedSnippetIsFollowed() {
    assertThat(SnippetChoice.successor(ALL, new TextRange(2, 2, 5, 0), 3, 7))
        .as("the cursor has moved into a cell")
        .contains(TABLE);
    assertThat(SnippetChoice.successor(ALL, new TextRange(0, 0, 0, 20), 0, 5))
        .as("the whole line was replaced")
        .contains(FIRST);
    assertThat(SnippetChoice.successor(List.of(TABLE), new TextRange(3, 6, 3, 8), 3, 7))
        .as("the cell has lost a delimiter")
        .isEmpty();
  }

  @Test
  void aBufferShowsOnlyTheOutermostFormulasAndFigures() {
    assertThat(SnippetChoice.forBuffer(ALL)).containsExactly(FIRST, TABLE);
  }
}
