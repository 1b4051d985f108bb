package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A thesis in a subfolder, written from one of its chapters in a real Neovim. */
class InNeovimIT {
  private static final String CHAPTER = "\\section{One}\\label{one}\nCafé %s \\cite{oak}.\n";

  @TempDir Path temporary;

  @Test
  void aWatchFollowsSavesTheDiskAndThenTyping() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.write(".git/HEAD", "");
      desk.write("my thesis/refs.bib", "@misc{oak, author={Oak}, title={Acorns}}\n");
      desk.write(
          "my thesis/main.tex",
          article("", "\\include{ch/one}\\bibliographystyle{plain}\\bibliography{refs}"));
      desk.write("my thesis/ch/one.tex", CHAPTER.formatted("first"));
      List<String> own = desk.files();
      try (Editor editor = Editor.start(desk.folder)) {
        editor.edit("my thesis/ch/one.tex");
        saves(desk, editor);
        typing(desk, editor);
        editor.command("Preview clean");
        editor.until("only the user's files are left", () -> desk.files().equals(own));
      }
    }
  }

  private static void saves(TexProject desk, Editor editor) {
    editor.configure("{latex = {open = false}}");
    editor.preview("toggle");
    assertThat(editor.awaitEvent("CompileSuccess", 1).data())
        .containsEntry("output", desk.path("my thesis/main.pdf").toString());

    editor.save(CHAPTER.formatted("\\oops"));
    editor.awaitEvent("CompileFailed", 1);
    assertThat(editor.diagnostics())
        .containsExactly(
            new Editor.Diagnostic(
                "my thesis/ch/one.tex",
                1,
                6,
                1,
                11,
                1,
                "Undefined control sequence \\oops",
                "tex"));
    assertThat(editor.lua(String.class, "return require('preview').result().stdout"))
        .contains("waiting for the body");

    editor.save(CHAPTER.formatted("\\section{Two}\\label{two}in \\ref{two}"));
    editor.awaitEvent("CompileSuccess", 3);
    assertThat(desk.text("my thesis/main.pdf")).contains("in 2 [1]");
    assertThat(editor.diagnostics()).isEmpty();

    desk.edit("my thesis/refs.bib", "Acorns", "Galls");
    editor.awaitEvent("CompileSuccess", 4);
    assertThat(desk.text("my thesis/main.pdf")).contains("Galls");
    endWatch(editor);
  }

  private static void typing(TexProject desk, Editor editor) {
    editor.configure("{latex = {open = false, trigger = 'change'}}");
    editor.preview("toggle");
    String saved = desk.read("my thesis/ch/one.tex");
    List<String> notifications = editor.notifications();

    editor.setText(CHAPTER.formatted("\\emp"));
    editor.until("the half-typed macro is marked", () -> editor.diagnostics().size() == 1);
    editor.setText(CHAPTER.formatted("\\emph{typed} \\label{new}\\ref{new}"));
    editor.until("the text shows", () -> desk.text("my thesis/main.pdf").contains("typed 1 [1]"));
    editor.until("the marks are gone", () -> editor.diagnostics().isEmpty());

    assertThat(desk.read("my thesis/ch/one.tex")).isEqualTo(saved);
    assertThat(editor.notifications()).isEqualTo(notifications);
    endWatch(editor);
  }

  private static void endWatch(Editor editor) {
    ProcessHandle host = editor.host();
    editor.until("an engine waits", () -> host.children().findAny().isPresent());
    editor.preview("toggle");
    editor.until("the engine has ended", () -> host.children().findAny().isEmpty());
  }

  @Test
  void theEngineIsToldOnceAndANewLatexmkrcStartsABuild() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.write("main.tex", article("\\usepackage{fontspec}", "First"));
      try (Editor editor = Editor.start(desk.folder)) {
        editor.configure("{latex = {open = false}}");
        editor.edit("main.tex");
        editor.preview("toggle");
        editor.save(desk.read("main.tex").replace("First", "Second"));
        editor.awaitEvent("CompileSuccess", 2);

        desk.write("latexmkrc", "$out_dir = 'out';");
        assertThat(editor.awaitEvent("CompileSuccess", 3).data())
            .containsEntry("output", desk.path("out/main.pdf").toString());
        assertThat(editor.notifications())
            .containsExactly("[preview] main.tex is built with xelatex, because it uses fontspec");
      }
    }
  }

  @Test
  void aProblemWithNoPlaceIsOnlyListedAndOneAmongCarriageReturnsIsOnItsWord() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      String text = article("", "\\PackageWarningNoLine{far}{Away}A\n\\oops").replace('\n', '\r');
      desk.write("main.tex", text);
      String listed =
          "return vim.tbl_map(function(item) return item.lnum .. ' ' .. item.text end, vim.fn.getqflist())";
      try (Editor editor = Editor.start(desk.folder)) {
        editor.edit("main.tex");
        editor.preview("compile");
        int column = text.indexOf("\\oops");
        assertThat(editor.diagnostics())
            .map(Editor.Diagnostic::place)
            .containsExactly("main.tex:1:%d-%d".formatted(column, column + 5));
        assertThat(editor.lua(listed)).isEqualTo(List.of("0 far: Away."));
        assertThat(editor.lua("return vim.fn.winnr('$')")).isEqualTo(1L);
        assertThat(editor.status()).containsEntry("warnings", 1L);

        editor.command("edit ++fileformat=mac");
        editor.until(
            "the mark has moved",
            () ->
                editor.diagnostics().stream()
                    .anyMatch(mark -> mark.place().equals("main.tex:5:0-5")));

        editor.save(article("", "A"));
        editor.preview("compile");
        assertThat(editor.lua(listed)).isEqualTo(List.of());
      }
    }
  }
}
