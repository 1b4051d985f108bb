package dev.previewnvim.bench;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Terminals;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pages in a Neovim window in real terminals, in turns with Poppler drawing the same page. */
final class Paging {
  /** Types keys, and waits until Neovim has drawn the frame or handed it to the terminal. */
  private static final String TIMED_KEYS =
      """
      local inbox, took = require('preview.view.inbox'), nil
      local receive, began = inbox.receive, vim.uv.hrtime()
      inbox.receive = function(id, call, args)
        receive(id, call, args)
        if call == 'frame' and args[1].rows and not took then
          vim.cmd('redraw')
          took = (vim.uv.hrtime() - began) / 1e6
        end
      end
      vim.api.nvim_feedkeys(vim.keycode((...)), 'mx', false)
      assert(vim.wait(60000, function() return took ~= nil end))
      inbox.receive = receive
      return took
      """;

  private Paging() {}

  static void run(Path folder) throws Exception {
    for (int pages : List.of(10, 1000)) {
      String text =
          """
          \\documentclass{article}\\usepackage{lipsum,hyperref,pgffor}\\begin{document}
          \\foreach\\i in {1,...,%d}{\\section{Part \\i}\\lipsum[1-4]
          \\[\\int_0^\\i e^{-x^2}dx\\]\\newpage}\\end{document}
          """;
      Files.writeString(folder.resolve(pages + ".tex"), text.formatted(pages));
      for (int pass = 0; pass < 2; pass++) {
        TestTools.run(folder, "pdflatex", "-interaction=batchmode", pages + ".tex");
      }
    }
    for (String terminal : List.of("kitty", "xterm")) {
      measure(folder, terminal, "{ theme = 'light', fit = 'page' }", "");
      measure(folder, terminal, "{ theme = 'dark', fit = 'text' }", ", dark and trimmed");
    }
  }

  /** {@code options} is a Lua table, and {@code look} describes it in the names of the rows. */
  private static void measure(Path folder, String terminal, String options, String look)
      throws Exception {
    try (Desktop desktop = new Desktop(Files.createTempDirectory(folder, terminal));
        Editor editor = Terminals.editor(folder, desktop, terminal, List.of()).start()) {
      editor.configure("{ options = " + options + " }");
      keys(editor, ":edit 1000.pdf<CR>");
      if (terminal.equals("kitty")) {
        memory(editor, look);
        firstPage(editor, look);
      } else {
        IntStream.range(0, 30).forEach(any -> keys(editor, "]"));
      }
      moves(editor, folder, terminal.equals("kitty") ? "kitty" : "sixel", look);
    }
  }

  @CanIgnoreReturnValue
  private static double keys(Editor editor, String keys) {
    return editor.lua(Double.class, TIMED_KEYS, keys);
  }

  private static void memory(Editor editor, String look) throws IOException {
    List<Double> readings = new ArrayList<>();
    for (int page = 2; page <= 1000; page++) {
      keys(editor, "]");
      if (page % 200 == 0) {
        readings.add(Figures.megabytes(editor.host()));
      }
    }
    double growth = readings.get(4) / readings.get(1);
    Figures.row(
        "the host's memory in MB after each 200 pages of a 1,000-page PDF" + look,
        readings.stream()
            .map(each -> Figures.format("%.0f", each))
            .collect(Collectors.joining(", ")),
        "",
        Figures.format("%.2f", growth),
        Figures.verdict(
            "under 300, and flat (1.1 or less)", Collections.max(readings) < 300 && growth <= 1.1));
  }

  private static void firstPage(Editor editor, String look) {
    Map<Integer, List<Double>> times = Map.of(10, new ArrayList<>(), 1000, new ArrayList<>());
    // A PDF opens where it was left.
    keys(editor, "gg");
    for (int turn = 0; turn < 15; turn++) {
      for (int pages : List.of(10, 1000)) {
        editor.command("bwipeout");
        Figures.pause(500);
        times.get(pages).add(keys(editor, ":edit " + pages + ".pdf<CR>"));
      }
    }
    Figures.ratio(
        "first page of a 1,000-page PDF, against a 10-page PDF" + look,
        times.get(1000),
        times.get(10),
        1.5);
  }

  private static void moves(Editor editor, Path folder, String graphics, String look)
      throws Exception {
    String height =
        editor.lua(
            String.class,
            "local g = require('preview.view.state').views[vim.fn.bufnr()].geometry return tostring(g.rows * g.cell_height)");
    List<Double> far = new ArrayList<>();
    List<Double> next = new ArrayList<>();
    List<Double> poppler = new ArrayList<>();
    for (int turn = 1; turn <= 25; turn++) {
      String page = String.valueOf(40 + turn * 383 % 950);
      Figures.pause(700);
      poppler.add(
          Figures.time(
              folder, "pdftoppm", "-f", page, "-l", page, "-scale-to", height, "1000.pdf"));
      far.add(keys(editor, page + "G"));
      Figures.pause(700);
      next.add(keys(editor, "]"));
    }
    Figures.ratio("turn to the next page, " + graphics + look, next, poppler, 0.1);
    // A trimmed page has several times the pixels of the baseline's, and its jump has no goal.
    double goal = look.isEmpty() ? 1.0 : Figures.NO_GOAL;
    Figures.ratio("jump to a far page, " + graphics + look, far, poppler, goal);
  }
}
