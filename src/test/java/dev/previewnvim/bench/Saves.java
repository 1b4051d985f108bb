package dev.previewnvim.bench;

import dev.previewnvim.support.Editor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * From a save in Neovim to PreviewCompileSuccess. Saves are 1.5 s apart, unless a build takes
 * longer.
 */
final class Saves {
  private static final String TIMED_SAVE =
      """
      local line, text = ...
      local took
      vim.fn.setline(line, text)
      local began = vim.uv.hrtime()
      vim.api.nvim_create_autocmd('User', { pattern = 'PreviewCompileSuccess', once = true,
        callback = function() took = (vim.uv.hrtime() - began) / 1e6 end })
      vim.cmd('silent write')
      assert(vim.wait(60000, function() return took ~= nil end))
      return took
      """;

  private Saves() {}

  static void latex(Path folder, int pages, double goal) throws Exception {
    String[] bare = {"latexmk", "-pdf", "-interaction=nonstopmode", "-synctex=1", "bare.tex"};
    String text = Samples.latex(pages, pages / 2);
    compare(folder, "latex", "tex", text, "EDIT", bare, "LaTeX, " + pages + " pages", goal);
  }

  static void pandoc(Path folder) throws Exception {
    for (int size : List.of(8, 80)) {
      String[] bare = {"pandoc", "-s", "--mathml", "bare.md", "-o", "bare.html"};
      compare(
          folder,
          "markdown",
          "md",
          Samples.markdown(size * 1000),
          "Type here",
          bare,
          "pandoc, " + size + " kB",
          size == 8 ? 1.1 : Figures.NO_GOAL);
    }
  }

  private static void compare(
      Path folder,
      String preset,
      String extension,
      String text,
      String edited,
      String[] bare,
      String what,
      double goal)
      throws Exception {
    int line = text.lines().toList().indexOf(edited) + 1;
    List<Double> ours = new ArrayList<>();
    List<Double> baseline = new ArrayList<>();
    // The first turns of each side fill the compiler's own files, and are not counted.
    for (int turn = -1; turn < 7; turn++) {
      Files.writeString(folder.resolve("bare." + extension), text.replace(edited, change(turn)));
      double theirs = Figures.time(folder, bare);
      if (turn >= 0) {
        baseline.add(theirs);
      }
    }
    try (Editor editor = Editor.start(folder)) {
      editor.configure("{ [...] = { open = false } }", preset);
      editor.edit("ours." + extension, text.replace(edited, change(-4)));
      editor.command(String.valueOf(line));
      editor.preview("toggle");
      for (int turn = -3; turn < 15; turn++) {
        long began = System.nanoTime();
        double mine = editor.lua(Double.class, TIMED_SAVE, line, change(turn));
        if (turn >= 0) {
          ours.add(mine);
        }
        Figures.pauseUntil(began, Writer.Pace.SAVES.millis());
      }
    }
    Figures.steady("save to success, " + what, ours, baseline, goal);
  }

  private static String change(int turn) {
    return "Edit number " + (turn + 100);
  }
}
