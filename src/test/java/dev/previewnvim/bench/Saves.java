package dev.previewnvim.bench;

import dev.previewnvim.support.Editor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** From a save in Neovim to PreviewCompileSuccess, in turns with the bare compiler. */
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

  static void latex(Path folder) throws Exception {
    for (int pages : List.of(13, 130)) {
      String[] bare = {"latexmk", "-pdf", "-interaction=nonstopmode", "-synctex=1", "bare.tex"};
      compare(
          folder,
          "latex",
          "tex",
          Samples.latex(pages, 1),
          "EDIT",
          bare,
          "LaTeX, " + pages + " pages",
          pages == 13 ? 0.25 : Figures.NO_GOAL);
    }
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
    try (Editor editor = Editor.start(folder)) {
      editor.configure("{ [...] = { open = false } }", preset);
      editor.edit("ours." + extension, text);
      editor.preview("toggle");
      // The first turns fill the compilers' own files, and are not counted.
      for (int turn = -3; turn < 15; turn++) {
        String change = "Edit number " + (turn + 100);
        Figures.pause(1200);
        editor.write("bare." + extension, text.replace(edited, change));
        double theirs = Figures.time(folder, bare);
        double mine = editor.lua(Double.class, TIMED_SAVE, line, change);
        editor.settle();
        if (turn >= 0) {
          baseline.add(theirs);
          ours.add(mine);
        }
      }
    }
    Figures.ratio("save to success, " + what, ours, baseline, goal);
  }
}
