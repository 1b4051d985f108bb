package dev.previewnvim.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A fresh profile in the system's Chromium, or with {@code TEST_BROWSER=firefox} its Firefox, which
 * all tests of one JVM share. Closing it fails the test if a page asked for anything outside this
 * machine, or threw an exception. Playwright is not safe for threads, and delivers events only
 * while it is being called: wait with {@link Page#waitForCondition}.
 */
public final class Browser implements AutoCloseable {
  public static final boolean FIREFOX = "firefox".equals(System.getenv("TEST_BROWSER"));

  private static final int TIMEOUT_MS = 30_000;
  private static final Pattern LOCAL =
      Pattern.compile(
          "(data|blob|file|about):.*|(http|ws)://(127\\.0\\.0\\.1|localhost)[:/].*",
          Pattern.DOTALL);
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
    List<String> offline =
        List.of(
            "--disable-background-networking",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
    return playwright
        .chromium()
        .launch(
            new BrowserType.LaunchOptions()
                .setExecutablePath(TestTools.program("chromium"))
                .setArgs(offline));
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
                    Map.of("network.dns.disabled", true, "network.proxy.type", 0)));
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
    assertThat(exceptions).as("exceptions in pages").isEmpty();
  }
}
