package dev.previewnvim.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/**
 * A fresh profile in a browser that all tests of one JVM share. The browser is Chromium's headless
 * shell, which has the same engine as Chromium and opens a page for much less. {@code
 * TEST_BROWSER=chromium} or {@code TEST_BROWSER=firefox} chooses that whole browser instead.
 * Closing it fails the test if a page asked for anything outside this machine, or threw an
 * exception. Playwright is not safe for threads, and delivers events only while it is being called:
 * wait with {@link Page#waitForCondition}.
 */
public final class Browser implements AutoCloseable {
  private static final String PROGRAM =
      System.getenv().getOrDefault("TEST_BROWSER", "chromium-headless-shell");
  private static final boolean FIREFOX = PROGRAM.equals("firefox");

  private static final int TIMEOUT_MS = 30_000;
  private static final Pattern LOCAL =
      Pattern.compile(
          "(data|blob|file|about):.*|(http|ws)://(127\\.0\\.0\\.1|localhost)[:/].*",
          Pattern.DOTALL);

  /** Firefox reports what it has blocked, or could not reach, as if the page had thrown it. */
  private static final Pattern REFUSAL =
      Pattern.compile(
          "Content-Security-Policy:|Cross-Origin Request Blocked:|: Firefox can.t establish");

  /**
   * The first two draw the address bar's popups, which cost a process for each test. The list
   * replaces Playwright's own, so the rest are those that Playwright turns off in Chromium.
   */
  private static final String FEATURES_OFF =
      "WebUIOmniboxPopup,WebUIOmniboxAimPopup,AimEnabled,AutoDeElevate,"
          + "AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
          + "BlockOriginHeaderModificationOnRedirect,DestroyProfileOnBrowserClose,"
          + "DialMediaRouteProvider,GlobalMediaControls,HttpsUpgrades,LensOverlay,MediaRouter,"
          + "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,"
          + "ThirdPartyStoragePartitioning,Translate";

  private static com.microsoft.playwright.Browser shared;

  private final BrowserContext context;
  private final List<String> requests = new ArrayList<>();
  private final List<String> exceptions = new ArrayList<>();

  public Browser() {
    context =
        shared()
            .newContext(
                new com.microsoft.playwright.Browser.NewContextOptions()
                    .setViewportSize(1280, 800));
    context.setDefaultTimeout(TIMEOUT_MS);
    context.onRequest(request -> requests.add(request.url()));
    context.onWebError(error -> exceptions.add(error.error()));
  }

  private static synchronized com.microsoft.playwright.Browser shared() {
    if (shared == null) {
      Playwright playwright =
          Playwright.create(
              new Playwright.CreateOptions()
                  .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
      Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
      PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MS);
      shared = FIREFOX ? firefox(playwright) : chromium(playwright);
    }
    return shared;
  }

  private static com.microsoft.playwright.Browser chromium(Playwright playwright) {
    List<String> options =
        List.of(
            "--disable-features=" + FEATURES_OFF,
            "--disable-background-networking",
            "--disable-gpu",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
    return playwright
        .chromium()
        .launch(
            new BrowserType.LaunchOptions()
                .setExecutablePath(TestTools.program(PROGRAM))
                .setArgs(options));
  }

  /** This channel drives an ordinary Firefox, through WebDriver BiDi. */
  private static com.microsoft.playwright.Browser firefox(Playwright playwright) {
    return playwright
        .firefox()
        .launch(
            new BrowserType.LaunchOptions()
                .setChannel("moz-firefox")
                .setExecutablePath(TestTools.program("firefox-esr"))
                .setFirefoxUserPrefs(
                    Map.of(
                        "network.dns.disabled",
                        true,
                        "network.proxy.type",
                        0,
                        "ui.prefersReducedMotion",
                        1,
                        "dom.events.testing.asyncClipboard",
                        true)));
  }

  /** In Firefox the test ends here as skipped, since its driver cannot emulate media. */
  public static void emulate(Page page, Page.EmulateMediaOptions media) {
    Assumptions.assumeFalse(FIREFOX, "media cannot be emulated in Firefox");
    page.emulateMedia(media);
  }

  /** Firefox's driver makes a double click two single ones, so there the caret is widened. */
  public static void selectWordAt(Page page, double x, double y) {
    page.mouse().dblclick(x, y);
    if (FIREFOX) {
      page.evaluate("getSelection().modify('move', 'backward', 'word')");
      page.evaluate("getSelection().modify('extend', 'forward', 'word')");
    }
  }

  public record Saved(String name, Path file) {}

  /** Firefox reports no download of a PDF, but opens the saved file in a new tab. */
  public static Saved savePdf(Page page, Runnable action) {
    if (!FIREFOX) {
      Download download = page.waitForDownload(action);
      return new Saved(download.suggestedFilename(), download.path());
    }
    try (Page opened = page.context().waitForPage(action)) {
      page.waitForCondition(() -> opened.url().startsWith("file:"));
      Path file = Path.of(URI.create(opened.url()));
      return new Saved(file.getFileName().toString(), file);
    }
  }

  /** Firefox has no such permission, and gets a setting at its start. */
  public void allowClipboard() {
    if (!FIREFOX) {
      context.grantPermissions(List.of("clipboard-read", "clipboard-write"));
    }
  }

  /** Opens a new tab. */
  public Page open(String url) {
    Page page = context.newPage();
    page.navigate(url);
    return page;
  }

  public BrowserContext context() {
    return context;
  }

  /** The URL of every request so far. */
  public List<String> requests() {
    return List.copyOf(requests);
  }

  @Override
  public void close() {
    context.close();
    assertThat(requests).as("requests").allMatch(url -> LOCAL.matcher(url).matches());
    exceptions.removeIf(text -> FIREFOX && REFUSAL.matcher(text).lookingAt());
    assertThat(exceptions).as("exceptions in pages").isEmpty();
  }
}
