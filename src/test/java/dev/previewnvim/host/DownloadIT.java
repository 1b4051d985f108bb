package dev.previewnvim.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpHandler;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Forge;
import dev.previewnvim.support.ReleaseServer;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Downloading the host, and all that can go wrong with that. No build succeeds here. */
class DownloadIT {
  private static final byte[] PAGE = "<html>Please sign in</html>".getBytes(UTF_8);

  @TempDir Path folder;
  private Forge forge;
  private Path plugin;
  private Path hosts;

  @BeforeEach
  void publish() throws IOException {
    forge = new Forge(folder, List.of());
    forge.install("git", "curl", "sha256sum", "java");
    Path maven = Files.writeString(forge.bin.resolve("mvn"), "#!/bin/sh\necho offline; exit 1\n");
    TestTools.executable(maven);
    forge.publishJar(forge.ownRelease());
    plugin = forge.checkOut("my plugins/prévu.nvim");
    hosts = plugin.resolve("target/hosts");
  }

  @AfterEach
  void close() {
    forge.close();
  }

  /** Gives what the user is told. */
  private static List<String> compile(Editor editor) throws IOException {
    editor.edit("a.md", "text\n");
    editor.lua("probe.notifications = {}");
    editor.preview("compile");
    return editor.notifications();
  }

  private static List<String> restartAndCompile(Editor editor) {
    editor.lua("probe.notifications = {} vim.cmd('Preview restart | Preview compile')");
    editor.settle();
    return editor.notifications();
  }

  private void assertFails(Editor editor, String cause) throws IOException {
    assertThat(compile(editor)).last().asString().contains("the build failed: offline", cause);
    assertThat(editor.events("CompileSuccess")).isEmpty();
  }

  private void assertFails(Editor editor, String file, HttpHandler answer, String cause)
      throws IOException {
    forge.server.answer(file, answer);
    assertFails(editor, cause);
    assertThat(hosts).isEmptyDirectory();
  }

  private void update(String file, String line) throws IOException {
    Files.writeString(forge.repository.resolve(file), line, StandardOpenOption.APPEND);
    forge.commit();
    forge.pull(plugin);
  }

  @Test
  void aBadDownloadIsNamedAndLeavesNothingAndTheNextCommandMendsIt() throws IOException {
    byte[] jar = Files.readAllBytes(Editor.JAR);
    // This one would run, since a zip file's dates have no checksum of their own.
    byte[] changed = jar.clone();
    changed[10]++;
    try (Editor editor = forge.editor(plugin).version("0.10").start()) {
      assertFails(
          editor,
          ".jar",
          exchange -> {
            exchange.sendResponseHeaders(200, jar.length);
            exchange.getResponseBody().write(jar, 0, 100_000);
          },
          "was cut short");
      assertFails(
          editor,
          ".jar",
          to -> ReleaseServer.send(to, 200, Arrays.copyOf(jar, 99)),
          "was cut short");
      assertFails(editor, ".jar", to -> ReleaseServer.send(to, 200, changed), "the wrong checksum");
      assertFails(editor, ".jar", to -> ReleaseServer.send(to, 200, PAGE), "a proxy's page");
      assertFails(editor, "", to -> ReleaseServer.send(to, 200, PAGE), "a proxy's page");
      assertFails(editor, "", to -> ReleaseServer.send(to, 502, PAGE), "answered with HTTP 502");
      assertFails(editor, "", to -> ReleaseServer.send(to, 404, PAGE), "has no release of commit");
      Files.delete(forge.bin.resolve("curl"));
      assertFails(editor, null, null, "curl was not found: install it");

      forge.install("curl");
      assertThat(compile(editor)).hasSize(2).last().asString().contains("wrote a.html");
      assertThat(editor.health()).contains("the host was downloaded from " + forge.url());
      assertThat(plugin.resolve("target/preview-nvim.jar")).hasSameBinaryContentAs(Editor.JAR);
      editor.stopHost();
    }
  }

  @Test
  void anOriginInShortFormIsExpandedAsGitExpandsIt() throws IOException {
    forge.git("-C", "" + plugin, "remote", "set-url", "origin", "short:");
    forge.git("-C", "" + plugin, "config", "url." + forge.url() + ".insteadOf", "short:");
    try (Editor editor = forge.editor(plugin).start()) {
      compile(editor);
      assertThat(editor.events("CompileSuccess")).hasSize(1);
    }
  }

  @Test
  void aFullDiskIsNamed() throws IOException {
    String mount = "mount -t tmpfs -o size=1m small \"$0\" && PATH=$1 && shift && exec \"$@\"";
    Files.createDirectories(hosts);
    List<String> small = List.of("unshare", "-rm", "sh", "-c", mount, "" + hosts, "" + forge.bin);
    try (Editor editor =
        forge.editor(plugin).env("PATH", System.getenv("PATH")).under(small).start()) {
      assertThat(compile(editor))
          .last()
          .asString()
          .contains("the disk is full: make room in " + hosts);
      assertThat(editor.lua("return vim.fn.readdir(...)", hosts)).isEqualTo(List.of());
    }
  }

  @Test
  void whereItLooksDependsOnTheOptionTheTagsAndTheSources() throws IOException {
    forge.git("tag", "moved");
    forge.publishJar("moved");
    Files.writeString(forge.repository.resolve("README.md"), "new");
    forge.commit();
    forge.git("tag", "-f", "moved");
    forge.git("tag", "v1.0+a");
    forge.publishJar("v1.0+a");
    Path tagged = forge.checkOut("tagged");
    Files.move(forge.release("v1.0+a").getParent(), forge.served("my mirror"));
    try (Editor editor = forge.editor(tagged).env("GIT_INDEX_FILE", "elsewhere").start()) {
      editor.configure("{ options = { download = false } }");
      assertFails(editor, "options.download is false");
      String mirror = forge.server.url().replace("//", "//name:secret@") + "/my mirror/";
      editor.configure("{ options = { download = ... } }", mirror);
      Path own = Files.createFile(tagged.resolve("lua/own.lua"));
      assertFails(editor, "the sources have changes of their own");
      assertThat(forge.server.requests).isEmpty();

      Files.delete(own);
      assertThat(compile(editor)).last().asString().contains("wrote a.html");
      assertThat(forge.server.requests)
          .containsExactly(
              "/my mirror/moved/release.json",
              "/my mirror/v1.0+a/release.json",
              "/my mirror/v1.0+a/preview-nvim.jar");
      assertThat(editor.health()).contains("my mirror").doesNotContain("secret");
      editor.stopHost();
    }
  }

  @Test
  void twoEditorsShareOneDownloadAndOneThatQuitsHoldsUpNobody() throws IOException {
    CountDownLatch go = new CountDownLatch(1);
    byte[] jar = Files.readAllBytes(Editor.JAR);
    forge.server.answer(
        ".jar",
        exchange -> {
          exchange.sendResponseHeaders(200, jar.length);
          exchange.getResponseBody().write(jar, 0, jar.length / 2);
          Uninterruptibles.awaitUninterruptibly(go);
          exchange.getResponseBody().write(jar, jar.length / 2, jar.length - jar.length / 2);
        });
    try (Editor first = forge.editor(plugin).start();
        Editor second = forge.editor(plugin).start()) {
      try (Editor quitter = forge.editor(plugin).start()) {
        for (Editor editor : List.of(quitter, first, second)) {
          editor.lua("require('preview.message').progress = function(text) probe.line = text end");
          editor.edit(editor.process().pid() + ".md", "text\n");
          editor.command("Preview compile");
          editor.untilTold(
              editor.equals(quitter) ? "downloading the host" : "waiting for another Neovim");
        }
        quitter.until("probe.line == 'downloading the host: 50%'");
      } finally {
        go.countDown();
      }
      for (Editor editor : List.of(first, second)) {
        editor.awaitEvent("CompileSuccess", 1);
        editor.stopHost();
      }
      assertThat(forge.server.requests).filteredOn(path -> path.endsWith(".jar")).hasSize(2);
      assertThat(Disk.list(hosts)).singleElement().asString().contains("host-");
    }
  }

  @Test
  void anUpdateThatCannotBeHadLeavesTheLastHostOfThisProtocol() throws IOException {
    try (Editor editor = forge.editor(plugin).start()) {
      compile(editor);
      Path first = Disk.list(hosts).get(0);
      update("pom.xml", "\n");
      assertThat(restartAndCompile(editor))
          .filteredOn(line -> line.contains("running the previous host"))
          .singleElement()
          .asString()
          .contains("has no release of commit");
      assertThat(editor.events("CompileSuccess")).hasSize(2);
      assertThat(editor.health()).contains("it is an older one");

      forge.publishJar(forge.ownRelease());
      restartAndCompile(editor);
      assertThat(editor.health()).contains(forge.ownRelease()).doesNotContain("older one");
      assertThat(Disk.list(hosts)).hasSize(2).contains(first);

      Path protocol = plugin.resolve("lua/preview/host/protocol.lua");
      Files.writeString(protocol, "return 999\n");
      assertThat(restartAndCompile(editor))
          .last()
          .asString()
          .contains("the build failed")
          .doesNotContain("previous");

      // The same commit again needs no server.
      forge.git("-C", plugin.toString(), "checkout", "-q", ".");
      forge.server.requests.clear();
      assertThat(compile(editor)).singleElement().asString().contains("wrote a.html");
      assertThat(forge.server.requests).isEmpty();
      editor.stopHost();
    }
  }
}
