package dev.previewnvim.preview.display.outside;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.page.Pages;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Patience;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.RecordingContext;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Printing from the page, in a whole Chromium whose print dialog saves a PDF without asking. */
class PdfPrintIT {
  private static final List<String> OPTIONS =
      List.of(
          "--kiosk-printing",
          "--disable-gpu",
          "--no-proxy-server",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

  @TempDir private Path folder;

  @Test
  void ctrlPPrintsEveryPageAsText() throws IOException {
    Path main = Files.writeString(folder.resolve("tide.tex"), "");
    Path pdf = Files.write(folder.resolve("tide.pdf"), Pdfs.of("Tide", 12));
    Path printed = Files.createDirectory(folder.resolve("printed"));
    Pages pages = new Pages(null, RecordingContext.LOOP);
    Map<String, String> noDownload = Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1");
    try (RecordingContext context = new RecordingContext(main);
        Desktop desktop = new Desktop(folder);
        Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(noDownload));
        BrowserContext browser = launch(playwright, desktop, printed)) {
      Display display = pages.start(context);
      context.onLoop(() -> display.show(new Sample(main, pdf, Set.of(main)).result()));
      PdfTab tab = new PdfTab(browser.pages().get(0));
      tab.page().navigate(context.url.join());
      tab.awaitText("Tide 1");
      tab.press("Control+p");
      Patience.soon()
          .ignoreExceptions()
          .untilAsserted(
              () -> {
                try (PDDocument copy = Loader.loadPDF(printed.toFile().listFiles()[0])) {
                  assertThat(copy.getNumberOfPages()).isEqualTo(12);
                  assertThat(new PDFTextStripper().getText(copy)).contains("Tide 12");
                }
              });
    } finally {
      pages.shutDown();
    }
  }

  private BrowserContext launch(Playwright playwright, Desktop desktop, Path printed)
      throws IOException {
    String destination =
        """
        {"version": 2, "selectedDestinationId": "Save as PDF",
         "recentDestinations": [{"id": "Save as PDF", "origin": "local", "account": ""}]}
        """;
    Map<String, Object> preferences =
        Map.of(
            "printing", Map.of("print_preview_sticky_settings", Map.of("appState", destination)),
            "savefile", Map.of("default_directory", printed.toString()));
    Path profile = folder.resolve("profile");
    Path file = Files.createDirectories(profile.resolve("Default")).resolve("Preferences");
    new ObjectMapper().writeValue(file.toFile(), preferences);
    return playwright
        .chromium()
        .launchPersistentContext(
            profile,
            new BrowserType.LaunchPersistentContextOptions()
                .setExecutablePath(TestTools.program("chromium"))
                .setHeadless(false)
                .setEnv(desktop.variables)
                .setArgs(OPTIONS));
  }
}
