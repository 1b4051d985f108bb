package dev.previewnvim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.microsoft.playwright.Page;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * From an edit in the middle of a document to its page on screen, in turns with the bare compiler.
 */
final class LongDocuments {
  private static final int TURNS = 9;

  /** Notes, on the system's clock, when the pages were swapped that first had each edit in view. */
  private static final String STOPWATCH =
      """
      () => {
        window.shown = {};
        let swapped;
        document.addEventListener('preview:patched', () => (swapped = Date.now()));
        new MutationObserver((changes) => {
          for (const layer of changes.flatMap((change) => [...change.addedNodes])) {
            const edit = layer.matches?.('.pdf-text') && layer.textContent.match(/Edit ?(\\d+)/);
            if (!edit) continue;
            const { top, bottom } = layer.getBoundingClientRect();
            if (bottom > 0 && top < innerHeight) shown[edit[1]] ??= swapped;
          }
        }).observe(document.body, { childList: true, subtree: true });
      }
      """;

  /** Gives the time of the edit, and the milliseconds until the PDF on disk had it. */
  private static final String EDIT =
      """
      local text, saves = ...
      local function now() local s, us = vim.uv.gettimeofday() return s * 1e3 + us / 1e3 end
      local began, ended = now()
      vim.fn.setline('.', text)
      if saves then
        vim.api.nvim_create_autocmd('User', { pattern = 'PreviewCompileSuccess', once = true,
          callback = function() ended = now() end })
        began = now()
        vim.cmd('silent write')
        assert(vim.wait(60000, function() return ended ~= nil end))
      end
      return { began, (ended or began) - began }
      """;

  private record Times(List<Double> page, List<Double> whole, List<Double> bare) {}

  private LongDocuments() {}

  static void latex(Path folder) throws Exception {
    String[] pass = {"pdflatex", "-interaction=nonstopmode", "-synctex=1", "main.tex"};
    Map<String, Map<String, String>> documents = new LinkedHashMap<>();
    documents.put("500 pages in chapters", Samples.latexBook());
    documents.put("130 pages in one file", Map.of("main.tex", Samples.latex(130, 65)));
    for (Map.Entry<String, Map<String, String>> each : documents.entrySet()) {
      Times times =
          measure(
              folder.resolve(each.getKey()),
              "{ latex = { open = 'browser' } }",
              each.getValue(),
              pass,
              true);
      double goal = each.getValue().size() > 1 ? 0.08 : 0.15;
      Figures.ratio(
          "save to the edited page, LaTeX, " + each.getKey(), times.page, times.bare, goal);
      Figures.ratio(
          "save to the whole PDF, LaTeX, " + each.getKey(), times.whole, times.bare, 1.15);
    }
  }

  static void typst(Path folder) throws Exception {
    for (int pages : List.of(5, 300)) {
      Times times =
          measure(
              folder.resolve("" + pages),
              "{ typst = { open = 'browser', trigger = 'change' } }",
              Map.of("main.typ", Samples.typst(pages)),
              new String[] {TestTools.program("typst").toString(), "compile", "main.typ"},
              false);
      Figures.ratio(
          "key to page, Typst, " + pages + " pages",
          times.page,
          times.bare,
          pages == 300 ? 0.25 : Figures.NO_GOAL);
    }
  }

  private static Times measure(
      Path folder, String config, Map<String, String> files, String[] bare, boolean saves)
      throws Exception {
    for (Map.Entry<String, String> file : files.entrySet()) {
      for (String side : List.of("ours", "bare")) {
        DiskWrites.write(
            folder.resolve(side).resolve(file.getKey()), file.getValue().getBytes(UTF_8));
      }
    }
    Times times = new Times(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    try (Editor editor = Editor.start(folder.resolve("ours"));
        Browser browser = new Browser()) {
      editor.configure(config);
      editor.edit(
          Iterables.getOnlyElement(
              Maps.filterValues(files, text -> text.contains("EDIT")).keySet()));
      editor.command("call search('EDIT')");
      editor.preview("toggle");
      Page page = browser.open(editor.url());
      page.locator(".pdf-text").getByText("EDIT").first().waitFor();
      page.evaluate(STOPWATCH);
      // The first turns fill the compiler's own files, and are not counted.
      for (int turn = -3; turn < TURNS; turn++) {
        awaitIdle(editor);
        double theirs = Figures.time(folder.resolve("bare"), bare);
        int number = 100 + turn;
        double[] edit = editor.lua(double[].class, EDIT, "Edit " + number, saves);
        awaitIdle(editor);
        double shown = ((Number) page.evaluate("number => shown[number]", number)).doubleValue();
        if (turn >= 0) {
          times.bare.add(theirs);
          times.page.add(shown - edit[0]);
          times.whole.add(edit[1]);
        }
      }
    }
    return times;
  }

  /** Until neither the host nor a compiler of its has worked for a while. */
  private static void awaitIdle(Editor editor) {
    ProcessHandle host = editor.host();
    for (long before = -1_000, now; Math.abs((now = work(host)) - before) > 10; before = now) {
      Figures.pause(1000);
    }
  }

  private static long work(ProcessHandle host) {
    return Stream.concat(Stream.of(host), host.descendants())
        .mapToLong(process -> process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
        .sum();
  }
}
