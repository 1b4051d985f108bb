package dev.previewnvim.preview.display.outside;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.SharedEditor;
import dev.previewnvim.support.TexGate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a real Neovim through a real compiler to the page, and back. */
class PdfEditorIT extends SharedEditor {
  /** Starts a watch, and waits for its result. */
  private static Sample watch(Path main) {
    editor.preview("toggle");
    editor.awaitEvent("CompileSuccess", 1);
    editor.settle();
    return new Sample(main, Path.of((String) editor.status().get("output_file")), Set.of());
  }

  @Test
  void latexWithNoConfiguration() throws IOException {
    editor.startAfresh(Files.createDirectory(folder.resolve("my thesis")));
    Path main = Sample.writeThesis(folder.resolve("my thesis"));
    try (Browser browser = new Browser()) {
      editor.edit("chapters/harbour.tex");
      Sample thesis = watch(main);
      Print print = new Print(thesis);
      PdfTab tab = new PdfTab(browser.open(editor.url()));
      tab.holdFlashes();
      assertThat(tab.page().locator(".pdf-total")).hasText("/ 6");

      Cursor.moveTo(editor, thesis.placeOf("chapters/harbour.tex", "ferries"));
      editor.preview("sync");
      tab.awaitMarked(print.word("ferries"), ".pdf-flash");

      editor.command("tab split");
      Cursor.moveTo(editor, thesis.placeOf("chapters/ocean.tex", "crystals"));
      tab.awaitInView(print.word("crystals"));

      tab.ctrlClick(print.word("diver"));
      Cursor.awaitAt(editor, thesis.placeOf("chapters/harbour.tex", "diver"));
      assertThat(editor.lua(Integer.class, "return vim.fn.tabpagenr()")).isOne();

      editor.command("%s/Barnacles/Limpets \\\\undefined/ | silent write");
      editor.awaitEvent("CompileFailed", 1);
      tab.page().reload();
      assertThat(tab.page().locator(".pdf-total")).hasText("/ 6");
      tab.type("2G");
      tab.awaitText("Barnacles");

      editor.command("%s/\\\\undefined// | silent write");
      tab.awaitText("Limpets");
    }
  }

  @Test
  void quickPagesAreOnlyInThePageOutlastAFailureAndJumpsFollowTheEdits(@TempDir Path temporary)
      throws IOException {
    try (Browser browser = new Browser()) {
      editor.configure("{ pdflatex = { open = 'browser' } }");
      editor.edit("main.tex", Sample.longArticle());
      editor.command("call search('Sheet20')");
      Sample book = watch(folder.resolve("main.tex"));
      Print print = new Print(book);
      String whole = Fingerprint.identity(book.pdf());
      PdfTab tab = new PdfTab(browser.open(editor.url()));
      tab.holdFlashes();
      tab.awaitText("Sheet20");

      TexGate gate = new TexGate(temporary);
      editor.lua("vim.fn.setline(vim.fn.search('Sheet39', 'n'), ...)", gate.command() + "\\lost");
      editor.command("%s/Sheet20/&\\r\\\\newpage\\r\\r\\\\relax Freshly/ | silent write");
      tab.awaitText("Freshly");
      // The new word is printed where the whole PDF has the next one.
      Print.Word fresh = print.word("Sheet21");
      tab.awaitInView(fresh);
      assertThat(tab.page().locator(".pdf-total")).hasText("/ 40");
      gate.open();
      editor.awaitEvent("CompileFailed", 1);
      editor.preview("sync");
      tab.awaitMarked(fresh, ".pdf-flash");
      editor.command("normal! 0");
      tab.ctrlClick(fresh);
      Cursor.awaitAt(editor, book.placeOf("main.tex", "Freshly"));
      assertThat(Fingerprint.identity(book.pdf())).isEqualTo(whole);
      assertThat(editor.events("CompileSuccess")).hasSize(1);

      Place moved = book.placeOf("main.tex", "Sheet30");
      tab.ctrlClick(print.word("Sheet30"));
      Cursor.awaitAt(editor, moved);
      Cursor.moveTo(editor, book.placeOf("main.tex", "Sheet33"));
      editor.preview("sync");
      tab.awaitMarked(print.word("Sheet33"), ".pdf-flash");
      int built = Sample.longArticle().lines().toList().indexOf("Sheet30");
      editor.lua("require('preview.jump').from_viewer(...)", moved.file(), built);
      Cursor.awaitAt(editor, moved);

      editor.command("%s/\\\\lost/Found/ | silent write");
      editor.awaitEvent("CompileSuccess", 2);
      tab.awaitText("Found");
    }
  }

  @Test
  void printedPageNumbersMarksAndRefusedLinks() throws IOException {
    try (Browser browser = new Browser()) {
      editor.configure("{ pdflatex = { open = 'browser' } }");
      editor.edit(
          "main.tex",
          """
          \\documentclass{article}
          \\pdfcatalog{/PageLabels << /Nums [0 << /S /r >> 2 << /S /D >>
            4 << /P (Plate "A" <b>) >> 5 << /P (II) >>] >>}
          \\pdfoutline goto page 2 {/Fit} {Preface}
          \\begin{document}
          \\leavevmode\\pdfstartlink user {/Subtype /Link /A << /S /Launch /F (demo.sh) >>}Demo\\pdfendlink
          \\newpage b\\newpage c\\newpage d\\newpage e\\newpage f\\newpage Last
          \\end{document}
          """);
      editor.command("Preview page");
      editor.untilTold("page needs a page number");
      editor.preview("page 1");
      editor.untilTold("there is no result yet");

      // The command waits for the first build, and then for a tab.
      editor.command("Preview toggle | Preview page 2");
      editor.awaitEvent("CompileSuccess", 1);
      PdfTab tab = new PdfTab(browser.open(editor.url()));
      Locator total = tab.page().locator(".pdf-total");
      assertThat(total).hasText("(4 / 7)");
      assertThat(tab.number()).hasValue("2");
      for (List<String> step :
          List.of(
              List.of("II", "6"),
              List.of("ii", "2"),
              List.of("plate \\\"a\\\" <b>", "5"),
              List.of("I", "1"),
              List.of("7", "7"))) {
        editor.preview("page " + step.get(0));
        assertThat(total).hasText("(" + step.get(1) + " / 7)");
      }
      editor.preview("page 8");
      editor.untilTold("there is no page \"8\"");

      tab.number().fill("ii");
      tab.press("Enter");
      assertThat(total).hasText("(2 / 7)");
      tab.type("mao");
      assertThat(tab.page().locator(".pdf-outline small")).hasText("ii");
      tab.number().fill("xi");
      tab.press("Enter");
      assertThat(tab.notice()).hasText("There is no page \"xi\".");
      tab.type("oggFa");
      assertThat(tab.notice()).containsText("it would launch a program for demo.sh");

      editor.command("call setline(2, substitute(getline(2), '/S /r', '/S /a', '')) | write");
      assertThat(tab.number()).hasValue("a");
      tab.type("'a");
      assertThat(tab.number()).hasValue("b");
      tab.type("R");
      tab.page().reload();
      assertThat(tab.number()).hasValue("b");
      assertThat(tab.boxOf(2).width).isGreaterThan(tab.boxOf(2).height);
      tab.type("G'a");
      assertThat(total).hasText("(2 / 7)");
    }
    editor.edit("notes.lua", "return 1\n");
    editor.preview("page 1");
    editor.untilTold("this buffer is not shown as numbered pages");
    editor.command("Preview toggle | Preview page 1");
    editor.untilTold("this result is not shown as numbered pages");
  }

  @Test
  void typstFromUnsavedText() throws IOException {
    Path main = Sample.writeReport(folder);
    try (Browser browser = new Browser()) {
      editor.configure("{ typst = { open = 'browser', trigger = 'change' } }");
      editor.edit("main.typ");
      Sample report = watch(main);
      Print print = new Print(report);
      PdfTab tab = new PdfTab(browser.open(editor.url()));
      tab.holdFlashes();
      tab.awaitText("Pears");

      editor.command("%s/Pears/Peers/ | call append(0, ['', ''])");
      tab.awaitText("Peers");
      Place saved = report.placeOf("main.typ", "perfume");
      tab.ctrlClick(print.word("perfume"));
      Cursor.awaitAt(editor, new Place(saved.file(), saved.line() + 2, saved.column()));

      Cursor.moveTo(editor, report.placeOf("parts/grafting.typ", "farmhouse"));
      editor.preview("sync");
      tab.awaitMarked(print.word("farmhouse"), ".pdf-flash");
    }
  }
}
