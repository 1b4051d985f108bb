package dev.previewnvim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** From a key in Neovim to the laid-out page. */
final class Typing {
  private static final int WARM_UP = 300;
  private static final int SAMPLES = 40;
  private static final int NEW_HOSTS = 5;
  private static final int FIRST_KEYS = 13;
  private static final int IDLE_SECONDS = 20;

  /** Notes, on the system's clock, when each patch has been laid out. */
  private static final String STOPWATCH =
      """
      () => {
        window.laidOut = [];
        const before = Date.now();
        let now;
        while ((now = Date.now()) === before);
        const offset = now - performance.now();
        document.addEventListener('preview:patched', () => {
          void document.documentElement.scrollHeight;
          laidOut.push(performance.now() + offset);
        });
      }
      """;

  private static final String WHOLE_TEXT =
      """
      (text) => {
        window.md ??= markdownit();
        const began = performance.now();
        document.querySelector('main').innerHTML = md.render(text);
        void document.documentElement.scrollHeight;
        return performance.now() - began;
      }
      """;

  private Typing() {}

  static void markdown(Path folder) throws IOException {
    for (int size : List.of(8, 80, 165, 1650)) {
      String text = Samples.markdown(size * 1000);
      try (Editor editor = Editor.start(folder);
          Browser browser = new Browser()) {
        List<Double> baseline = wholeText(browser, text, size > 1000 ? 5 : 20);
        Page page = watch(editor, browser, size + ".md", text);
        double goal = size == 8 ? 0.5 : size == 165 ? 0.1 : Figures.NO_GOAL;
        Figures.ratio(
            "key to page, " + size + " kB of Markdown",
            type(editor, page, "x", size),
            baseline,
            goal);
        if (size >= 165) {
          Figures.ratio(
              "key to page, " + size + " kB of Markdown, adding a line",
              type(editor, page, "x<CR>", size),
              baseline,
              goal);
        }
        ProcessHandle host = editor.host();
        double memory = Figures.megabytes(host);
        String verdict = size > 1000 ? "" : Figures.verdict("under 120 MB", memory < 120);
        Figures.alone(
            "the host's memory after typing in " + size + " kB",
            Figures.format("%.0f MB", memory),
            verdict);
        if (size == 8) {
          idle(host);
        }
      }
    }
  }

  /**
   * The first keys in each of several new hosts, at five keys a second from the moment that the
   * page shows the text. One more host runs first, and makes the class-data archive.
   */
  static void firstKeys(Path folder) throws IOException {
    String text = Samples.markdown(165_000);
    List<Double> baseline;
    try (Browser browser = new Browser()) {
      baseline = wholeText(browser, text, 20);
    }
    List<Double> ours = new ArrayList<>();
    for (int run = 0; run <= NEW_HOSTS; run++) {
      try (Editor editor = Editor.start(folder);
          Browser browser = new Browser()) {
        Page page = watch(editor, browser, run + ".md", text);
        Figures.pause(200);
        ours.addAll(timeKeys(editor, page, "x", FIRST_KEYS, 200));
      }
    }
    Figures.steady(
        "key to page, 165 kB of Markdown, the first " + FIRST_KEYS + " keys in a new host",
        ours.subList(FIRST_KEYS, ours.size()),
        baseline,
        0.1);
  }

  /**
   * A note with an embed and links among 10,000 others. Some links name a heading, and some no
   * note.
   */
  static void vault(Path folder) throws IOException {
    Files.createDirectories(folder.resolve(".obsidian"));
    for (int i = 0; i < 10_000; i++) {
      DiskWrites.write(
          folder.resolve("area " + i % 20 + "/topic " + i % 500 + "/Note " + i + ".md"),
          ("# Note " + i + "\n\nWords.\n\n## Part\n\nMore words.\n").getBytes(UTF_8));
    }
    for (int size : List.of(8, 165)) {
      StringBuilder links = new StringBuilder("\n![[Note 7]]\n\n");
      for (int i = 0; i < size * 3; i++) {
        links.append(
            "See [[Note "
                + i * 19
                + (i % 4 == 0 ? "#Part" : i % 10 == 1 ? " to be" : "")
                + "]].\n\n");
      }
      String text = Samples.markdown(size * 1000) + links;
      try (Editor editor = Editor.start(folder);
          Browser browser = new Browser()) {
        List<Double> baseline = wholeText(browser, text, 20);
        Page page = watch(editor, browser, size + ".md", text);
        double goal = size == 8 ? 0.5 : 0.1;
        Figures.ratio(
            "key to page, " + size + " kB and " + size * 3 + " links in a vault of 10,000 notes",
            type(editor, page, "x", size),
            baseline,
            goal);
        if (size == 8) {
          editor.api().send("nvim_input", " [[]]<Left><Left>");
          Figures.ratio(
              "key to page, " + size + " kB in that vault, typing the name of a missing note",
              type(editor, page, "x", size),
              baseline,
              Figures.NO_GOAL);
        }
      }
    }
  }

  private static void idle(ProcessHandle host) {
    Figures.pause(3000);
    Duration before = host.info().totalCpuDuration().orElseThrow();
    Figures.pause(IDLE_SECONDS * 1000L);
    long used = host.info().totalCpuDuration().orElseThrow().minus(before).toMillis();
    double percent = used / (IDLE_SECONDS * 10.0);
    Figures.row(
        "the host's CPU time in " + IDLE_SECONDS + " idle seconds",
        used + " ms",
        "",
        "",
        Figures.verdict("none (under 0.2%)", percent < 0.2));
  }

  static void plantuml(Path folder) throws Exception {
    for (int messages : List.of(12, 120)) {
      String name = messages + ".puml";
      try (Editor editor = Editor.start(folder);
          Browser browser = new Browser()) {
        Page page = watch(editor, browser, name, Samples.plantuml(messages));
        List<Double> ours = type(editor, page, "x", messages);
        List<Double> baseline = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
          baseline.add(Figures.time(folder, "plantuml", "-tsvg", name));
        }
        Figures.ratio(
            "key to SVG in the page, PlantUML, " + messages + " messages",
            ours,
            baseline,
            messages == 12 ? 0.05 : Figures.NO_GOAL);
      }
    }
  }

  private static Page watch(Editor editor, Browser browser, String name, String text)
      throws IOException {
    editor.edit(name, text);
    editor.preview("toggle");
    Page page = browser.open(editor.url());
    page.locator("main h1, main img").first().waitFor();
    page.evaluate(STOPWATCH);
    editor.api().send("nvim_input", "3GA");
    return page;
  }

  /** Times keys in a host that earlier keys have warmed up. */
  private static List<Double> type(Editor editor, Page page, String keys, int size) {
    Figures.pause(1000);
    for (int i = 0; i < WARM_UP; i++) {
      editor.api().send("nvim_input", i % 2 == 0 ? "x" : "<BS>");
      Figures.pause(20);
    }
    Figures.pause(1000);
    return timeKeys(editor, page, keys, SAMPLES, 200 + size / 4);
  }

  /** The browser is left alone meanwhile, so that driving it takes none of the two cores. */
  private static List<Double> timeKeys(
      Editor editor, Page page, String keys, int count, long pauseMillis) {
    List<Double> presses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      presses.add(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()) / 1000.0);
      editor.api().send("nvim_input", keys);
      Figures.pause(pauseMillis);
    }
    Figures.pause(500);
    List<Double> patches =
        ((List<?>) page.evaluate("laidOut"))
            .stream().map(time -> ((Number) time).doubleValue()).toList();
    return presses.stream()
        .map(
            press ->
                patches.stream().filter(time -> time > press).findFirst().orElseThrow() - press)
        .toList();
  }

  /** The usual way, in an otherwise empty page with our styles for prose. */
  private static List<Double> wholeText(Browser browser, String text, int count) {
    Page page = browser.open("about:blank");
    page.setContent("<!doctype html><main class='markdown-body'></main>");
    for (String style : List.of("theme.css", "prose.css")) {
      page.addStyleTag(
          new Page.AddStyleTagOptions()
              .setPath(TestTools.PROJECT.resolve("src/main/resources/web/" + style)));
    }
    // That one spares the layout of what is off screen, which is a part of our method.
    page.addStyleTag(
        new Page.AddStyleTagOptions().setContent("* { content-visibility: visible !important }"));
    page.addScriptTag(
        new Page.AddScriptTagOptions()
            .setPath(
                TestTools.PROJECT.resolve(
                    "node_modules/markdown-it/dist/browser/markdown-it.umd.min.js")));
    List<Double> samples = new ArrayList<>();
    for (int i = 0; i < 2 * count; i++) {
      Figures.pause(100);
      samples.add(
          ((Number) page.evaluate(WHOLE_TEXT, text.replace("Type here", "Type here " + i)))
              .doubleValue());
    }
    page.close();
    return samples.subList(count, samples.size());
  }
}
