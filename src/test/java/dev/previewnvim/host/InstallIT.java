package dev.previewnvim.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSetup;
import dev.previewnvim.support.Jar;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both ways to install, outside the checkout. */
class InstallIT {
  @TempDir Path folder;

  private void shell(String script) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-euc", script, "bash", TestTools.PROJECT.toString());
    Jar.Ended ended = Jar.run(builder.directory(folder.toFile()));
    assertThat(ended.code()).as(ended.err()).isZero();
  }

  @Test
  void aCloneBuildsItselfOnceForTwoEditorsAndAgainAfterAnUpdate() throws Exception {
    String commit =
        "git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm change; ";
    shell(
        "mkdir -p origin/src; cd origin; cp -r \"$1\"/{pom.xml,.gitignore,lua,plugin,rplugin} .; cp -r \"$1\"/src/{main,assembly} src; git init -q -b main; "
            + commit);
    EditorSetup setup =
        Editor.in(folder).plugin(null).env("XDG_DATA_HOME", folder.resolve("my data").toString());
    String add = "vim.pack.add({ { src = ..., name = 'preview.nvim' } }, { confirm = false })";
    String url = "file://" + folder.resolve("origin");

    try (Editor first = setup.start();
        Editor second = setup.start()) {
      for (Editor editor : List.of(first, second)) {
        editor.lua(add, url);
        editor.edit(editor.process().pid() + ".md", "text\n");
        editor.command("Preview compile");
        editor.untilTold("building the host");
      }
      first.awaitEvent("CompileSuccess", 1, Duration.ofMinutes(5));
      second.awaitEvent("CompileSuccess", 1);
      assertThat(
              folder.resolve("my data/nvim/site/pack/core/opt/preview.nvim/target").toFile().list())
          .containsExactly("preview-nvim.jar");

      shell("cd origin; echo 'class {' > src/main/java/Broken.java; " + commit);
      first.lua("vim.pack.update(nil, { force = true })");
      first.command("Preview restart");
      first.untilTold("the build failed: src/main/java/Broken.java");
    }
  }

  @Test
  void theReleaseNeedsOnlyJavaAndWorksFromAReadOnlyFolder() throws Exception {
    shell(
        "mkdir 'my plugins' bin; tar -C 'my plugins' -xzf \"$1\"/target/preview-nvim-*.tar.gz; chmod -R a-w 'my plugins'; ln -s \"$(command -v java)\" bin/java");
    Path plugin = folder.resolve("my plugins/preview.nvim");
    assertThat(plugin.resolve("licenses")).isNotEmptyDirectory();
    assertThat(plugin.resolve("doc/preview.txt")).exists();
    EditorSetup setup = Editor.in(folder).plugin(plugin).unprivileged().env("JAVA_HOME", null);
    try (Editor editor = setup.start()) {
      editor.lua("vim.env.PATH = ...", folder.resolve("bin"));
      editor.edit("a.md", "$x$\n\n```plantuml\nAlice -> Bob\n```\n");
      editor.preview("compile");
      assertThat(folder.resolve("a.html"))
          .content()
          .contains("<img src=\"data:image/svg+xml", "katex.min.js");
      editor.untilTold("were not checked: no Chrome, Chromium or Edge was found");
      assertThat(editor.notifications()).hasSize(2).first().asString().contains("wrote a.html");
    } finally {
      shell("chmod -R u+w 'my plugins'");
    }
  }
}
