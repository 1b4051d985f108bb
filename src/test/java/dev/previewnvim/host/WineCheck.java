package dev.previewnvim.host;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.DriveRelay;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Forge;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Windows bundle under Wine, attached to a Linux Neovim. {@code scripts/test-wine} runs it. */
class WineCheck {
  private static final Path JDK =
      TestTools.PROJECT.resolve(".tools/java-17-windows/Library/lib/jvm");

  /** It reports a problem, and its child waits if the file's text is "slow". */
  private static final String PROVIDER =
      """
      @echo off
      copy %1 %2 >nul
      echo 0:1: warning about %~nx1
      set /p text=<%1
      if "%text%"=="slow" cmd /c ping -n WAIT 127.0.0.1 >nul
      exit /b 0
      """;

  /** So many seconds, which also tell this test's processes from all others. */
  private static final String WAIT = "1" + ProcessHandle.current().pid();

  private static Path target;
  private static String java;

  private final Processes processes = new Processes();
  private final List<DriveRelay> relays = new ArrayList<>();
  private Path folder;
  private Editor editor;

  /** The jar lies below a name that the code page cannot spell, and is started as by the front. */
  @BeforeAll
  static void unpackTheBundle(@TempDir Path temporary) throws IOException {
    try (Forge forge = new Forge(temporary, Forge.FOR_ARCHIVES)) {
      Path bundle = forge.publishAll(JDK).resolve("preview-nvim-windows-x64.tar.gz");
      assertThat(Files.size(bundle)).isLessThan(90_000_000);
      Path user = Files.createDirectory(temporary.resolve("山田"));
      TestTools.run(user, "tar", "-xzf", bundle.toString());
      target = user.resolve("preview.nvim/target");
    }
    Path runtime = Files.move(target.resolve("runtime"), temporary.resolve("José"));
    java = runtime.resolve("bin/java.exe").toString();
  }

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("Ma thèse & co"));
    editor = Editor.start(folder);
    editor.write("bin é/make it.cmd", PROVIDER.replace("WAIT", WAIT).replace("\n", "\r\n"));
    editor.lua(
        """
        local path = ... .. ';C:\\\\windows\\\\system32'
        vim.uv.os_environ = function() return { Path = path, SystemRoot = 'C:\\\\windows' } end
        """,
        DriveRelay.onDrive(folder.resolve("bin é").toString()));
    // With that Java, Neovim starts no host of its own.
    editor.configure(
        """
        { options = { java = 'none' },
          text = probe.script('', { cmd = { 'make it' }, error_parser = probe.parser }) }
        """);
  }

  @AfterEach
  void close() throws IOException {
    try {
      editor.close();
    } finally {
      processes.close();
      for (DriveRelay relay : relays) {
        relay.close();
      }
    }
  }

  /** With this test's mark on them, the host's programs would be ended for it when it exits. */
  private CommandLine wine(Path cwd, String... words) {
    List<String> unmarked = List.of("env", "-u", "PREVIEW_NVIM_OWNER", "wine");
    return new CommandLine(unmarked, cwd, TestTools.env()).followedBy(List.of(words));
  }

  private int relay() throws IOException {
    String port = "return tonumber(vim.fn.serverstart('127.0.0.1:0'):match('%d+$'))";
    relays.add(new DriveRelay(editor.lua(Integer.class, port)));
    return relays.get(relays.size() - 1).port();
  }

  private Child attach(String address, String option) {
    Child host =
        processes.start(
            wine(
                target,
                java,
                "-Xlog:disable",
                option,
                "-jar",
                "preview-nvim.jar",
                "attach",
                address));
    editor.until(
        "the host attaches",
        () ->
            !host.isAlive()
                || editor.lua("return require('preview.host').current() ~= nil").equals(true));
    assertThat(host.isAlive()).as(() -> host.exit().join().text()).isTrue();
    return host;
  }

  private Child attach() throws IOException {
    return attach("127.0.0.1:" + relay(), "-XX:TieredStopAtLevel=1");
  }

  private static boolean providerWaits() {
    return ProcessHandle.allProcesses()
        .map(process -> Disk.raw(Path.of("/proc/" + process.pid() + "/cmdline")))
        .anyMatch(line -> line.contains("ping\0-n\0" + WAIT) && !line.contains("cmd"));
  }

  private void startSlowBuild() {
    editor.command("Preview compile");
    editor.until("the provider's grandchild runs", WineCheck::providerWaits);
  }

  @Test
  void rendersAndServesThePage() throws IOException {
    attach();
    editor.write("part é.puml", "Alice -> Bob\n");
    editor.edit("été.md", "# Title\n\n$x^2$\n\n```plantuml\n!include part é.puml\n```\n");
    editor.preview("toggle");
    try (Browser browser = new Browser()) {
      Page page = browser.open(editor.url());
      assertThat(page.locator(".katex, figure img")).hasCount(2);
      assertThat(editor.diagnostics()).isEmpty();
      editor.setText("# Typed\n\n![](missing.png)");
      assertThat(page.locator("h1")).containsText("Typed");
    }
    editor.until("the picture is missed", () -> editor.diagnostics().size() == 1);
    assertThat(editor.log()).contains("on Java 17");
  }

  @Test
  void showsADatabase() throws IOException {
    TestTools.run(folder, "sqlite3", "é.db", "create table tides (height)");
    attach();
    editor.untilShown(editor.edit("é.db"), "tides");
  }

  @Test
  void runsABatchFileAndEndsItsTree() throws IOException {
    Child host = attach();
    editor.edit("café (1).txt", "quick\r\n");
    editor.preview("compile");
    assertThat(folder.resolve("café (1).out")).as("%s", editor.notifications()).hasContent("quick");
    assertThat(editor.diagnostics())
        .singleElement()
        .extracting(Editor.Diagnostic::file)
        .isEqualTo("café (1).txt");

    editor.setText("slow");
    startSlowBuild();
    editor.preview("stop");
    editor.until("it has ended", () -> !providerWaits());

    startSlowBuild();
    editor.quit();
    assertThat(host.exit().orTimeout(30, TimeUnit.SECONDS).join().code()).isZero();
    editor.until("it has ended with the host", () -> !providerWaits());
  }

  @Test
  void theNextHostEndsWhatAKilledOneLeft() throws IOException {
    attach();
    editor.edit("a.txt", "slow\r\n");
    startSlowBuild();
    String pid = editor.lua("return require('preview.host').current().pid").toString();
    TestTools.run(folder, "wine", "taskkill", "/f", "/pid", pid);
    editor.untilTold("the host ended unexpectedly");
    assertThat(providerWaits()).isTrue();

    attach("127.0.0.1:" + relay(), "-Dpreview.predecessor=" + pid);
    editor.until("it has ended", () -> !providerWaits());
  }

  @Test
  void attachesToANamedPipe() throws IOException {
    String pipe = "\\\\.\\pipe\\nvim." + WAIT + ".0";
    CompletableFuture<String> listening = new CompletableFuture<>();
    processes.start(
        wine(
            TestTools.PROJECT.resolve("src/test/resources/wine"),
            JDK.resolve("bin/java.exe").toString(),
            "--add-modules=jdk.incubator.foreign",
            "--enable-native-access=ALL-UNNAMED",
            "PipeServer.java",
            pipe,
            "" + relay()),
        line -> {
          if (line.equals("listening")) {
            listening.complete(line);
          }
        });
    listening.orTimeout(60, TimeUnit.SECONDS).join();
    Child host = attach(pipe, "-XX:TieredStopAtLevel=1");
    editor.edit("a.md", "# Piped\n");
    editor.preview("compile");
    assertThat(folder.resolve("a.html")).content().contains("Piped");
    editor.quit();
    assertThat(host.exit().orTimeout(30, TimeUnit.SECONDS).join().code()).isZero();
  }
}
