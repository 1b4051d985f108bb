package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.ByteSource;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/**
 * Prints pages and draws formulas and diagrams in the user's Chrome, Chromium or Edge, with no
 * window. The whole host shares one browser. The methods block, and throw a {@link Refusal} if no
 * browser is installed or the browser fails.
 */
public final class HeadlessBrowser {
  /**
   * A printed page.
   *
   * @param omissions an array with an entry for each part of the page that the PDF lacks. An entry
   *     has a {@code message}, and a {@code line} if the part has the attribute {@code data-line}.
   */
  public record Printed(ByteSource pdf, JsonNode omissions) {}

  private static final SharedBrowser.Timeouts TIMEOUTS =
      new SharedBrowser.Timeouts(
          Duration.ofSeconds(20), Duration.ofSeconds(10), Duration.ofSeconds(90));
  private static final Duration LOADING = Duration.ofSeconds(45);

  /** The browser of each program. There is a second only if a buffer has a PATH of its own. */
  private static final Map<Path, SharedBrowser> BROWSERS = new ConcurrentHashMap<>();

  /**
   * The width in CSS pixels that a page is laid out in. It is that of A4 less its margins, so that
   * the layout also fits Letter, which is wider.
   */
  private static final int PAPER_WIDTH = 718;

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> BROWSERS.values().forEach(SharedBrowser::end)));
  }

  private final SharedBrowser browser;
  private final Project project;
  private final Runner runner;

  public HeadlessBrowser(Project project, Runner runner) {
    Path program =
        Programs.findChromium(project.cache(), project.env())
            .orElseThrow(
                () ->
                    new Refusal(
                        "no Chrome, Chromium or Edge was found: install one, or add it to $PATH"));
    this.browser =
        BROWSERS.computeIfAbsent(
            program, found -> new SharedBrowser(found, Platform.CURRENT, TIMEOUTS));
    this.project = project;
    this.runner = runner;
  }

  /** Prints a page that {@link Standalone} made for {@link Standalone.Purpose#PRINTING}. */
  public Printed printStandalone(String html) throws IOException {
    return withFile(html, page -> tab -> print(tab, page, "previewHeadless.readyToPrint()"));
  }

  /** Prints any other page, after fitting its content to the paper as we do our own. */
  public Printed printDocument(String html) throws IOException {
    return withFile(html, page -> tab -> print(tab, page, fitting()));
  }

  /** Prints a file where it lies, so that it finds its pictures and styles. */
  public Printed printFile(Path page) throws IOException {
    return browser.inTab(project, runner, tab -> print(tab, page, fitting()));
  }

  /**
   * Returns {@code web/paper.js} as a plain script that fits the page. The page's own
   * Content-Security-Policy could forbid importing it as a module.
   */
  private static String fitting() {
    return "{"
        + Assets.text("web/paper.js").replace("\nexport ", "\n")
        + "fitToPaper(document.body); omissionsIn(document.body)}";
  }

  private static Printed print(BrowserTab tab, Path page, String preparation)
      throws TimeoutException, IOException {
    tab.call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", PAPER_WIDTH, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
    tab.call("Emulation.setScrollbarsHidden", Map.of("hidden", true));
    tab.call(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            "print",
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", "light"))));
    tab.load(page, LOADING);
    JsonNode omissions = tab.evaluate(preparation);
    JsonNode stream =
        tab.call(
                "Page.printToPDF",
                Map.of(
                    "printBackground",
                    true,
                    "preferCSSPageSize",
                    true,
                    "generateTaggedPDF",
                    true,
                    "generateDocumentOutline",
                    true,
                    "transferMode",
                    "ReturnAsStream"))
            .path("stream");
    ByteArrayOutputStream pdf = new ByteArrayOutputStream();
    JsonNode part;
    do {
      part = tab.call("IO.read", Map.of("handle", stream, "size", 1 << 20));
      JsonNode data = part.path("data");
      pdf.write(
          part.path("base64Encoded").asBoolean()
              ? data.binaryValue()
              : data.asText().getBytes(UTF_8));
    } while (!part.path("eof").asBoolean());
    return new Printed(ByteSource.wrap(pdf.toByteArray()), omissions);
  }

  /**
   * Draws the given HTML elements, and returns an array with one entry for each. The entry of a
   * broken element has a {@code message} and a {@code line}. The entry of an element with {@code
   * data-picture} has a {@code png} and its {@code width}.
   */
  public JsonNode draw(List<String> widgets) throws IOException {
    String html =
        Standalone.html(
            Standalone.Purpose.REPORTING, "", "light", "prose", String.join("\n", widgets), "");
    return withFile(
        html,
        page ->
            tab -> {
              tab.load(page, LOADING);
              return tab.evaluate("previewHeadless.report()");
            });
  }

  /**
   * Draws the given formulas and diagrams as the page does, and returns a picture of each on a
   * transparent ground. Calls that follow each other share a tab, so only the first is slow.
   *
   * @param definitions the TeX of the formulas that define macros, in the document's order
   * @param colour the RGB colour of the text
   * @param scale the number of the picture's pixels for each CSS pixel
   */
  public List<WidgetShots.Shot> photograph(
      List<String> definitions, List<String> widgets, boolean isDark, int colour, double scale)
      throws IOException {
    return browser.inKeptTab(
        project,
        runner,
        tab -> {
          if (!tab.hasPage()) {
            try (Scratch scratch = Scratch.in(browser.folderFor(project))) {
              WidgetShots.prepare(tab, scratch, LOADING);
            }
          }
          return WidgetShots.take(tab, definitions, widgets, isDark, colour, scale);
        });
  }

  private <T> T withFile(String html, Function<Path, SharedBrowser.TabWork<T>> work)
      throws IOException {
    try (Scratch scratch = Scratch.in(browser.folderFor(project))) {
      return browser.inTab(
          project, runner, work.apply(scratch.write("page.html", html.getBytes(UTF_8))));
    }
  }
}
