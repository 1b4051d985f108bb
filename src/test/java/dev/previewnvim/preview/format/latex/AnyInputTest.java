package dev.previewnvim.preview.format.latex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.format.latex.log.BibLog;
import dev.previewnvim.preview.format.latex.log.FailureCauses;
import dev.previewnvim.preview.format.latex.log.LogMessage;
import dev.previewnvim.preview.format.latex.log.TectonicOutput;
import dev.previewnvim.preview.format.latex.log.TexLog;
import dev.previewnvim.preview.format.latex.log.TexLogTest;
import dev.previewnvim.preview.format.latex.project.Encodings;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** No input makes a parser throw, overflow its stack, or give an impossible answer. */
class AnyInputTest {
  private static final ImmutableList<String> PIECES =
      ImmutableList.of(
          "\n",
          "\r",
          " ",
          "(",
          ")",
          "(./a.tex",
          "(\"",
          "/",
          "! ",
          "./a.tex:1: ",
          ":99999999999: ",
          "l.7 ",
          "<*>",
          "LaTeX Warning: ",
          "Package a Error: ",
          "(a)  ",
          " on input line 3",
          "Overfull \\hbox ",
          " at lines 0--",
          "Runaway argument?\n",
          "Emergency stop",
          "[\\directlua]:1: ",
          "x".repeat(79),
          "é",
          "\0",
          "Warning--",
          "---line 3 of file ",
          " in ",
          "> ERROR - ",
          ", line 4, ",
          "entry '",
          "error: ",
          "sh: ",
          "\\",
          "%",
          "{",
          "}",
          "[",
          "\\input",
          "\\usepackage",
          "\\begin{document}",
          "\\begin{verbatim}",
          "\\verb|",
          "\n\\iffalse",
          "\\fi",
          "\\graphicspath{",
          "% !TEX root=",
          "@default_files=",
          "$a='",
          "#");

  @Provide
  Arbitrary<String> fragments() {
    return Arbitraries.of(PIECES).list().ofMaxSize(60).map(pieces -> String.join("", pieces));
  }

  @Property(seed = "7")
  void anyBytes(@ForAll byte[] bytes) {
    readAll(bytes);
  }

  @Property(seed = "11", tries = 1000)
  void anyMixOfTheToolsWords(@ForAll("fragments") String text) {
    readAll(text.getBytes(UTF_8));
  }

  @Property(seed = "13")
  void aLogCutAnywhere(@ForAll int cut) {
    byte[] log = TexLogTest.captured("pdflatex");
    readAll(Arrays.copyOf(log, Math.floorMod(cut, log.length)));
  }

  /** A pattern or a method that recursed for each repetition would overflow the stack here. */
  @Test
  void aPieceRepeatedAtLengthOverflowsNoStack() {
    for (String piece : PIECES) {
      readAll(piece.repeat(100_000 / piece.length()).getBytes(UTF_8));
    }
  }

  private static void readAll(byte[] bytes) {
    String text = SourceText.decode(bytes);
    for (List<LogMessage> messages :
        List.of(TexLog.parse(bytes, name -> false), TectonicOutput.parse(text))) {
      assertThat(messages)
          .allMatch(message -> message.line() >= 0 && !message.text().contains("\n"));
    }
    assertThat(BibLog.parse(bytes)).allMatch(entry -> entry.line() >= 0);
    assertThat(FailureCauses.missingProgram(text).or(() -> FailureCauses.reason(text)).orElse(""))
        .doesNotContain("\n");
    assertThat(TexCode.live(text)).hasSameSizeAs(text);
    assertThat(TexCode.bodyStart(text)).isLessThan(text.length());
    Path main = FilePaths.real(Path.of("no such folder", "main.tex"));
    Sources sources = new Sources(Map.of(main, text));
    Outline outline = new Outline(main, FilePaths.folder(main), sources);
    assertThat(Encodings.of(outline, sources)).containsKey(main);
  }
}
