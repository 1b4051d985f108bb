package dev.previewnvim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.io.Closer;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Terminals;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A watched LaTeX or Typst document with its display, and the cursor on the line "EDIT". */
final class Desk implements AutoCloseable {
  private static final int BASELINE_RUNS = 9;

  /** No further run of the baseline starts after this time. */
  private static final int BASELINE_MILLIS = 4000;

  final Writer writer;

  /** The milliseconds of each run of the bare compiler, on a copy and while the host was idle. */
  final List<Double> baseline = new ArrayList<>();

  private final Closer closer = Closer.create();

  /**
   * Builds and opens the document, and then measures the baseline.
   *
   * @param open "browser", or "split" for a split in kitty
   */
  Desk(Path folder, Map<String, String> files, String open, Writer.Pace pace) throws Exception {
    Path ours = folder.resolve("ours");
    for (Map.Entry<String, String> file : files.entrySet()) {
      DiskWrites.write(ours.resolve(file.getKey()), file.getValue().getBytes(UTF_8));
    }
    boolean typst = files.containsKey("main.typ");
    boolean split = open.equals("split");
    Editor editor = split ? inKitty(folder, ours) : Editor.start(ours);
    closer.register(editor::close);
    editor.configure(
        "{ [select(1, ...)] = { open = select(2, ...), trigger = select(3, ...) },"
            + " options = { theme = 'light' } }",
        typst ? "typst" : "latex",
        open,
        pace.saves() ? "save" : "change");
    editor.edit(
        Iterables.getOnlyElement(Maps.filterValues(files, text -> text.contains("EDIT")).keySet()));
    editor.command("call search('EDIT')");
    editor.command("Preview toggle");
    editor.awaitEvent("CompileSuccess", 1, Duration.ofMinutes(5));
    Screen screen = split ? new SplitScreen(editor) : inBrowser(editor);
    writer = new Writer(editor, screen, typst ? Marks::typst : Marks::latex);
    awaitIdle(editor.host());
    measureBaseline(ours, Files.createDirectory(folder.resolve("bare")), typst);
  }

  private Editor inKitty(Path folder, Path ours) throws IOException {
    Desktop desktop = new Desktop(Files.createDirectory(folder.resolve("x")));
    closer.register(desktop::close);
    return Terminals.editor(ours, desktop, "kitty", List.of()).start();
  }

  private Screen inBrowser(Editor editor) {
    Browser browser = new Browser();
    closer.register(browser::close);
    return new BrowserScreen(browser.open(editor.url()));
  }

  /** The copy has the files that the first build wrote, so LaTeX finds its references. */
  private void measureBaseline(Path ours, Path bare, boolean typst) throws Exception {
    try (Stream<Path> files = Files.list(ours)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, bare.resolve(file.getFileName()));
      }
    }
    String[] command =
        typst
            ? new String[] {TestTools.program("typst").toString(), "compile", "main.typ"}
            : new String[] {"pdflatex", "-interaction=nonstopmode", "-synctex=1", "main.tex"};
    for (double spent = 0; spent < BASELINE_MILLIS && baseline.size() < BASELINE_RUNS; ) {
      double took = Figures.time(bare, command);
      baseline.add(took);
      spent += took;
    }
  }

  /** Waits until neither the host nor a compiler of its has worked for a second. */
  private static void awaitIdle(ProcessHandle host) {
    for (long before = -1_000, now; Math.abs((now = work(host)) - before) > 10; before = now) {
      Figures.pause(1000);
    }
  }

  private static long work(ProcessHandle host) {
    return Stream.concat(Stream.of(host), host.descendants())
        .mapToLong(process -> process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
        .sum();
  }

  @Override
  public void close() throws IOException {
    closer.close();
  }
}
