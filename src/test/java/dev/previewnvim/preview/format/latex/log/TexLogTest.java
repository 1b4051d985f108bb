package dev.previewnvim.preview.format.latex.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.TestTools;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the logs that three engines wrote, at their usual width, for one document of ours. */
public class TexLogTest {
  private static final String CHAPTER =
      "./a-folder-with-a-name-that-is-long-enough/to-make-tex-wrap-the-line-éééééééé/one two.tex";

  public static byte[] captured(String name) {
    byte[] bytes =
        Disk.bytes(TestTools.PROJECT.resolve("src/test/resources/latex/" + name + ".txt"));
    assertThat(bytes).isNotEmpty();
    return bytes;
  }

  private static List<String> parse(byte[] log) {
    return TexLog.parse(log, Set.of("./main.tex", CHAPTER)::contains).stream()
        .map(TexLogTest::describe)
        .toList();
  }

  static String describe(LogMessage message) {
    String file = message.file() == null ? "" : message.file().name();
    return file + ":" + message.line() + " " + message.severity().label() + ": " + message.text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pdflatex", "xelatex", "lualatex"})
  void everyMessageIsWholeAndHasItsFileAndLine(String engine) {
    assertThat(
            parse(captured(engine)).stream()
                .map(text -> text.replaceFirst(" \\([\\d.]+pt too wide\\)", "")))
        .containsExactly(
            "./main.tex:4 warning: ours: A first line and a second.",
            "./main.tex:5 hint: Overfull \\hbox",
            CHAPTER + ":2 warning: Reference `far' on page 1 undefined.",
            CHAPTER + ":3 error: Undefined control sequence.",
            "./main.tex:7 error: Undefined control sequence.",
            "./main.tex:8 error: ours: This message is a good deal longer than the seventy-nine columns of a log and goes on.",
            "./main.tex:9 warning: Citation `a-key-that-is-so-long-that-the-warning-about-it-has-to-be-wrapped' on page 1 undefined.",
            "./main.tex:10 error: File `absent.tex' not found.");
  }

  @Test
  void aLogFromWindowsReadsTheSame() {
    byte[] log = captured("pdflatex");
    byte[] crlf = new String(log, ISO_8859_1).replace("\n", "\r\n").getBytes(ISO_8859_1);
    assertThat(parse(crlf)).isEqualTo(parse(log));
  }

  @Test
  void bibtexNamesLinesAndEntries() {
    assertThat(BibLog.parse(captured("bibtex")))
        .startsWith(
            new BibLog.Entry(Severity.ERROR, "I was expecting a `,' or a `}'", "refs.bib", 5, ""))
        .contains(new BibLog.Entry(Severity.WARNING, "empty year in thin", "", 0, "thin"))
        .noneMatch(entry -> entry.text().contains("none"));
  }

  @Test
  void biberNamesTheDatabaseRatherThanItsCopy() {
    assertThat(BibLog.parse(captured("biber-error")))
        .singleElement()
        .returns("refs.bib", BibLog.Entry::file)
        .returns(5, BibLog.Entry::line);
    assertThat(BibLog.parse(captured("biber-warnings")))
        .extracting(BibLog.Entry::key)
        .containsExactly("ok", "d");
  }

  @Test
  void tectonicsMessagesAreJoinedAndItsSummariesDropped() {
    String output =
        """
        warning: main.tex:31: Overfull \\hbox (3.0pt too wide) in paragraph at lines 29--31
        warning: main.tex:31: Overfull \\hbox (3.0pt too wide) in paragraph at lines 29--31
        warning: warnings were issued by the TeX engine; use --print and/or --keep-logs for details.
        error: ch/one:8: Package ours Error: One line
        (ours)                and another.

        See the ours package documentation for explanation.
        error: main.tex:3: ! LaTeX Error: File `nope.sty' not found.
        error: something bad happened inside XeTeX; its output follows:

        ===============================================================================
        ! LaTeX Error: File `nope.sty' not found.
        ===============================================================================
        error: the XeTeX engine had an unrecoverable error
        caused by: halted on potentially-recoverable error as specified
        """;
    assertThat(TectonicOutput.parse(output).stream().map(TexLogTest::describe))
        .containsExactly(
            "main.tex:31 hint: Overfull \\hbox (3.0pt too wide) in paragraph at lines 29--31",
            "ch/one:8 error: ours: One line and another.",
            "main.tex:3 error: File `nope.sty' not found.");
  }

  @Test
  void aPageIsCountedAmongThoseShippedUnlessTheCountIsWrong() {
    String log =
        """
        (./main.tex
        l.22 \\else
                   [0

        ] [1{pdftex.map}] [2 <./a.png>] [1]
        Underfull \\vbox (badness 10000) has occurred while \\output is active []

         [2] [3]
        LaTeX Warning: Marginpar on page 2 moved.

        )
        Output written on main.pdf (%d pages, 9 bytes).
        """;

    assertThat(TexLog.parse(log.formatted(6).getBytes(UTF_8), name -> true))
        .map(LogMessage::page)
        .containsExactly(5, 5);
    assertThat(TexLog.parse(log.formatted(7).getBytes(UTF_8), name -> true))
        .map(LogMessage::page)
        .containsExactly(0, 0);
  }
}
