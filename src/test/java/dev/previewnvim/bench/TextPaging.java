package dev.previewnvim.bench;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Terminals;
import dev.previewnvim.support.TestTools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A very long PDF shown as text, in turns with a short one. */
final class TextPaging {
  private static final int SHORT = 10;
  private static final int LONG = 10_000;

  /** Types keys, and waits until Neovim has drawn the text of a page under the cursor. */
  private static final String TIMED_KEYS =
      """
      local keys, page = ...
      local began = vim.uv.hrtime()
      vim.api.nvim_feedkeys(vim.keycode(keys), 'mx', false)
      assert(vim.wait(60000, function()
        local line = vim.fn.line('.')
        return vim.fn.join(vim.fn.getline(line, line + 1)):find('Sheet ' .. page .. '%.')
      end, 1))
      vim.cmd('redraw')
      return (vim.uv.hrtime() - began) / 1e6
      """;

  private TextPaging() {}

  static void run(Path folder) throws Exception {
    for (int pages : List.of(SHORT, LONG)) {
      String text =
          """
          \\documentclass{article}\\usepackage{lipsum,pgffor}\\begin{document}\\unpacklipsum[1-4]
          \\foreach\\i in {1,...,%d}{Sheet \\i. \\lipsumexp\\newpage}\\end{document}
          """;
      Files.writeString(folder.resolve(pages + ".tex"), text.formatted(pages));
      TestTools.run(folder, "pdflatex", "-interaction=batchmode", pages + ".tex");
    }
    ListMultimap<Integer, Double> last = ArrayListMultimap.create();
    List<Double> middle = new ArrayList<>();
    try (Desktop desktop = new Desktop(Files.createDirectory(folder.resolve("x")));
        Editor editor = Terminals.editor(folder, desktop, "xterm", List.of()).start()) {
      editor.configure("{ options = { graphics = 'text' } }");
      for (int turn = 0; turn < 11; turn++) {
        for (int pages : List.of(SHORT, LONG)) {
          // Each copy has a name of its own, so that it opens on its first page.
          String name = turn + "-" + pages + ".pdf";
          Files.copy(folder.resolve(pages + ".pdf"), folder.resolve(name));
          editor.command("bwipeout");
          keys(editor, ":edit " + name + "<CR>", 1);
          Figures.pause(300);
          last.put(pages, keys(editor, "G", pages));
        }
        Figures.pause(300);
        middle.add(keys(editor, LONG / 2 + "G", LONG / 2));
      }
      editor.lua(Figures.STALL_METER);
      Figures.pause(5000);
      double stall = editor.lua(Double.class, "meter:stop() return stall");
      Figures.ratio(
          "`G` in the text of 10,000 pages, against 10", last.get(LONG), last.get(SHORT), 1.5);
      Figures.alone(
          "`5000G` there, to a page that has not been read",
          Figures.format("%.1f ms", Figures.median(middle)),
          "");
      Figures.alone(
          "the editor's longest stall while the rest of that text arrives",
          Figures.format("%.1f ms", stall),
          Figures.verdict("20 ms or less", stall <= 20));
    }
  }

  @CanIgnoreReturnValue
  private static double keys(Editor editor, String keys, int page) {
    return editor.lua(Double.class, TIMED_KEYS, keys, page);
  }
}
