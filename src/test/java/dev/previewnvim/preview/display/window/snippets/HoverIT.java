package dev.previewnvim.preview.display.window.snippets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.SharedEditor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The hover window where there are no graphics, so that it holds the text of what was typeset. */
class HoverIT extends SharedEditor {
  private static final String MAIN =
      """
      \\documentclass{article}
      \\usepackage{amsmath}
      \\newcommand{\\speed}{v}
      \\begin{document}
      \\input{parts/one}
      \\end{document}
      """;

  private static final String CHAPTER =
      """
      \\section{One}
      Before $\\speed^2$ and after.

      \\renewcommand{\\speed}{u}
      \\begin{equation}\\label{law}
        \\speed_1 = 7
      \\end{equation}

      See \\eqref{law}.
      """;

  private static String shown() {
    return editor.lua(String.class, "return probe.hover_text()");
  }

  private static void untilShown(String regex) {
    editor.until("the window shows " + regex, () -> shown().replace(" ", "").matches(regex));
  }

  private static boolean runsTex() {
    return editor
        .host()
        .descendants()
        .anyMatch(each -> each.info().command().orElse("").contains("tex"));
  }

  @AfterEach
  void endCompilers() {
    editor.command("Preview! stop");
    editor.until("no TeX waits", () -> !runsTex());
  }

  private void editChapter() throws IOException {
    editor.write("main.tex", MAIN);
    editor.edit("parts/one.tex", CHAPTER);
  }

  @Test
  void aFormulaHasTheMacrosOfItsLineAndFollowsEachKey() throws IOException {
    editChapter();
    Set<Path> files = Disk.filesBelow(folder);
    editor.press("2Gf^:Preview hover<CR>");
    untilShown("v²");
    assertThat(editor.lua("return {vim.bo.filetype, vim.fn.win_screenpos(probe.hover())[1]}"))
        .as("the source keeps the focus, and the window starts below its line")
        .isEqualTo(List.of("tex", 3L));

    editor.press("la+\\fra");
    untilShown("v²\nUndefinedcontrolsequence.*fra");
    editor.press("<BS><BS><BS><BS>b");
    untilShown("v²\\+b");
    editor.press("<Del>");
    untilShown("v²\\+b\n.+");
    editor.press("c$");
    untilShown("v²\\+bc");
    editor.press(" ");
    editor.until("not probe.hover()");

    editor.press("<Esc>6G<Plug>(preview-hover)");
    assertThat(editor.lua("return vim.fn.undotree().seq_last")).as("one insertion").isEqualTo(1L);
    untilShown("u₁=7\\(1\\)");
    editor.lua("require('preview').hover()");
    assertThat(editor.lua("return probe.hover()")).isNull();

    // The macro changes in the main file's buffer, which is not saved.
    editor.press(":hide edit main.tex<CR>:%s/{v}/{w}/<CR>:hide buffer #<CR>2Gf^:Preview hover<CR>");
    untilShown("w²\\+bc");
    assertThat(Disk.filesBelow(folder)).isEqualTo(files);
    assertThat(folder.resolve("parts/one.tex")).hasContent(CHAPTER);
    assertThat(runsTex()).isTrue();
  }

  @Test
  void itOpensByItselfOnlyInADocumentThatHasBeenPreviewed() throws IOException {
    editor.lua("require('preview').setup({ options = { hover = true } })");
    editor.edit("notes.md", "$\\def\\R{\\mathbb{R}}$\n\nLet $x \\in \\R$ be.\n");
    editor.press("3Gfx");
    untilShown("x∈ℝ");
    editor.press("$");
    editor.until("not probe.hover()");

    editChapter();
    editor.lua(
        """
        local calls = require('preview.snippets.inbox')
        local receive = calls.receive
        calls.receive = function(id, call, args)
          calls.receive, probe.first_call = receive, call
          return receive(id, call, args)
        end
        """);
    editor.press("2Gf^");
    editor.until("probe.first_call");
    assertThat(editor.lua("return probe.first_call")).isEqualTo("miss");
    assertThat(runsTex()).isFalse();

    editor.preview("compile");
    editor.awaitEvent("CompileSuccess", 1);
    editor.press("h");
    untilShown("v²");
    editor.press("G$hh");
    untilShown("u₁=7\\(1\\)");
  }

  @Test
  void aSelectionIsShownAndFollowsAFileThatChangesOnDisk() throws IOException {
    editor.write("names.typ", "#let who = [Ada]\n");
    editor.edit("a.typ", "#import \"names.typ\": who\nDear #who, good day.\n");
    editor.press("2G0vt,<Plug>(preview-hover)");
    untilShown("DearAda");
    editor.write("names.typ", "#let who = [Grace]\n");
    untilShown("DearGrace");
    editor.press("gg");
    editor.until("not probe.hover()");

    editor.command("2Preview hover");
    untilShown("DearGrace,goodday\\.");
  }

  @Test
  void aDiagramInACommentIsFoundAndOtherPlacesSayThatTheyHaveNone() throws IOException {
    editor.edit("a.py", "x = 1\n# @startuml\n# Ann -> Bob: hello\n# @enduml\n");
    editor.command("Preview hover");
    editor.untilTold("there is no formula, figure or diagram at the cursor");
    editor.press("3G:Preview hover<CR>");
    untilShown("(?s)AnnBob.*hello.*");

    editor.command("Preview inline");
    editor.untilTold("use :Preview hover");
    assertThat(editor.health()).contains("`:Preview inline` needs kitty's graphics protocol");
  }
}
