package dev.previewnvim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.support.Editor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** From a command in a chapter to the start of its document's build, in a tree of 2,000 files. */
final class Search {
  private static final String TIMED_COMMAND =
      """
      local took, main
      local began = vim.uv.hrtime()
      vim.b.preview = { extra_args = function(ctx)
        took, main = (vim.uv.hrtime() - began) / 1e6, vim.fs.basename(ctx.main)
      end }
      vim.cmd('Preview compile')
      assert(vim.wait(60000, function() return took ~= nil end, 1))
      vim.cmd('Preview stop')
      assert(vim.startswith(main, 'book.'), main)
      return took
      """;
  private static final String PARAGRAPH =
      "A line of prose with \\emph{one} command and $x_1$ in it, as books have.\n";

  private Search() {}

  static void run(Path folder) throws Exception {
    measure(
        folder.resolve("latex"),
        "tex",
        "\\input{%s}\n",
        "\\documentclass{book}\n\\begin{document}\n%s\\end{document}\n");
    measure(folder.resolve("typst"), "typ", "#include \"/%s.typ\"\n", "%s");
  }

  /** One book has 40 chapters of 44 sections, and 200 other documents share one of its chapters. */
  private static void measure(Path folder, String extension, String include, String document)
      throws Exception {
    Map<String, String> files = new HashMap<>();
    StringBuilder book = new StringBuilder();
    for (int chapter = 0; chapter < 40; chapter++) {
      StringBuilder sections = new StringBuilder();
      for (int section = 0; section < 44; section++) {
        String name = "sections/%d-%d".formatted(chapter, section);
        files.put(name, PARAGRAPH.repeat(70));
        sections.append(include.formatted(name));
      }
      files.put("chapters/" + chapter, sections.toString());
      book.append(include.formatted("chapters/" + chapter));
    }
    files.put("book", document.formatted(book));
    IntStream.range(0, 200)
        .forEach(
            n -> files.put("handout-" + n, document.formatted(include.formatted("chapters/0"))));
    Files.createDirectories(folder.resolve(".git"));
    for (Map.Entry<String, String> file : files.entrySet()) {
      DiskWrites.write(
          folder.resolve(file.getKey() + "." + extension), file.getValue().getBytes(UTF_8));
    }

    List<Double> times = new ArrayList<>();
    for (int run = 0; run < 7; run++) {
      try (Editor editor = Editor.start(folder)) {
        editor.edit("start.md", "The host starts.");
        editor.preview("compile");
        editor.edit("sections/39-43." + extension);
        Figures.pause(1000);
        times.add(editor.lua(Double.class, TIMED_COMMAND));
      }
    }
    double median = Figures.median(times);
    Figures.alone(
        "a host's first search for the main file, 2,000 ." + extension + " files",
        Figures.format("%.0f ms", median),
        Figures.verdict("under 500 ms", median < 500));
  }
}
