package dev.previewnvim.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSetup;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starting the host, and what the user hears when that fails. */
class StartIT {
  @TempDir Path folder;

  private String fakeJava(Editor editor, String script) throws IOException {
    Path java = editor.write("java" + script.hashCode(), "#!/bin/sh\n" + script + "\n");
    return TestTools.executable(java).toString();
  }

  @Test
  void whatBefallsABufferKeepsItsPlaceAmongTheWaitingCommands() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.configure("{ text = probe.script('cp \"$1\" \"$2\"') }");
      int wiped = editor.edit("a.txt", "a\n");
      editor.lua("vim.cmd('Preview toggle | bwipeout | edit a.txt | Preview toggle')");
      editor.settle();
      int reopened = editor.lua(Integer.class, "return vim.fn.bufnr()");
      assertThat(editor.events("WatchStarted"))
          .extracting(Editor.Event::bufnr)
          .containsExactly(wiped, reopened);
      assertThat(editor.events("WatchStopped"))
          .extracting(Editor.Event::bufnr)
          .containsExactly(wiped);
    }
  }

  @Test
  void eachFailureToStartGivesOneMessage() throws IOException {
    try (Editor editor = Editor.in(folder).env("JAVA_HOME", null).start()) {
      editor.edit("a.md", "a\n");
      Map<String, String> cases =
          Map.of(
              "/no/such/java",
              "options.java names no Java program",
              fakeJava(editor, "echo 'java.lang.UnsupportedClassVersionError: Main' >&2; exit 1"),
              "this Java is too old: install Java 17",
              fakeJava(editor, "echo 'no room for the heap' >&2; exit 1"),
              "the host did not start (no room for the heap)");
      for (Map.Entry<String, String> fault : cases.entrySet()) {
        editor.configure("{ options = { java = ... } }", fault.getKey());
        editor.lua("probe.notifications = {} vim.cmd('Preview')");
        editor.settle();
        assertThat(editor.notifications()).singleElement().asString().contains(fault.getValue());
        assertThat(editor.status()).containsEntry("watching", false);
      }
      editor.lua(
          "require('preview').setup({ latex = { open = 'okular' } }) vim.env.PATH = '' probe.notifications = {} vim.cmd('Preview')");
      editor.settle();
      assertThat(editor.notifications())
          .singleElement()
          .asString()
          .contains("Java was not found: install");
      assertThat(editor.health())
          .contains("ERROR Java was not found", "latexmk was not found", "install okular");
    }
  }

  /** It starts when the test writes the file "go". */
  private String gatedJava(Editor editor) throws IOException {
    return fakeJava(
        editor, "until [ -e '" + folder + "/go' ]; do sleep 0.02; done; exec java \"$@\"");
  }

  @Test
  void aSaveWhileTheHostStartsTakesItsTurn() throws IOException {
    try (Editor editor = Editor.in(folder).start()) {
      String slow = gatedJava(editor);
      editor.configure(
          "{ options = { java = ... }, text = probe.script('cat \"$1\" >> log') }", slow);
      editor.edit("a.txt", "first\n");
      editor.command("Preview toggle | Preview stop");
      editor.save("second");
      editor.write("go", "");
      editor.awaitEvent("CompileSuccess", 1);
      editor.settle();
      assertThat(folder.resolve("log")).content().endsWith("second\n");
      editor.stopHost();
    }
  }

  @Test
  void commandsWaitInOrderWhileTheEditorGoesOn() throws IOException {
    try (Editor editor = Editor.in(folder).version("0.10").start()) {
      String slow = gatedJava(editor);
      editor.configure(
          "{ options = { java = ... }, text = probe.script('echo built >> log', { clean = { 'sh', '-c', 'echo cleaned >> log' } }) }",
          slow);
      editor.edit("a.txt", "a\n");
      editor.command("Preview clean | Preview compile | Preview clean | Preview toggle");
      assertThat(editor.status()).containsEntry("compiling", true).containsEntry("watching", true);
      editor.write("go", "");
      editor.until(
          "the watch is idle",
          () ->
              !editor.events("WatchStarted").isEmpty()
                  && editor.status().get("compiling").equals(false));
      assertThat(folder.resolve("log")).content().isEqualTo("cleaned\nbuilt\ncleaned\nbuilt\n");

      assertThat(editor.health())
          .contains("Neovim 0.10", "the host answered", "typst 0.15", "pandoc 2.", "log: ")
          .doesNotContain("ERROR the");
      editor.stopHost();
    }
  }

  @Test
  void theNewestJavaRunsItInTheCLocaleAndMakesItsOwnArchive() throws IOException {
    String newest;
    try (Stream<Path> homes = Files.list(Path.of("/usr/lib/jvm"))) {
      newest =
          homes
              .map(Path::toString)
              .filter(name -> name.contains("25"))
              .findFirst()
              .orElse(TestTools.PROJECT.resolve(".tools/java-25").toString());
    }
    Path classes = folder.resolve("cache/nvim/preview/classes");
    EditorSetup setup =
        Editor.in(folder)
            .env("JAVA_HOME", newest)
            .env("LC_ALL", "C")
            .env("XDG_CACHE_HOME", folder.resolve("cache").toString());
    try (Editor editor = setup.start()) {
      editor.configure("{ text = probe.script('echo \"$LC_ALL\" | cat \"$1\" - > \"$2\"') }");
      String name = "-é 'a' \"b\" #%|$x";
      editor.lua(
          "vim.fn.mkdir(...) vim.cmd.edit(vim.fn.fnameescape(... .. '/' .. ... .. '.txt')) vim.fn.setline(1, 'text')",
          name);
      editor.preview("compile");
      assertThat(editor.lua("return vim.fn.readfile(... .. '/' .. ... .. '.out')", name))
          .isEqualTo(List.of("text", "C"));
      editor.lua("vim.fn.delete(..., 'rf')", name);
      assertThat(editor.log()).contains("on Java 25").doesNotContain("WARNING");
    }
    Path archive;
    try (Stream<Path> files = Files.list(classes)) {
      archive = files.collect(com.google.common.collect.MoreCollectors.onlyElement());
    }
    try (Editor editor = setup.start()) {
      editor.edit("a.md", "a\n");
      editor.preview("compile");
      assertThat(Path.of("/proc/" + editor.host().pid() + "/maps"))
          .content()
          .contains(archive.toString());
    }

    FileTime stamp = Files.getLastModifiedTime(archive);
    byte[] bytes = Files.readAllBytes(archive);
    Arrays.fill(bytes, 64 << 10, bytes.length, (byte) 0x5a);
    Files.setLastModifiedTime(Files.write(archive, bytes), stamp);
    try (Editor editor = setup.start()) {
      editor.edit("b.md", "b\n");
      editor.preview("compile");
      assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileSuccess");
    }
  }
}
