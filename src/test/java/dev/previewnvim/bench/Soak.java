package dev.previewnvim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Many saves over many watched buffers: nothing in the host may pile up. */
final class Soak {
  private static final int BUFFERS = 50;
  private static final int SAVES = 5000;
  private static final int STAGES = 5;

  private static final String SAVE_MANY =
      """
      local buffers, from, to = ...
      for save = from, to do
        local bufnr = buffers[save % #buffers + 1]
        vim.api.nvim_buf_set_lines(bufnr, 0, 1, false, { '0:0: warn ' .. save })
        vim.api.nvim_buf_call(bufnr, function() vim.cmd('silent write') end)
        assert(vim.wait(60000, function() return not require('preview').status(bufnr).compiling end))
      end
      local successes = vim.tbl_filter(function(e) return e.name == 'CompileSuccess' end, probe.events)
      probe.events = {}
      return #successes
      """;

  private Soak() {}

  static void run(Path folder) throws IOException {
    List<Double> memory = new ArrayList<>();
    List<Double> threads = new ArrayList<>();
    List<Double> descriptors = new ArrayList<>();
    try (Editor editor = Editor.start(folder)) {
      editor.configure(
          "{ text = probe.script('tee \"$2\" < \"$1\"', { error_parser = probe.parser }) }");
      List<Integer> buffers = new ArrayList<>();
      for (int i = 0; i < BUFFERS; i++) {
        buffers.add(editor.edit(i + (i % 2 == 0 ? ".md" : ".txt"), Samples.markdown(8000)));
        editor.preview("toggle");
      }
      ProcessHandle host = editor.host();
      int each = SAVES / STAGES;
      for (int done = 0; done < SAVES; done += each) {
        assertThat(editor.lua(Integer.class, SAVE_MANY, buffers, done + 1, done + each))
            .isGreaterThanOrEqualTo(each);
        memory.add(Figures.megabytes(host));
        threads.add((double) Figures.status(host, "Threads"));
        descriptors.add((double) Path.of("/proc/" + host.pid() + "/fd").toFile().list().length);
      }
    }
    row(
        "soak: the host's memory in MB after each "
            + SAVES / STAGES
            + " saves over "
            + BUFFERS
            + " buffers",
        memory);
    row("soak: threads", threads);
    row("soak: file descriptors", descriptors);
  }

  /** The first context also holds the warm-up, so the others are compared. */
  private static void row(String what, List<Double> stages) {
    String all =
        stages.stream()
            .map(value -> Figures.format("%.0f", value))
            .collect(Collectors.joining(", "));
    double growth = stages.get(stages.size() - 1) / stages.get(1);
    Figures.row(
        what,
        all,
        "",
        Figures.format("%.2f", growth),
        Figures.verdict("flat (1.1 or less)", growth <= 1.1));
  }
}
