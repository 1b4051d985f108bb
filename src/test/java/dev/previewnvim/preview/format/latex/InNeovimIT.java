package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Pids;
import dev.previewnvim.support.SharedEditor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Watches, problems and the choice of a main file, in a real Neovim. */
class InNeovimIT extends SharedEditor {
  private static final String ENTRY = "@misc{oak, author={Oak}, title={%s}, year=2000}\n";
  private static final String CITING =
      article("", "\\cite{oak}\\bibliographystyle{plain}\\bibliography{refs}");

  private static final String CHAPTER = "\\section{One}\\label{one}\nCafé %s \\cite{oak}.\n";

  private TexProject desk;

  @BeforeEach
  void open() throws IOException {
    desk = new TexProject(folder, "latexmk");
    editor.startAfresh(Files.createDirectories(desk.folder));
    editor.lua("for name, value in pairs(...) do vim.env[name] = value end", LightTex.ENV);
  }

  @Test
  void aWatchFollowsSavesTheDiskAndThenTyping() throws IOException {
    desk.write(".git/HEAD", "");
    desk.write("my thesis/refs.bib", "@misc{oak, author={Oak}, title={Acorns}}\n");
    desk.write(
        "my thesis/main.tex",
        article("", "\\include{ch/one}\\bibliographystyle{plain}\\bibliography{refs}"));
    desk.write("my thesis/ch/one.tex", CHAPTER.formatted("first"));
    List<String> own = desk.files();
    editor.edit("my thesis/ch/one.tex");
    saves();
    typing();
    editor.command("Preview clean");
    editor.until("only the user's files are left", () -> desk.files().equals(own));
  }

  private void saves() {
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
    endWatch();
  }

  private void typing() {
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
    editor.command("Preview status");
    editor.untilTold("watching, with TeX checkpoints");
    endWatch();
  }

  @Test
  void aFailedBuildsPdfOpensTheSplitAndIsNotExported() {
    desk.write("main.tex", article("", "Before \\oops\\newpage Afterwards"));
    editor.configure("{pdflatex = {open = 'split', show_failed = true}}");
    editor.edit("main.tex");
    editor.preview("toggle");
    editor.awaitEvent("CompileFailed", 1);
    String shown =
        "return table.concat(vim.fn.getbufline(vim.fn.winbufnr(vim.fn.winnr('$')), 1, '$'))";
    editor.until(
        "the split has the last page",
        () ->
            editor.lua(Boolean.class, "return vim.fn.winnr('$') == 2")
                && editor.lua(String.class, shown).contains("Afterwards"));
    assertThat(editor.diagnostics()).hasSize(1);

    editor.command("Preview export sent.pdf");
    editor.untilTold("sent.pdf was not written");
    assertThat(desk.path("sent.pdf")).doesNotExist();
    endWatch();
  }

  private static void endWatch() {
    ProcessHandle host = editor.host();
    editor.until("an engine waits", () -> host.children().findAny().isPresent());
    editor.preview("toggle");
    editor.until("the engine has ended", () -> host.children().findAny().isEmpty());
  }

  @Test
  void checkpointsAndALoopingCopyEndByThemselvesWhenTheHostIsKilled() throws Exception {
    desk.write("main.tex", article("", "First\n\nSecond"));
    try (Editor own = Editor.start(desk.folder)) {
      own.lua("for name, value in pairs(...) do vim.env[name] = value end", LightTex.ENV);
      own.configure("{pdflatex = {open = false}}");
      own.edit("main.tex");
      own.preview("toggle");
      own.save(article("", "First\n\n\\def\\a{\\a}\\a"));
      ProcessHandle host = own.host();
      own.until("a copy runs", () -> host.children().anyMatch(tex -> tex.children().count() > 0));
      List<ProcessHandle> engines = host.descendants().toList();

      // Neovim is stopped, so that the front cannot end the engines.
      Pids.signal("STOP", own.process().pid());
      host.destroyForcibly();
      try {
        await().until(() -> engines.stream().noneMatch(engine -> Pids.runs(engine.pid())));
      } finally {
        own.process().destroyForcibly().waitFor();
      }
    }
  }

  @Test
  void theEngineIsToldOnceAndANewLatexmkrcStartsABuild() throws IOException {
    desk.write("main.tex", article("\\usepackage{iftex}\\RequireXeTeX", "First"));
    editor.configure("{latex = {open = false}}");
    editor.edit("main.tex");
    editor.preview("toggle");
    editor.save(desk.read("main.tex").replace("First", "Second"));
    editor.awaitEvent("CompileSuccess", 2);

    desk.write("latexmkrc", "$out_dir = 'out';");
    assertThat(editor.awaitEvent("CompileSuccess", 3).data())
        .containsEntry("output", desk.path("out/main.pdf").toString());
    assertThat(editor.notifications())
        .containsExactly(
            "[preview] main.tex is built with xelatex, because it uses \\RequireXeTeX");
  }

  @Test
  void aProblemWithNoPlaceIsOnlyListedAndOneAmongCarriageReturnsIsOnItsWord() throws IOException {
    String text = article("", "\\PackageWarningNoLine{far}{Away}A\n\\oops").replace('\n', '\r');
    desk.write("main.tex", text);
    String listed =
        "return vim.tbl_map(function(item) return item.lnum .. ' ' .. item.text end, vim.fn.getqflist())";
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
            editor.diagnostics().stream().anyMatch(mark -> mark.place().equals("main.tex:5:0-5")));

    editor.save(article("", "A"));
    editor.preview("compile");
    assertThat(editor.lua(listed)).isEqualTo(List.of());
  }

  @Test
  void aDatabaseActsOnTheDocumentThatReadsIt() throws IOException {
    desk.write(".git/HEAD", "");
    desk.write("refs.bib", ENTRY.formatted("Acorns"));
    editor.configure("{ latex = { open = false }, typst = { open = false } }");
    editor.edit("refs.bib");
    editor.preview("compile");
    editor.untilTold("no tex or typst document nearby reads refs.bib");

    desk.write("notes.typ", "@oak #bibliography(\"refs.bib\")");
    editor.setText(ENTRY.formatted("Galls"));
    editor.preview("compile");
    assertThat(editor.status()).containsEntry("provider", "typst");
    assertThat(desk.text("notes.pdf")).contains("Galls");

    desk.write("paper.tex", CITING);
    choose(2);
    editor.command("Preview");
    editor.awaitEvent("CompileSuccess", 2);
    assertThat(editor.lua("return offered")).isEqualTo(List.of("notes.typ", "paper.tex"));
    editor.save(ENTRY.formatted("Leaves"));
    editor.awaitEvent("CompileSuccess", 3);
    assertThat(desk.text("paper.pdf")).contains("Leaves");

    // A database that is opened during a watch shares it, as a chapter does.
    editor.edit("paper.tex");
    editor.until("require('preview').status().watching");
    editor.command("bwipeout refs.bib");
    editor.edit("refs.bib");
    editor.until("require('preview').status().watching");
    editor.preview("toggle");
    editor.awaitEvent("WatchStopped", 1);
  }

  @Test
  void candidatesComeInOrderUnlessVimtexNamesOne() throws IOException {
    desk.write(".git/HEAD", "");
    desk.write("ch/one.tex", "\\section{Words}\n");
    List.of("a", "b", "c", "d")
        .forEach(name -> desk.write(name + ".tex", article("", "\\input{ch/one}")));
    Files.setLastModifiedTime(desk.write("b.pdf", ""), FileTime.fromMillis(1_000_000));
    desk.write("c.pdf", "");
    editor.edit("d.tex");
    editor.edit("ch/one.tex");
    choose(0);
    editor.preview("compile");
    editor.until("_G.offered");
    assertThat(editor.lua("return offered")).isEqualTo(List.of("d.tex", "c.tex", "b.tex", "a.tex"));

    editor.command("let b:vimtex_main = 'a.tex'");
    editor.preview("compile");
    assertThat(editor.status()).containsEntry("output_file", desk.path("a.pdf").toString());
  }

  private static void choose(int index) {
    editor.lua(
        "local index = ... vim.ui.select = function(items, _, done) _G.offered = vim.tbl_map(vim.fs.basename, items) done(items[index]) end",
        index);
  }
}
