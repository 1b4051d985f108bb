package dev.previewnvim.preview.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The installed browser, behind a script that notes the process id of each start. */
class SharedBrowserIT {
  private static final Duration LONG = Duration.ofSeconds(90);

  private final ExecutorService threads = Executors.newCachedThreadPool();
  @TempDir private Path folder;
  private SharedBrowser browser;

  private void use(String command, Platform platform, Duration idle, Duration answer)
      throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("browser"),
            "#!/bin/sh\necho $$ >> '" + folder + "/starts'\n" + command + " \"$@\"\n");
    browser =
        new SharedBrowser(
            TestTools.executable(script), platform, new SharedBrowser.Timeouts(idle, answer, LONG));
  }

  @AfterEach
  void end() {
    browser.end();
    threads.shutdownNow();
  }

  private List<ProcessHandle> running() {
    return starts().stream()
        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
        .toList();
  }

  /** Sends a signal to the running browser, whose launcher may be a script that waits for it. */
  private void signal(String name) {
    ProcessHandle launcher = running().get(0);
    String pids =
        Stream.concat(launcher.children(), Stream.of(launcher))
            .map(process -> " " + process.pid())
            .collect(Collectors.joining());
    TestTools.attempt(folder, TestTools.env(), "sh", "-c", "kill -" + name + pids);
  }

  private List<String> starts() {
    return Disk.lines(folder.resolve("starts")).stream().filter(line -> !line.isEmpty()).toList();
  }

  private <T> T inTab(Runner runner, SharedBrowser.TabWork<T> work) throws IOException {
    return browser.inTab(
        new Project(folder, TestTools.env(), Sources.onDisk(), folder), runner, work);
  }

  private String evaluate(String script) throws IOException {
    return inTab(new Runner(new Processes()), tab -> tab.evaluate(script).asText());
  }

  private String evaluateInKeptTab(String script) throws IOException {
    return browser.inKeptTab(
        new Project(folder, TestTools.env(), Sources.onDisk(), folder),
        new Runner(new Processes()),
        tab -> tab.evaluate(script).asText());
  }

  @Test
  void oneBrowserServesAllAndOutlivesAPageThatHangs() throws Exception {
    use("exec chromium", Platform.CURRENT, LONG, LONG);
    Runner stuck = new Runner(new Processes());
    CountDownLatch looping = new CountDownLatch(1);
    Future<?> loop =
        threads.submit(
            () ->
                inTab(
                    stuck,
                    tab -> {
                      looping.countDown();
                      return tab.evaluate("for (;;);");
                    }));
    looping.await();
    List<Future<String>> answers =
        IntStream.range(0, 5)
            .mapToObj(i -> threads.submit(() -> evaluate("alert(); " + i + " + 'ü'")))
            .toList();
    for (int i = 0; i < answers.size(); i++) {
      assertThat(answers.get(i).get()).isEqualTo(i + "ü");
    }
    stuck.cancel();
    assertThatThrownBy(loop::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(evaluate("1 + 1")).isEqualTo("2");
    assertThat(starts()).hasSize(1);
  }

  @Test
  void aBrowserThatCrashesOrStopsAnsweringIsReplaced() throws IOException {
    use("exec chromium-headless-shell", Platform.CURRENT, LONG, Duration.ofSeconds(1));
    assertThat(
            this.<String>inTab(
                new Runner(new Processes()),
                tab -> {
                  if (starts().size() == 1) {
                    signal("KILL");
                  }
                  return tab.evaluate("1 + 1").asText();
                }))
        .isEqualTo("2");
    signal("STOP");
    assertThat(evaluate("2 + 2")).isEqualTo("4");
    assertThat(starts()).hasSize(3);
    assertThat(running()).hasSize(1);
  }

  @Test
  void aKeptTabLastsUntilItCrashesOrItsWorkFailsOrTheBrowserEnds() throws IOException {
    use("exec chromium-headless-shell", Platform.CURRENT, LONG, LONG);
    String count = "window.uses = (window.uses ?? 0) + 1";
    assertThat(List.of(evaluateInKeptTab(count), evaluate(count), evaluateInKeptTab(count)))
        .containsExactly("1", "1", "2");
    assertThatThrownBy(() -> evaluateInKeptTab("nonsense()")).isInstanceOf(Refusal.class);
    assertThat(evaluateInKeptTab(count)).isEqualTo("1");
    browser.inKeptTab(
        new Project(folder, TestTools.env(), Sources.onDisk(), folder),
        new Runner(new Processes()),
        tab ->
            assertThatThrownBy(() -> tab.call("Page.crash", Map.of()))
                .isInstanceOf(DevTools.Disconnected.class));
    assertThat(evaluateInKeptTab(count)).isEqualTo("1");
    assertThat(starts()).hasSize(1);
    browser.end();
    assertThat(evaluateInKeptTab(count)).isEqualTo("1");
  }

  @Test
  void aBrowserOnAPortEndsWhenIdleAndLeavesNoProfile() throws IOException {
    use(
        "exec chromium-headless-shell --no-sandbox",
        Platform.WINDOWS,
        Duration.ofMillis(100),
        LONG);
    assertThat(evaluate("'ü'.repeat(300000)")).isEqualTo("ü".repeat(300_000));
    Awaitility.await()
        .atMost(LONG)
        .until(() -> running().isEmpty() && Disk.list(folder.resolve("scratch")).isEmpty());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theBrowsersSocketIsDeletedWithAProfileThatHasALongPath() throws IOException {
    use("exec chromium", Platform.CURRENT, LONG, LONG);
    Path cache = folder.resolve("long".repeat(30));
    Project project = new Project(folder, TestTools.env(), Sources.onDisk(), cache);
    browser.inTab(project, new Runner(new Processes()), tab -> tab.evaluate("1"));
    Path profile = Disk.list(cache.resolve("scratch")).get(0);
    Path socket = profile.resolve("SingletonSocket").toRealPath();
    browser.end();
    assertThat(socket.getParent()).doesNotExist();
  }

  @Test
  void aBrowserThatCannotStartIsQuoted() throws IOException {
    use("echo 'libnss3.so is missing' >&2; exit 7;", Platform.CURRENT, LONG, LONG);
    assertThatThrownBy(() -> evaluate("1"))
        .isInstanceOf(Refusal.class)
        .hasMessageEndingWith("it exited with code 7: libnss3.so is missing");
  }
}
