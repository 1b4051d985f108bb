package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.RecordingContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several tabs, documents and hosts. */
class TabsIT {
  private final Browser browser = new Browser();
  private final Pages pages = new Pages(null, RecordingContext.LOOP);
  @TempDir private Path root;

  @AfterEach
  void close() {
    pages.shutDown();
    browser.close();
  }

  @Test
  void tenTabsAllFollow() {
    Served served = new Served(pages, root, "doc.md").type("before");
    List<Page> tabs = Stream.generate(() -> browser.open(served.url())).limit(10).toList();
    served.type("after");
    tabs.forEach(tab -> assertThat(tab.locator("main")).hasText("after"));
  }

  @Test
  void aPortThatIsForwardedUnderAnotherNumberWorks() throws IOException {
    Served served = new Served(pages, root, "doc.md").type("before");
    URI real = URI.create(served.url());
    try (ServerSocket tunnel = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      inBackground(
          () -> {
            while (true) {
              java.net.Socket near = tunnel.accept();
              java.net.Socket far = new java.net.Socket(real.getHost(), real.getPort());
              inBackground(() -> near.getInputStream().transferTo(far.getOutputStream()));
              inBackground(() -> far.getInputStream().transferTo(near.getOutputStream()));
            }
          });
      Page page = browser.open("http://127.0.0.1:" + tunnel.getLocalPort() + real.getPath());
      assertThat(page.locator("main")).hasText("before");
      served.type("$x$");
      assertThat(page.locator(".katex")).isVisible();
      assertThat(browser.requests()).noneMatch(url -> url.contains(":" + real.getPort() + "/"));
    }
  }

  /** The task ends with the exception of a socket that is closed. */
  private static void inBackground(Callable<?> task) {
    Thread thread = new Thread(new FutureTask<>(task));
    thread.setDaemon(true);
    thread.start();
  }

  @Test
  void oneTabFollowsTheCurrentDocumentAndLinks() {
    Served first = new Served(pages, root, "first.md");
    Path linked = first.buffer.write("sub/second one.md", "");
    first.type("[next](sub/second%20one.md#end)").context.onLoop(() -> first.display.open(false));
    Page page = browser.open(first.url());
    page.getByText("next").click();
    page.waitForCondition(() -> !first.context.visits.isEmpty());
    assertThat(first.context.visits).containsExactly(FilePaths.real(linked));

    Served second =
        new Served(pages, root, "sub/second one.md").type("text\n\n".repeat(200) + "# End");
    second.context.onLoop(() -> second.display.open(false));
    assertThat(page.locator("#end")).isInViewport();
    assertThat(page).hasTitle("second one.md");
    assertThat(first.context.openedWithSystem).containsExactly(first.url());
    assertThat(second.context.openedWithSystem).isEmpty();

    page.goBack();
    assertThat(page.locator("main")).hasText("next");
    second.context.onLoop(second.display::focus);
    assertThat(page).hasTitle("second one.md");
  }

  @Test
  void withoutFollowingEachDocumentHasItsTab() {
    List<Served> both = List.of(new Served(pages, root, "a.md"), new Served(pages, root, "b.md"));
    List<Page> tabs = new ArrayList<>();
    for (Served served : both) {
      served.context.options = new Options(0, "auto", null, true, false);
      served.type("old").context.onLoop(() -> served.display.open(false));
      Page tab = browser.open(served.url());
      assertThat(tab.locator("main")).hasText("old");
      assertThat(served.context.openedWithSystem).containsExactly(served.url());
      tabs.add(tab);
    }
    both.get(1).context.onLoop(both.get(1).display::focus);
    both.get(0).type("a");
    both.get(1).type("b");
    assertThat(tabs.get(0).locator("main")).hasText("a");
    assertThat(tabs.get(1).locator("main")).hasText("b");
  }

  @Test
  void aTabOutlivesItsWatchAndItsHost() {
    String secret = UUID.randomUUID().toString();
    Page page;
    try (Served served = new Served(new Pages(secret, RecordingContext.LOOP), root, "doc.md")) {
      page = browser.open(served.type("one").url());
      assertThat(page.locator("main")).hasText("one");
      served.context.onLoop(served.display::close);
      assertThat(page.locator(".pv-sign")).hasText("Not watching");
    }
    assertThat(page.locator(".pv-sign")).hasText("Disconnected");
    assertThat(page.locator("main")).hasText("one");
    try (Served again = new Served(new Pages(secret, RecordingContext.LOOP), root, "doc.md")) {
      again.type("two");
      assertThat(page.locator("main")).hasText("two");
      assertThat(page.locator(".pv-sign")).isHidden();
    }
  }
}
