package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which document a file belongs to. */
class TexMainSearchTest {
  @TempDir Path temporary;
  private TexProject desk;

  @BeforeEach
  void open() {
    desk = new TexProject(temporary, "latexmk");
    desk.write(".git/HEAD", "");
    desk.write("doc/ch/one.tex", "Words.\n");
  }

  @Test
  void theFileThatIncludesItDirectlyOrNot() {
    desk.write(
        "doc/main.tex",
        article("\\input{head}\\usepackage{mine}", "\\include{ch/all}\\bibliography{a, b}"));
    desk.write("doc/ch/all.tex", "\\input ch/one \\subimport{deep/}{x}\n");
    desk.write(
        "doc/other.tex",
        article("", "% \\input{ch/one}\n\\verb|\\input{ch/one}|\n\\iffalse\\input{ch/one}\\fi"));
    Stream.of("head.tex", "mine.sty", "b.bib", "deep/x.tex")
        .forEach(name -> desk.write("doc/" + name, "\n"));
    for (String part :
        List.of(
            "ch/one.tex",
            "ch/all.tex",
            "head.tex",
            "mine.sty",
            "b.bib",
            "deep/x.tex",
            "main.tex")) {
      assertThat(desk.mainsOf("doc/" + part)).as(part).containsExactly("doc/main.tex");
    }
  }

  @Test
  void aPreambleInAFileOfItsOwnIsAPart() {
    desk.write("doc/head.tex", "\\documentclass{book}\n");
    desk.write("doc/main.tex", "\\input{head}\\begin{document}\\input{ch/one}\\end{document}\n");
    assertThat(desk.mainsOf("doc/head.tex")).containsExactly("doc/main.tex");
    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/main.tex");
  }

  @Test
  void severalAreAllOfferedUnlessLatexmkrcChooses() {
    desk.write("doc/a.tex", article("", "\\input{ch/one}"));
    desk.write("doc/b.tex", article("", "\\input{./ch/one.tex}"));
    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/a.tex", "doc/b.tex");
    desk.write("doc/.latexmkrc", "# @default_files = ('a');\n@default_files = qw(b);\n");
    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/b.tex");
  }

  @Test
  void aMainInAFolderBeside() {
    desk.write("doc/print/main.tex", article("", "\\input{../ch/one}"));
    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/print/main.tex");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16"})
  void theMagicCommentInAnyEncoding(String charset) {
    desk.write("doc/thèse.tex", article("", ""));
    desk.write(
        "doc/ch/one.tex",
        "%!TeX root = ../thèse.tex \r\nWords.\r\n".getBytes(Charset.forName(charset)));
    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/thèse.tex");
  }

  @Test
  void theSubfilesClass() {
    desk.write("doc/main.tex", article("", ""));
    desk.write("doc/ch/one.tex", article("", "").replace("{article}", "[../main]{subfiles}"));
    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/main.tex");
  }

  @Test
  void aRootThatDoesNotExistIsRefusedAndACircleEnds() {
    desk.write("doc/a.tex", "% !TEX root = b.tex\n\\input{a}\n");
    assertThatThrownBy(() -> desk.mainsOf("doc/a.tex"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("b.tex");
    desk.write("doc/b.tex", "% !TEX root = a.tex\n");
    assertThat(desk.mainsOf("doc/a.tex")).containsExactly("doc/a.tex");
  }

  @Test
  void nothingOutsideTheRepositoryCounts() {
    desk.write("../above.tex", article("", "\\input{project/doc/ch/one}"));
    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/ch/one.tex");
  }

  @Test
  @Tag("posix")
  void noLatexmkrcIsTakenFromAFolderThatOthersCanWriteTo() throws IOException {
    Files.delete(desk.path(".git/HEAD"));
    Files.delete(desk.path(".git"));
    desk.write("doc/main.tex", article("", ""));
    desk.write("latexmkrc", "@default_files = ('doc/main.tex');\n");
    assertThat(desk.job("doc/main.tex", Job.Kind.ONCE).cwd()).isEqualTo(desk.folder);
    Files.setPosixFilePermissions(desk.folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(desk.job("doc/main.tex", Job.Kind.ONCE).cwd()).isEqualTo(desk.path("doc"));
  }

  @Test
  void aLatexmainFileNamesItForAllButOtherDocuments() {
    desk.write("doc/thesis.tex", article("", ""));
    desk.write("doc/other.tex", article("", "\\input{ch/one}"));
    desk.write("doc/thesis.tex.latexmain", "");
    desk.write("doc/refs.bib", "");

    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/thesis.tex");
    assertThat(desk.mainsOf("doc/other.tex")).containsExactly("doc/other.tex");
    assertThat(desk.mainsOf("doc/refs.bib")).containsExactly("doc/refs.bib");
  }

  @Test
  void aSubfileWhoseMainIsNotThereIsSearchedForLikeAChapter() {
    String subfile = article("", "%s").replace("{article}", "[main]{subfiles}");
    desk.write("doc/main.tex", article("", "\\subfile{parts/a}"));
    desk.write("doc/parts/a.tex", subfile.formatted("\\input{b}"));
    desk.write("doc/parts/b.tex", "Words.");
    desk.write("doc/parts/stray.tex", subfile.formatted(""));

    assertThat(desk.mainsOf("doc/parts/a.tex")).containsExactly("doc/main.tex");
    assertThat(desk.mainsOf("doc/parts/b.tex")).containsExactly("doc/main.tex");
    assertThat(desk.mainsOf("doc/parts/stray.tex")).containsExactly("doc/parts/stray.tex");
  }

  @Test
  void aSharedFileIsReadForEachDocumentByItsOwnName() {
    desk.write("doc/head.tex", "\\documentclass{book}\\input{head}\\bibliography{\\jobname}");
    desk.write("doc/a.tex", "\\input{head}\\begin{document}\\end{document}");
    desk.write("doc/b.tex", "\\input{head}\\begin{document}\\input{ch/new}\\end{document}");
    desk.write("doc/b.bib", "");

    assertThat(desk.mainsOf("doc/b.bib")).containsExactly("doc/b.tex");
    assertThat(desk.mainsOf("doc/ch/new.tex")).containsExactly("doc/b.tex");
  }

  @Test
  void manyChaptersBesideItDoNotHideTheMain() {
    IntStream.range(0, 600).forEach(number -> desk.write("doc/ch/" + number + ".tex", "Words."));
    desk.write("doc/main.tex", article("", "\\input{ch/one}"));

    assertThat(desk.mainsOf("doc/ch/one.tex")).containsExactly("doc/main.tex");
  }
}
