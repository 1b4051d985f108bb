package dev.previewnvim.bench;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * From a key in a Markdown buffer to the redrawn reader, and the editor's stalls around a reader.
 */
final class Reading {
  private static final int WARM_UP = 300;
  private static final int SAMPLES = 40;
  private static final int MAX_STALL = 20;

  /**
   * Records the time of each typed key, and of each redraw's end that follows a change. The change
   * is one to the reader's text, or for the other plugin, its own call after it has rendered.
   */
  private static final String STOPWATCH =
      """
      _G.keys, _G.drawn, _G.changed = {}, {}, false
      local namespace = vim.api.nvim_create_namespace('bench')
      vim.on_key(function() table.insert(keys, vim.uv.hrtime() / 1e6) end, namespace)
      vim.api.nvim_set_decoration_provider(namespace, { on_end = function()
        if changed then
          changed = false
          table.insert(drawn, vim.uv.hrtime() / 1e6)
        end
      end })
      """;

  private static final String READER = "vim.fn.winbufnr(2)";

  private Reading() {}

  static void run(Path folder) throws IOException {
    double smallest = 0;
    for (int size : List.of(8, 165, 1650)) {
      String text = Samples.markdown(size * 1000) + "The end\n";
      List<Double> ours;
      try (Editor editor = start(folder, size, text)) {
        // The host is started first, so that the stalls are those of the reader.
        editor.command("Preview restart");
        editor.host();
        stalls(editor, size, "opens", ":vertical Preview<CR>");
        editor.lua(
            "vim.api.nvim_buf_attach("
                + READER
                + ", false, { on_lines = function() changed = true end })");
        editor.lua(Figures.STALL_METER);
        ours = type(editor);
        reportStall(editor, size, "is typed in");
        stalls(editor, size, "is resized", "<Esc>20<C-w>>", "35<C-w><lt>", "15<C-w>>");
      }
      double median = Figures.median(ours);
      smallest = size == 8 ? median : smallest;
      String goal =
          size == 8
              ? Figures.verdict("16 ms or less", median <= 16)
              : size == 165
                  ? Figures.verdict("twice that of 8 kB or less", median <= 2 * smallest)
                  : "";
      List<Double> other = otherPlugin(folder, size, text);
      Figures.row(
          "key to reader, " + size + " kB of Markdown",
          Figures.format(
              "%.1f ms, worst tenth %.0f ms",
              median, ours.stream().sorted().toList().get(SAMPLES * 9 / 10)),
          other.isEmpty() ? "" : Figures.format("%.1f ms", Figures.median(other)),
          other.isEmpty() ? "" : Figures.format("%.3f", median / Figures.median(other)),
          goal);
    }
  }

  private static Editor start(Path folder, int size, String text) throws IOException {
    Editor editor = Editor.start(folder);
    editor.api().call(Object.class, "nvim_ui_attach", 160, 50, Map.of("ext_linegrid", true)).join();
    // Neovim's own highlighting of the source would be counted as the reader's time.
    editor.lua("vim.treesitter.start = function() end vim.cmd('syntax off')");
    editor.edit(size + ".md", text);
    editor.lua(STOPWATCH);
    return editor;
  }

  /**
   * Presses each of {@code keys}, waits for the reader to finish, and reports the longest stall.
   */
  private static void stalls(Editor editor, int size, String what, String... keys) {
    editor.lua(Figures.STALL_METER);
    for (String key : keys) {
      editor.press(key);
      Figures.pause(size > 1000 ? 8000 : 1500);
      editor.until("vim.fn.getbufoneline(" + READER + ", '$') == 'The end'");
    }
    reportStall(editor, size, what);
  }

  private static void reportStall(Editor editor, int size, String what) {
    double stall = editor.lua(Double.class, "meter:close() return stall");
    if (size > 1000) {
      Figures.alone(
          "the editor's longest stall while a reader of " + size + " kB " + what,
          Figures.format("%.1f ms", stall),
          Figures.verdict(MAX_STALL + " ms or less", stall <= MAX_STALL));
    }
  }

  private static List<Double> type(Editor editor) {
    editor.press("3GA");
    for (int i = 0; i < WARM_UP; i++) {
      editor.api().send("nvim_input", i % 2 == 0 ? "x" : "<BS>");
      Figures.pause(20);
    }
    Figures.pause(1000);
    editor.lua("keys, drawn = {}, {}");
    for (int i = 0; i < SAMPLES; i++) {
      editor.api().send("nvim_input", "x");
      Figures.pause(200);
    }
    Figures.pause(500);
    List<Double> drawn = List.of(editor.lua(Double[].class, "return drawn"));
    return Stream.of(editor.lua(Double[].class, "return keys"))
        .map(key -> drawn.stream().filter(time -> time > key).findFirst().orElseThrow() - key)
        .toList();
  }

  /**
   * Times render-markdown.nvim, which is set to render in Insert mode too, if there is a checkout.
   */
  private static List<Double> otherPlugin(Path folder, int size, String text) throws IOException {
    String checkout = System.getenv("RENDER_MARKDOWN");
    // In the largest text that plugin reports its render too early to have included the key.
    if (checkout == null || size > 1000) {
      return List.of();
    }
    try (Editor editor = start(folder, size, text)) {
      editor.lua(
          """
          vim.opt.runtimepath:prepend(...)
          vim.g.render_markdown_config = { render_modes = true, max_file_size = 100, on = { render = function() changed = true end } }
          vim.cmd('runtime plugin/render-markdown.lua | doautocmd FileType')
          """,
          checkout);
      return type(editor);
    }
  }
}
