package dev.previewnvim.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSetup;
import dev.previewnvim.support.Forge;
import dev.previewnvim.support.ReleaseServer;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each way to install, on a machine that has no more than that way needs. */
class InstallIT {
  private static final String DOCUMENT = "$x$\n\n```plantuml\nAlice -> Bob\n```\n";

  @TempDir Path folder;

  @AfterEach
  void letItBeRemoved() {
    TestTools.run(folder, "chmod", "-R", "u+w", ".");
  }

  @Test
  void aReleaseServesAPluginManagerWithNoJavaAndBothKindsOfArchive() throws IOException {
    try (Forge forge = new Forge(folder, Forge.FOR_ARCHIVES)) {
      Path release = forge.publishAll();
      Path bundle = Disk.list(release).get(0);
      assertThat(bundle.getFileName().toString()).matches("preview-nvim-linux-\\w+\\.tar\\.gz");
      assertThat(Files.size(bundle)).isLessThan(90_000_000);

      forge.installBaseSystem();
      try (Editor editor = forge.editor(null).start()) {
        editor.lua("vim.pack.add({ ... }, { confirm = false })", forge.url());
        editor.edit("a.md", DOCUMENT);
        editor.preview("toggle");
        try (InputStream page = URI.create(editor.url()).toURL().openStream()) {
          assertThat(new String(page.readAllBytes(), UTF_8)).contains("<html");
        }
        assertThat(editor.diagnostics()).isEmpty();
        assertThat(editor.health()).contains("which came with the host", "was downloaded from");
        editor.stopHost();
      }

      assertArchiveWorks(forge, bundle);
      forge.install("java");
      assertArchiveWorks(forge, release.resolve("preview-nvim.tar.gz"));
    }
  }

  @Test
  void aReleaseWithoutBothCheckpointLibrariesIsRefused() throws IOException {
    try (Forge forge = new Forge(folder, Forge.FOR_ARCHIVES)) {
      // These stand in for the C compilers, and for a Maven that compiles only one library.
      String script =
          """
          #!/bin/sh
          mkdir -p target/native/linux-amd64
          touch target/native/linux-amd64/libpreview-checkpoint.so
          jar --create --file target/preview-nvim.jar -C target native
          """;
      for (String program : List.of("mvn", "x86_64-linux-gnu-gcc", "aarch64-linux-gnu-gcc")) {
        TestTools.executable(Files.writeString(forge.bin.resolve(program), script));
      }
      String release = "! PATH=$0:$PATH scripts/release 2>&1";
      assertThat(TestTools.run(forge.repository, "sh", "-c", release, forge.bin.toString()))
          .contains("the jar lacks the checkpoint library");
      assertThat(forge.repository.resolve("target/release")).doesNotExist();
    }
  }

  private void assertArchiveWorks(Forge forge, Path archive) throws IOException {
    Path start = Files.createTempDirectory(folder, "my plugins");
    TestTools.run(start, "tar", "-xzf", archive.toString());
    TestTools.run(start, "chmod", "-R", "a-w", ".");
    Path plugin = start.resolve("preview.nvim");
    assertThat(plugin.resolve("licenses")).isNotEmptyDirectory();
    assertThat(plugin.resolve("doc/preview.txt")).exists();
    try (Editor editor = forge.editor(plugin).unprivileged().start()) {
      editor.edit("a.md", DOCUMENT);
      editor.preview("compile");
      assertThat(folder.resolve("a.html"))
          .content()
          .contains("<img src=\"data:image/svg+xml", "katex.min.js");
      editor.untilTold("were not checked: no Chrome, Chromium or Edge was found");
      assertThat(editor.notifications()).hasSize(2).first().asString().contains("wrote a.html");
      assertThat(editor.health()).contains("the host came with the archive");
      editor.stopHost();
    }
    Files.delete(folder.resolve("a.html"));
  }

  @Test
  void aReadOnlyCheckoutBuildsIntoTheCacheWithAJdkAlone() throws IOException {
    try (Forge forge = new Forge(folder, List.of("src/main", ".mvn"))) {
      byte[] maven =
          Files.readAllBytes(Disk.list(TestTools.PROJECT.resolve(".tools/maven")).get(0));
      forge.server.answer("-bin.zip", exchange -> ReleaseServer.send(exchange, 200, maven));
      forge.install("java");
      Path plugin = forge.checkOut("my store");
      DiskWrites.delete(plugin.resolve(".git"));
      TestTools.run(plugin, "chmod", "-R", "a-w", ".");
      EditorSetup setup =
          forge
              .editor(plugin)
              .unprivileged()
              .env("MVNW_REPOURL", forge.server.url())
              .env("MAVEN_USER_HOME", folder.resolve("maven").toString());
      try (Editor editor = setup.start()) {
        editor.edit("a.md", "text\n");
        editor.command("Preview compile");
        editor.untilTold("building the host");
        editor.awaitEvent("CompileSuccess", 1, Duration.ofMinutes(5));
        assertThat(editor.health())
            .contains("with the Maven wrapper: " + folder.resolve("cache/nvim/preview/hosts"));

        // This time it is the machine's own Maven.
        TestTools.run(plugin, "chmod", "u+w", "src/main/java");
        Files.writeString(plugin.resolve("src/main/java/Broken.java"), "class {");
        editor.lua("vim.env.PATH = ...", System.getenv("PATH"));
        editor.command("Preview restart");
        editor.untilTold("running the previous host: the build failed: src/main/java/Broken.java");
        editor.command("Preview compile");
        editor.awaitEvent("CompileSuccess", 2);
        editor.stopHost();
      }
    }
  }
}
