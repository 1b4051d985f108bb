package dev.previewnvim.bench;

import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Terminals;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The pictures of LaTeX's formulas in real kitty, against a new TeX and Poppler for one formula.
 */
final class SnippetTimes {
  private static final String FORMULA =
      "\\[ \\int_0^\\infty e^{-x^2}\\,dx = \\frac{\\sqrt\\pi}{2} + x_1";
  private static final int WARM_UP = 10;
  private static final int KEYS = 40;
  private static final int SCREENS = 7;
  private static final int MAX_STALL = 20;

  /**
   * Records the time of each key, and the time at which Neovim has drawn each new picture of the
   * hover window, with that picture's width in cells.
   */
  private static final String STOPWATCH =
      """
      _G.keys, _G.pictures = {}, {}
      local inbox = require('preview.snippets.inbox')
      local receive = inbox.receive
      vim.on_key(function() table.insert(keys, vim.uv.hrtime() / 1e6) end)
      inbox.receive = function(id, call, args)
        local answer = receive(id, call, args)
        if call == 'show' and args[1].transfer.has_new then
          vim.cmd('redraw')
          table.insert(pictures, { vim.uv.hrtime() / 1e6, args[1].columns })
        end
        return answer
      end
      """;

  /** Records the end of each redraw that shows 40 formulas as pictures, one on each line. */
  private static final String SCREEN_WATCH =
      """
      local marks = vim.api.nvim_create_namespace('preview.snippets.inline')
      vim.api.nvim_set_decoration_provider(vim.api.nvim_create_namespace('bench'), { on_end = function()
        local lines = {}
        local top, bottom = { vim.fn.line('w0') - 1, 0 }, { vim.fn.line('w$') - 1, -1 }
        for _, mark in ipairs(pictures and vim.api.nvim_buf_get_extmarks(0, marks, top, bottom, {}) or {}) do
          lines[mark[2]] = true
        end
        if vim.tbl_count(lines) >= 40 then table.insert(pictures, vim.uv.hrtime() / 1e6) end
      end })
      """;

  private interface Trial {
    void run(Editor editor, List<Double> baseline);
  }

  private SnippetTimes() {}

  static void typing(Path folder, boolean checkpoints) throws Exception {
    String formula = "\n" + FORMULA + "\n\\]";
    Map<String, String> book = new HashMap<>(Samples.latexBook());
    book.replaceAll((name, text) -> text.replace("EDIT", formula));
    String how = checkpoints ? "" : ", no checkpoints";
    inKitty(
        folder.resolve("article"),
        Map.of("main.tex", Samples.latex(13, 7).replace("EDIT", formula)),
        checkpoints,
        (editor, baseline) ->
            type(
                editor,
                "main.tex",
                "13 pages" + how,
                baseline,
                checkpoints ? 0.15 : Figures.NO_GOAL));
    inKitty(
        folder.resolve("book"),
        book,
        checkpoints,
        (editor, baseline) ->
            type(
                editor,
                "chapter10.tex",
                "500 pages" + how,
                baseline,
                checkpoints ? 0.3 : Figures.NO_GOAL));
  }

  static void screens(Path folder) throws Exception {
    inKitty(
        folder,
        Map.of("main.tex", Samples.formulas(2000)),
        true,
        (editor, baseline) -> {
          editor.edit("main.tex");
          editor.lua(SCREEN_WATCH);
          // The window shows one paragraph, and the blank line above it has the cursor.
          editor.command("resize 41 | normal! 45zt");
          editor.command("Preview inline");
          editor.until("pictures[1]");
          Figures.ratio(
              "all 40 formulas of a screen, LaTeX", drawScreens(editor, 168, true), baseline, 1.0);
          Figures.ratio(
              "the same after a jump, with Neovim's own highlighting of the new lines",
              drawScreens(editor, 1152, false),
              baseline,
              Figures.NO_GOAL);
          scroll(editor);
        });
  }

  private static void inKitty(
      Path folder, Map<String, String> files, boolean checkpoints, Trial trial) throws Exception {
    Files.createDirectories(folder);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    List<Double> baseline = baseline(Files.createDirectory(folder.resolve("baseline")));
    try (Desktop desktop = new Desktop(Files.createDirectory(folder.resolve("desktop")));
        Editor editor = Terminals.editor(folder, desktop, "kitty", List.of()).start()) {
      if (!checkpoints) {
        editor.configure("{ latex = { env = { PATH = ... } } }", pathWithoutPreloading(folder));
      }
      editor.lua(STOPWATCH);
      trial.run(editor, baseline);
    }
  }

  /** Returns a search path on which pdflatex does not load the checkpoint library. */
  private static String pathWithoutPreloading(Path folder) throws IOException {
    Path script = Files.createDirectory(folder.resolve("bin")).resolve("pdflatex");
    Files.writeString(
        script, "#!/bin/sh\nunset LD_PRELOAD\nexec " + TestTools.program("pdflatex") + " \"$@\"\n");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    return script.getParent() + ":" + System.getenv("PATH");
  }

  private static List<Double> baseline(Path folder) throws Exception {
    Files.writeString(
        folder.resolve("one.tex"),
        "\\documentclass[preview]{standalone}\\usepackage{amsmath,tikz}\\begin{document}"
            + FORMULA
            + "\\]\\end{document}\n");
    List<Double> times = new ArrayList<>();
    for (int run = 0; run < 9; run++) {
      times.add(
          Figures.time(folder, "pdflatex", "-interaction=batchmode", "one.tex")
              + Figures.time(folder, "pdftoppm", "-png", "-r", "150", "one.pdf", "one"));
    }
    return times;
  }

  /**
   * Types into a formula at five keys a second. Each key makes the picture wider by more than a
   * cell, so a picture's width tells which keys it shows.
   */
  private static void type(
      Editor editor, String file, String what, List<Double> baseline, double goal) {
    editor.edit(file);
    editor.press("/sqrt<CR>zz");
    long asked = System.nanoTime();
    editor.press(":Preview hover<CR>");
    editor.until("pictures[1]");
    Figures.alone(
        "first formula in a new host, LaTeX, " + what + " (one sample)",
        Figures.format("%.1f s", (System.nanoTime() - asked) / 1e9),
        "");
    editor.press("A");
    editor.lua("keys = {}");
    long began = System.nanoTime();
    for (int key = 1; key <= WARM_UP + KEYS; key++) {
      editor.api().send("nvim_input", "n");
      Figures.pauseUntil(began, 200L * key);
    }
    editor.until("pictures[#pictures][2] - pictures[1][2] > ...", WARM_UP + KEYS);
    Figures.pause(15_000);
    Double[][] pictures = editor.lua(Double[][].class, "return pictures");
    Double[] keys = editor.lua(Double[].class, "return keys");
    double perKey = (pictures[pictures.length - 1][1] - pictures[0][1]) / keys.length;
    List<Double> waits = new ArrayList<>();
    for (int key = WARM_UP; key < keys.length; key++) {
      double pressed = keys[key];
      double width = pictures[0][1] + perKey * (key + 1) - 1;
      waits.add(
          Stream.of(pictures)
              .filter(picture -> picture[0] > pressed && picture[1] >= width)
              .findFirst()
              .map(picture -> picture[0] - pressed)
              .orElse(Double.POSITIVE_INFINITY));
    }
    Figures.steady("key to hover window, LaTeX, " + what, waits, baseline, goal);
  }

  /**
   * Returns the times until 40 new formulas are on the screen. Each screen lies beyond the formulas
   * that have been drawn in advance.
   *
   * @param toggles whether the time runs from turning the pictures on, rather than from the jump
   */
  private static List<Double> drawScreens(Editor editor, int firstLine, boolean toggles) {
    List<Double> times = new ArrayList<>();
    for (int screen = 0; screen < SCREENS; screen++) {
      String jump = (firstLine + 123 * screen) + "zt";
      if (toggles) {
        editor.press("<Plug>(preview-inline)" + jump);
      }
      Figures.pause(2000);
      editor.lua("keys, pictures = {}, {}");
      editor.api().send("nvim_input", toggles ? "<Plug>(preview-inline)" : jump);
      Figures.pause(1500);
      editor.until("pictures[1]");
      times.add(editor.lua(Double.class, "return pictures[1] - keys[1]"));
    }
    return times;
  }

  /** Holds CTRL-E down at 30 keys a second, and then turns pages at two a second. */
  private static void scroll(Editor editor) {
    editor.lua("pictures = nil");
    editor.press("gg");
    editor.lua(Figures.STALL_METER);
    long began = System.nanoTime();
    for (int key = 1; key <= 300; key++) {
      editor.api().send("nvim_input", "<C-e>");
      Figures.pauseUntil(began, 33L * key);
    }
    for (int page = 0; page < 30; page++) {
      editor.api().send("nvim_input", "<C-f>");
      Figures.pause(500);
    }
    Figures.pause(2000);
    double stall = editor.lua(Double.class, "meter:close() return stall");
    Figures.alone(
        "the editor's longest stall while 2,000 formulas are scrolled",
        Figures.format("%.1f ms", stall),
        Figures.verdict(MAX_STALL + " ms or less", stall <= MAX_STALL));
  }
}
