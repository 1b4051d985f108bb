package dev.previewnvim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** What starting costs: Neovim with the plugin, and the host on the first command. */
final class Start {
  private static final String FIRST_COMMAND =
      """
      local took
      local began = vim.uv.hrtime()
      vim.api.nvim_create_autocmd('User', { pattern = 'PreviewCompileSuccess',
        callback = function() took = (vim.uv.hrtime() - began) / 1e6 end })
      vim.cmd('Preview compile')
      local returned = (vim.uv.hrtime() - began) / 1e6
      assert(vim.wait(60000, function() return took ~= nil end))
      return { returned, took }
      """;

  private Start() {}

  static void run(Path folder) throws Exception {
    neovim(folder);
    host(folder);
  }

  private static void neovim(Path folder) throws Exception {
    List<Double> with = new ArrayList<>();
    List<Double> without = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      with.add(startup(folder, TestTools.PROJECT));
      without.add(startup(folder, folder));
    }
    double added = Figures.median(with) - Figures.median(without);
    Figures.row(
        "Neovim's start",
        Figures.format("%.2f ms", Figures.median(with)),
        Figures.format("%.2f ms", Figures.median(without)),
        Figures.format("%+.2f ms", added),
        Figures.verdict("under +1 ms", added < 1));
  }

  private static double startup(Path folder, Path plugin) throws Exception {
    Path log = folder.resolve("startup.log");
    Files.deleteIfExists(log);
    String addPlugin = "lua vim.o.rtp = [[" + plugin + ",]] .. vim.o.rtp";
    Figures.time(
        folder,
        TestTools.neovim("0.12").toString(),
        "--clean",
        "--headless",
        "--startuptime",
        log.toString(),
        "--cmd",
        addPlugin,
        "-c",
        "call timer_start(0, {-> execute('quit')})");
    return Double.parseDouble(
        Files.readString(log).replaceAll("(?s).*\\n([\\d.]+) [^\\n]*NVIM STARTED.*", "$1"));
  }

  private static void host(Path folder) throws Exception {
    Path empty =
        Files.writeString(
            folder.resolve("Empty.java"),
            "public class Empty { public static void main(String[] args) {} }");
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, empty.toString()))
        .isZero();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<Double> baseline = new ArrayList<>();
    List<Double> returned = new ArrayList<>();
    List<Double> results = new ArrayList<>();
    for (int run = 0; run <= 15; run++) {
      try (Editor editor =
          Editor.in(folder).env("XDG_CACHE_HOME", folder.resolve("cache").toString()).start()) {
        editor.configure("{ options = { java = ... } }", java);
        editor.edit("a.md", Samples.markdown(8000));
        Figures.pause(200);
        baseline.add(Figures.time(folder, java, "-cp", ".", "Empty"));
        double[] times = editor.lua(double[].class, FIRST_COMMAND);
        returned.add(times[0]);
        results.add(times[1]);
      }
    }
    Figures.ratio(
        "first command to first result, 8 kB of Markdown",
        results.subList(1, results.size()),
        baseline,
        5);
    Figures.ratio(
        "first command to first result, in the very first run (one sample)",
        results.subList(0, 1),
        baseline,
        Figures.NO_GOAL);
    Figures.alone(
        "the time for which the first command blocks the editor",
        Figures.format("%.1f ms", Figures.median(returned)),
        "");
  }
}
