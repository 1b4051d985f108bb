package dev.previewnvim.preview.format.latex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.latex.project.Comments;
import dev.previewnvim.preview.format.latex.project.SafeLines;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.source.SourceText;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read from a source to decide where an engine may wait, and for how long. */
class SafeLinesTest {
  private static SafeLines of(String source) {
    return new SafeLines(SourceText.of(source), TexCode.live(source));
  }

  @Test
  void texPausesOnlyBetweenTheParagraphsAndPartsOfTheBody() {
    String source =
        """
        \\documentclass{book}

        \\input{macros}\\newcommand{\\open}{\\begin{quote}}
        \\begin{document}

        \\section{One}
        % a comment
        \\footnote{One.

        Two \\}.}
        \\begin{verbatim}
        \\end{quote}}

        \\end{verbatim}
        \\iffalse

        \\fi
        \\begin{multicols}{2}

        \\end{multicols}
        \\begin{frame}

        \\end{frame}
        \\end{document}

        """;
    SafeLines safeLines = of(source);
    assertThat(IntStream.iterate(safeLines.after(-1), line -> line >= 0, safeLines::after))
        .containsExactly(4, 5, 18, 20, 23);
    assertThat(safeLines.upTo(17)).isEqualTo(5);
    assertThat(safeLines.upTo(3)).isEqualTo(-1);
    assertThat(safeLines.closedFrom(7)).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a % old;b | a % new;b | true",
        "a;b | a;% one;  % two;b | true",
        "a%;b | a;b | false",
        "a;b | a;;b | false",
        "50\\% of | 50\\% in | false",
        "a\\\\% old | a\\\\% new | true",
        "\\url{a%20b} | \\url{a%21b} | false",
        "%&one;a | %&two;a | false",
        "\\begin{filecontents}{a};%x;\\end{filecontents} | \\begin{filecontents}{a};%y;\\end{filecontents} | false",
        "\\catcode`\\%=12 \\def\\a{%x} | \\catcode`\\%=12 \\def\\a{%y} | false"
      })
  void onlyWhatIsSurelyACommentMayDiffer(String one, String other, boolean same) {
    assertThat(Comments.areAllThatDiffers(one.replace(';', '\n'), other.replace(';', '\n')))
        .isEqualTo(same);
  }
}
