package dev.previewnvim.preview.web;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Lends tabs of one headless browser to any thread. The browser starts when it is first needed,
 * ends when it has been idle for a while, and is replaced if it crashes or stops answering.
 */
final class SharedBrowser {
  /**
   * The time limits.
   *
   * @param idle how long a browser that nothing uses keeps running
   * @param answer how long a running browser may take over a trivial call before it counts as hung
   * @param page how long the work on one page may take, and the browser's start
   */
  record Timeouts(Duration idle, Duration answer, Duration page) {}

  /** What is done in a tab. It is repeated once if the browser ends meanwhile. */
  interface TabWork<T> {
    T doIn(BrowserTab tab) throws TimeoutException, IOException;
  }

  /**
   * Each tab costs a process. With more than one, a page that hangs does not hold up the others.
   */
  private static final int MAX_TABS = 3;

  private static final Executor THREADS = Processes.threadPool("idle-browser");

  private final Path program;
  private final Platform platform;
  private final Timeouts timeouts;
  private final Semaphore freeTabs = new Semaphore(MAX_TABS, true);
  private @Nullable BrowserProcess running;

  /** The browser that has answered a call, and so has finished starting. */
  private volatile @Nullable BrowserProcess started;

  /** The tab that waits for the next call of {@link #inKeptTab}. */
  private @Nullable BrowserTab kept;

  private int users;

  /** Counts the tabs that were lent, so that an idle timer can tell whether one was lent since. */
  private long loans;

  SharedBrowser(Path program, Platform platform, Timeouts timeouts) {
    this.program = program;
    this.platform = platform;
    this.timeouts = timeouts;
  }

  /** Returns the folder for the files that the browser must read. A snap cannot read the cache. */
  Path folderFor(Project project) {
    return Platform.snapFolder(program, project.env()).orElse(project.cache());
  }

  /**
   * Waits for a free tab, and does the work in it.
   *
   * @throws Refusal if the browser fails twice, or the work takes too long
   */
  <T> T inTab(Project project, Runner runner, TabWork<T> work) throws IOException {
    return lend(project, runner, false, work);
  }

  /**
   * Like {@link #inTab}, but the tab stays open for the next call, until the browser ends. The work
   * gets a new tab if the kept one is in use or has crashed, or if the last work in it failed.
   */
  <T> T inKeptTab(Project project, Runner runner, TabWork<T> work) throws IOException {
    return lend(project, runner, true, work);
  }

  private <T> T lend(Project project, Runner runner, boolean keeps, TabWork<T> work)
      throws IOException {
    while (!Uninterruptibles.tryAcquireUninterruptibly(freeTabs, Duration.ofMillis(100))) {
      runner.checkCancelled();
    }
    try {
      try {
        return attempt(project, runner, keeps, work);
      } catch (DevTools.Disconnected first) {
        return attempt(project, runner, keeps, work);
      }
    } catch (DevTools.Disconnected e) {
      throw new Refusal(
          FilePaths.name(program) + " did not draw the page, because " + e.getMessage());
    } catch (TimeoutException e) {
      throw new Refusal(
          FilePaths.name(program)
              + " did not finish within "
              + timeouts.page().toSeconds()
              + " seconds");
    } finally {
      freeTabs.release();
    }
  }

  private <T> T attempt(Project project, Runner runner, boolean keeps, TabWork<T> work)
      throws IOException, TimeoutException {
    runner.checkCancelled();
    BrowserProcess browser = borrow(project);
    BrowserTab tab = null;
    try {
      requireAnswer(browser, runner);
      tab = keeps ? exchangeKept(null) : null;
      if (tab == null) {
        tab = new BrowserTab(browser.devTools, runner, timeouts.page());
        tab.open();
      } else {
        tab.lendTo(runner, timeouts.page());
      }
      T result = work.doIn(tab);
      if (keeps) {
        tab = exchangeKept(tab);
      }
      return result;
    } finally {
      if (tab != null) {
        tab.close();
      }
      giveBack();
    }
  }

  /** Keeps {@code next}, and returns the tab that was kept before unless that tab has ended. */
  private synchronized @Nullable BrowserTab exchangeKept(@Nullable BrowserTab next) {
    BrowserTab previous = kept;
    kept = next;
    if (previous != null && previous.hasEnded()) {
      previous.close();
      return null;
    }
    return previous;
  }

  private void requireAnswer(BrowserProcess browser, Runner runner) throws TimeoutException {
    boolean hasStarted = browser.equals(started);
    try (BrowserTab probe =
        new BrowserTab(
            browser.devTools, runner, hasStarted ? timeouts.answer() : timeouts.page())) {
      probe.call("Browser.getVersion", Map.of());
      started = browser;
    } catch (TimeoutException e) {
      browser.end();
      if (!hasStarted) {
        throw e;
      }
      throw new DevTools.Disconnected("it stopped answering");
    }
  }

  private synchronized BrowserProcess borrow(Project project) throws IOException {
    if (running == null || !running.devTools.isOpen()) {
      end();
      running = new BrowserProcess(program, folderFor(project), project.env(), platform);
    }
    users++;
    loans++;
    return running;
  }

  private synchronized void giveBack() {
    long seen = loans;
    if (--users == 0) {
      CompletableFuture.delayedExecutor(timeouts.idle().toMillis(), MILLISECONDS, THREADS)
          .execute(() -> endIfUnusedSince(seen));
    }
  }

  private synchronized void endIfUnusedSince(long seen) {
    if (loans == seen) {
      end();
    }
  }

  /** Ends the browser if it runs. Blocks. */
  synchronized void end() {
    if (running != null) {
      running.end();
      running = null;
      kept = null;
    }
  }
}
